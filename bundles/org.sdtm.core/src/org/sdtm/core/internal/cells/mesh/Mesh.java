package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.problem.geometry.Rule;

/**
 * The elements of one tree and the rules on them. A function on it has each element's orthonormal
 * coefficients in turn. Immutable.
 */
public final class Mesh {
  /** One side of a patch, by their indices. */
  public record Touch(int patch, int side) {}

  /** The elements and patches, and which touch which. */
  static final class Parts {
    private final List<Element> elements;
    private final List<Patch> patches;
    private final Map<Element, Integer> indices = new HashMap<>();
    private final List<List<Touch>> touches = new ArrayList<>();
    private final int[][] owners;

    Parts(List<Element> elements, List<Patch> patches) {
      this.elements = elements;
      this.patches = patches;
      for (Element element : elements) {
        indices.put(element, indices.size());
        touches.add(new ArrayList<>());
      }
      owners = new int[patches.size()][];
      for (int patch = 0; patch < owners.length; patch++) {
        owners[patch] =
            patches.get(patch).sides().stream()
                .mapToInt(side -> indices.getOrDefault(side.element(), -1))
                .toArray();
        for (int side = 0; side < owners[patch].length; side++) {
          touches.get(owners[patch][side]).add(new Touch(patch, side));
        }
      }
    }

    List<Element> elements() {
      return elements;
    }

    List<Patch> patches() {
      return patches;
    }

    List<Touch> touches(int element) {
      return touches.get(element);
    }
  }

  private final Parts parts;
  private final double[] traces;
  private final CellBasis basis;
  private final double volume;

  Mesh(Parts parts, double[] traces, CellBasis basis, double volume) {
    this.parts = parts;
    this.traces = traces;
    this.basis = basis;
    this.volume = volume;
  }

  public List<Element> elements() {
    return parts.elements;
  }

  public List<Patch> patches() {
    return parts.patches;
  }

  /** The patches in which an element has a part. */
  public List<Touch> touches(int element) {
    return parts.touches(element);
  }

  /** The index of the element on one side of a patch. */
  public int element(int patch, int side) {
    return parts.owners[patch][side];
  }

  /** That of an element of this mesh; else -1. */
  public int indexOf(Element element) {
    return parts.indices.getOrDefault(element, -1);
  }

  public CellBasis basis() {
    return basis;
  }

  public Cell tree() {
    return basis.tree();
  }

  public int dimension() {
    return basis.tree().box().dimension();
  }

  /** The number of functions. */
  public int size() {
    return basis.size();
  }

  public int offset(int element) {
    return basis.offset(element);
  }

  /** The domain's. */
  public double volume() {
    return volume;
  }

  /**
   * The factor from a jump to the gradient that it counts as, at a point of a face. See {@link
   * TraceConstant}.
   */
  public double penalty(int element, Rule face, int point) {
    return 2 * traces[element] / elements().get(element).frame().thickness(face.normals(), point);
  }

  /** The functions of a state in the {@link #basis}, as {@code [unknown][function]}. */
  public double[][] coefficients(double[] state) {
    double[][] coefficients = new double[state.length / size()][size()];
    for (int unknown = 0; unknown < coefficients.length; unknown++) {
      for (int element = 0; element < elements().size(); element++) {
        elements()
            .get(element)
            .toNetwork(
                state, unknown * size() + offset(element), coefficients[unknown], offset(element));
      }
    }
    return coefficients;
  }
}
