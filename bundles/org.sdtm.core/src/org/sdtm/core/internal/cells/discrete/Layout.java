package org.sdtm.core.internal.cells.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.numerics.sparse.BlockPattern;

/**
 * The order of a matrix's unknowns: element by element, and within one, unknown by unknown. A state
 * has them the other way round, and also holds the modes that a pressure lacks, as zeros.
 */
final class Layout {
  private final Mesh mesh;
  private final WeakForm form;
  private final BlockPattern pattern;
  private final int[] places;
  private final int[] idle;

  Layout(Mesh mesh, WeakForm form) {
    this.mesh = mesh;
    this.form = form;
    List<BlockPattern.Row> rows = new ArrayList<>();
    IntStream.Builder used = IntStream.builder();
    IntStream.Builder unused = IntStream.builder();
    for (int element = 0; element < mesh.elements().size(); element++) {
      IntStream.Builder coarse = IntStream.builder();
      for (int unknown = 0; unknown < form.count(); unknown++) {
        int first = unknown * mesh.size() + mesh.offset(element);
        int size = size(element, unknown);
        IntStream.range(first, first + size).forEach(used);
        IntStream.range(first + size, first + mesh.elements().get(element).size()).forEach(unused);
        int start = start(element, unknown);
        IntStream.range(
                start,
                start
                    + Math.min(size, Modes.count(mesh.dimension(), 1 - form.degreesFewer(unknown))))
            .forEach(coarse);
      }
      int[] neighbours =
          mesh.touches(element).stream()
              .mapToInt(
                  touch ->
                      mesh.element(
                          touch.patch(),
                          mesh.patches().get(touch.patch()).sides().size() - 1 - touch.side()))
              .distinct()
              .sorted()
              .toArray();
      rows.add(
          new BlockPattern.Row(
              start(element, form.count()),
              neighbours,
              mesh.elements().get(element).frame().centre(),
              coarse.build().toArray()));
    }
    pattern = new BlockPattern(rows);
    places = used.build().toArray();
    idle = unused.build().toArray();
  }

  BlockPattern pattern() {
    return pattern;
  }

  int stateSize() {
    return form.count() * mesh.size();
  }

  /** The number of an unknown's modes in an element. */
  int size(int element, int unknown) {
    return Modes.count(
        mesh.dimension(),
        Math.max(0, mesh.elements().get(element).degree() - form.degreesFewer(unknown)));
  }

  /** Where they begin in its block. */
  int start(int element, int unknown) {
    int start = 0;
    for (int earlier = 0; earlier < unknown; earlier++) {
      start += size(element, earlier);
    }
    return start;
  }

  /** The entries of a state that no matrix has; not to be changed. */
  int[] idle() {
    return idle;
  }

  double[] gather(double[] state) {
    double[] vector = new double[places.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = state[places[i]];
    }
    return vector;
  }

  /** Leaves the idle entries. */
  void scatter(double[] vector, double[] state) {
    for (int i = 0; i < vector.length; i++) {
      state[places[i]] = vector[i];
    }
  }
}
