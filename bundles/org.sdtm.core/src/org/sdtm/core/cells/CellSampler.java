package org.sdtm.core.cells;

import java.util.List;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Parallel;
import org.sdtm.problem.formula.Derivative;

/** One derivative of a cell basis's functions at fixed points. Each point sees only its element. */
public final class CellSampler {
  /** About a millisecond of work. */
  private static final int POINTS_PER_TASK = 4096;

  private final CellBasis basis;
  private final int[] elements;
  private final List<List<Frame.Term>> terms;
  private final double[][] factors;
  private final int widest;

  /** The points are given as {@code [axis][point]}. */
  public CellSampler(CellBasis basis, double[][] points, Derivative derivative) {
    this.basis = basis;
    elements = basis.elementsAt(points);
    terms = basis.networks().stream().map(each -> each.frame().terms(derivative)).toList();
    widest = Modes.count(points.length, basis.layer().maxDegree());
    double[][] own = new double[elements.length][];
    int[] found = elements;
    Parallel.forRanges(
        found.length,
        POINTS_PER_TASK / 4,
        (from, to) -> {
          for (int point = from; point < to; point++) {
            CellBasis.Network network = basis.networks().get(found[point]);
            own[point] =
                new double[network.frame().factorCount(network.degree(), derivative.order())];
            network
                .frame()
                .factors(
                    basis.layer(), network.degree(), derivative.order(), points, point, own[point]);
          }
        });
    factors = own;
  }

  /** The values of the sum with these coefficients. */
  public double[] values(double[] coefficients) {
    double[] values = new double[elements.length];
    Parallel.forRanges(
        values.length,
        POINTS_PER_TASK,
        (from, to) -> {
          double[] row = new double[widest];
          for (int point = from; point < to; point++) {
            int first = basis.offset(elements[point]);
            int count = modes(point, row);
            double sum = 0;
            for (int mode = 0; mode < count; mode++) {
              sum += row[mode] * coefficients[first + mode];
            }
            values[point] = sum;
          }
        });
    return values;
  }

  Matrix table() {
    Matrix table = new Matrix(elements.length, basis.size());
    double[] row = new double[widest];
    for (int point = 0; point < elements.length; point++) {
      int count = modes(point, row);
      for (int mode = 0; mode < count; mode++) {
        table.set(point, basis.offset(elements[point]) + mode, row[mode]);
      }
    }
    return table;
  }

  /** Writes the functions of a point's element, and returns their number. */
  private int modes(int point, double[] row) {
    int element = elements[point];
    CellBasis.Network network = basis.networks().get(element);
    network.frame().modes(terms.get(element), network.degree(), factors[point], row);
    return basis.offset(element + 1) - basis.offset(element);
  }
}
