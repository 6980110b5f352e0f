package org.sdtm.core.internal.product.discrete;

import java.util.Arrays;
import java.util.List;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.numerics.GaussRule;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Locus;

/**
 * The L2 projection of functions with jumps or kinks, which the nodes would locate only to a
 * spacing. The box is tiled with panels. In one that a switch cuts, the function gives way to its
 * projection on the panel's polynomials, which has the same moments; a composite Gauss rule then
 * serves for all.
 */
public final class CutProjection {
  /** The axis's nodes in a panel, which is then 1.7 of its shortest waves long. */
  private static final int PANEL_NODES = 4;

  /**
   * Along each axis of a panel. Their polynomials hold a wave of half the highest frequency to
   * 1e-4, and longer ones far better.
   */
  private static final GaussRule GAUSS = GaussRule.legendre(8);

  private static final int ORDER = GAUSS.nodes().length;

  private final TensorSpace space;
  private final Target unknowns;
  private final Geometry geometry;
  private final int last;

  /** By axis: the panels' ends, and the composite rule's nodes. */
  private final double[][] edges;

  private final double[][] nodes;

  private CutProjection(TensorSpace space, Target unknowns, Geometry geometry) {
    this.space = space;
    this.unknowns = unknowns;
    this.geometry = geometry;
    last = space.shape().length - 1;
    edges = space.axes().stream().map(CutProjection::edges).toArray(double[][]::new);
    nodes =
        Arrays.stream(edges).map(own -> composite(own, GAUSS.nodes(), 1)).toArray(double[][]::new);
  }

  /**
   * The state nearest to the unknowns.
   *
   * @param switches formulas that change sign wherever the unknowns are not smooth
   */
  public static double[] of(
      TensorSpace space, Target unknowns, List<Expr> switches, Runnable checkDeadline) {
    return new CutProjection(space, unknowns, new Geometry(space.system().domain(), switches))
        .state(checkDeadline);
  }

  /**
   * One layer of panels along the last axis at a time, as the whole grid is 2.4^d times the state's
   * size.
   */
  private double[] state(Runnable checkDeadline) {
    Matrix[][] moments = new Matrix[space.system().count()][last + 1];
    for (int axis = 0; axis <= last; axis++) {
      AxisSpace own = space.axes().get(axis);
      Matrix functions = own.at(nodes[axis]);
      functions.scaleRows(
          Arrays.stream(composite(edges[axis], GAUSS.weights(), 0))
              .map(each -> each / own.axis().length())
              .toArray());
      for (int unknown = 0; unknown < moments.length; unknown++) {
        moments[unknown][axis] = space.modes(unknown, axis).rotated(functions).transposed();
      }
    }
    double[] state = new double[space.stateSize()];
    for (int layer = 0; layer < edges[last].length - 1; layer++) {
      checkDeadline.run();
      int first = layer * ORDER;
      double[][] places = nodes.clone();
      places[last] = Arrays.copyOfRange(nodes[last], first, first + ORDER);
      int[] shape = Arrays.stream(places).mapToInt(each -> each.length).toArray();
      double[][] values = unknowns.valuesAt(Grid.tensor(places));
      replaceCutPanels(layer, shape, values);
      for (int unknown = 0; unknown < moments.length; unknown++) {
        Matrix[] own = moments[unknown];
        AxisMap[] maps =
            space.maps(
                axis ->
                    new AxisMap.Dense(
                        axis == last
                            ? own[axis].block(0, first, own[axis].rows(), ORDER)
                            : own[axis]));
        space.kronecker().addTo(maps, shape, 1, values[unknown], 0, state, unknown * space.size());
      }
    }
    return state;
  }

  private void replaceCutPanels(int layer, int[] shape, double[][] values) {
    int panels = Arrays.stream(shape).map(each -> each / ORDER).reduce(1, Math::multiplyExact);
    for (int panel = 0; panel < panels; panel++) {
      Box box = new Box(new double[last + 1], new double[last + 1]);
      int[] entries = {0};
      for (int axis = 0, rest = panel, stride = 1; axis <= last; stride *= shape[axis++]) {
        int index = rest % (shape[axis] / ORDER);
        rest /= shape[axis] / ORDER;
        int edge = axis == last ? layer : index;
        box = box.with(axis, edges[axis][edge], edges[axis][edge + 1]);
        int[] inner = entries;
        entries = new int[inner.length * ORDER];
        for (int i = 0; i < entries.length; i++) {
          entries[i] = inner[i % inner.length] + (index * ORDER + i / inner.length) * stride;
        }
      }
      if (geometry.cover(box) == CutBox.Cover.CUT) {
        double[][] projected = polynomials(box, entries.length);
        for (int unknown = 0; unknown < values.length; unknown++) {
          for (int i = 0; i < entries.length; i++) {
            values[unknown][entries[i]] = projected[unknown][i];
          }
        }
      }
    }
  }

  /**
   * The values at a panel's nodes of each unknown's projection. Lagrange's polynomials for Gauss
   * nodes are orthogonal.
   */
  private double[][] polynomials(Box box, int count) {
    double[][] projected = new double[space.system().count()][count];
    double[] products = new double[count];
    geometry
        .cut(box, ORDER)
        .rules()
        .forEach(
            (locus, rule) -> {
              if (locus instanceof Locus.Volume) {
                double[][] values = unknowns.valuesAt(rule.points());
                for (int point = 0; point < rule.size(); point++) {
                  products[0] = rule.weights()[point];
                  for (int axis = 0, known = 1; axis <= last; axis++, known *= ORDER) {
                    double place =
                        2 * (rule.points()[axis][point] - box.low()[axis]) / box.width(axis) - 1;
                    for (int j = ORDER - 1; j >= 0; j--) {
                      double factor =
                          lagrange(j, place) * 2 / (GAUSS.weights()[j] * box.width(axis));
                      for (int i = 0; i < known; i++) {
                        products[j * known + i] = factor * products[i];
                      }
                    }
                  }
                  for (int unknown = 0; unknown < projected.length; unknown++) {
                    Arithmetic.add(projected[unknown], values[unknown][point], products);
                  }
                }
              }
            });
    return projected;
  }

  private static double lagrange(int node, double place) {
    double[] nodes = GAUSS.nodes();
    double product = 1;
    for (int other = 0; other < nodes.length; other++) {
      product *= other == node ? 1 : (place - nodes[other]) / (nodes[node] - nodes[other]);
    }
    return product;
  }

  /** They follow the axis's own nodes, and so its grading. */
  private static double[] edges(AxisSpace axis) {
    double[] own = axis.nodes();
    double[] edges = new double[own.length / PANEL_NODES + 1];
    for (int i = 1; i < edges.length - 1; i++) {
      edges[i] = (own[i * PANEL_NODES - 1] + own[i * PANEL_NODES]) / 2;
    }
    edges[0] = axis.axis().low();
    edges[edges.length - 1] = axis.axis().high();
    return edges;
  }

  /** Numbers of the rule on [-1, 1], scaled to each panel, plus this multiple of its middle. */
  private static double[] composite(double[] edges, double[] numbers, int middles) {
    double[] all = new double[(edges.length - 1) * ORDER];
    for (int i = 0; i < all.length; i++) {
      double low = edges[i / ORDER];
      double high = edges[i / ORDER + 1];
      all[i] = (middles * (low + high) + (high - low) * numbers[i % ORDER]) / 2;
    }
    return all;
  }
}
