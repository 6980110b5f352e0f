package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/** How a state's size is spread over the functions of each axis, from smooth to rough. */
public final class Spectrum {
  /** The share of an axis's functions whose part in a state stands for what lies beyond them. */
  static final double TAIL_SHARE = 0.125;

  /** Two pairs, since a symmetric solution has only every other one. A pressure lacks two more. */
  private static final int MIN_TAIL = 4;

  /**
   * The share of the functions in which a layer is looked for. A narrow tail lies at the ends for
   * any wave that is too short, as that of polynomials does.
   */
  private static final double ROUGH_SHARE = 0.4;

  /** Those functions tell apart places about this many spacings apart. */
  static final double END_SPACINGS = 5;

  private final TensorSpace space;
  private final Map<List<Integer>, AxisMap[]> bands = new HashMap<>();
  private final double[][] work;

  public Spectrum(TensorSpace space) {
    this.space = space;
    work = new double[space.shape().length][];
    Arrays.setAll(work, axis -> new double[space.size() / space.shape()[axis] * tailLength(axis)]);
  }

  int tailLength(int axis) {
    return Math.max(MIN_TAIL, 2 * (int) Math.round(TAIL_SHARE * space.shape()[axis] / 2));
  }

  /** The largest norm of an unknown's roughest functions along an axis, over its size. */
  double tail(double[] state, double[] sizes, int axis) {
    double largest = 0;
    for (int unknown = 0; unknown < sizes.length; unknown++) {
      largest = Math.max(largest, relativeTail(state, sizes, unknown, axis));
    }
    return largest;
  }

  /** Entry j is as {@link #tail}, for the functions from j on. */
  double[] tails(double[] state, double[] sizes, int axis) {
    double[] tails = new double[space.shape()[axis]];
    for (int unknown = 0; unknown < sizes.length; unknown++) {
      double[] own = tails(state, unknown, axis);
      for (int j = 0; j < tails.length && own[j] != 0; j++) {
        tails[j] = Math.max(tails[j], own[j] / sizes[unknown]);
      }
    }
    return tails;
  }

  /** Entry j is the norm of one unknown's functions from j on. */
  public double[] tails(double[] state, int unknown, int axis) {
    double[] coefficients = new double[space.size()];
    space
        .kronecker()
        .addTo(
            space.maps(
                each -> each == axis ? space.modes(unknown, axis).toFunctions() : AxisMap.IDENTITY),
            space.shape(),
            1,
            state,
            unknown * space.size(),
            coefficients,
            0);
    double[] tails = new double[space.shape()[axis]];
    int inner = inner(axis);
    for (int at = 0, j = 0; at < coefficients.length; j = j + 1 == tails.length ? 0 : j + 1) {
      for (int end = at + inner; at < end; at++) {
        tails[j] += coefficients[at] * coefficients[at];
      }
    }
    double sum = 0;
    for (int j = tails.length - 1; j >= 0; j--) {
      sum += tails[j];
      tails[j] = Math.sqrt(sum);
    }
    return tails;
  }

  /** For the unknown with the largest tail, the shares of its rough part's square at each end. */
  double[] sharesAtEnds(double[] state, double[] sizes, int axis) {
    int worst =
        IntStream.range(0, sizes.length)
            .boxed()
            .max(Comparator.comparingDouble(unknown -> relativeTail(state, sizes, unknown, axis)))
            .orElseThrow();
    AxisSpace own = space.axes().get(axis);
    int nodes = own.nodes().length;
    int inner = inner(axis);
    int length = (int) (ROUGH_SHARE * own.count());
    Matrix rough =
        space
            .algebra()
            .product(
                own.table(0).block(0, own.count() - length, nodes, length),
                Op.PLAIN,
                band(worst, axis, length),
                Op.PLAIN);
    double[] values = new double[space.size() / own.count() * nodes];
    space
        .algebra()
        .multiplyAlong(
            rough, inner, values.length / nodes / inner, state, worst * space.size(), 0, values, 0);
    double[] squares = new double[nodes];
    for (int i = 0; i < values.length; i++) {
      squares[i / inner % nodes] += values[i] * values[i];
    }
    double total = Arithmetic.dot(squares, own.weights(), 0, nodes);
    double[] shares = new double[2];
    for (int i = 0; i < nodes; i++) {
      double share = (own.nodes()[i] - own.axis().low()) / own.axis().length();
      double graded = own.functions().layer().grading().at(share, 0)[0];
      if (Math.min(graded, 1 - graded) * own.count() < END_SPACINGS) {
        shares[graded < 0.5 ? 0 : 1] += squares[i] * own.weights()[i] / total;
      }
    }
    return shares;
  }

  private double relativeTail(double[] state, double[] sizes, int unknown, int axis) {
    if (space.modes(unknown, axis).toFunctions() instanceof AxisMap.Identity) {
      int fibre = inner(axis) * space.shape()[axis];
      int length = inner(axis) * tailLength(axis);
      double sum = 0;
      for (int end = unknown * space.size() + fibre;
          end <= (unknown + 1) * space.size();
          end += fibre) {
        sum += Arithmetic.dot(state, state, end - length, end);
      }
      return sum == 0 ? 0 : Math.sqrt(sum) / sizes[unknown];
    }
    AxisMap[] band =
        bands.computeIfAbsent(
            List.of(unknown, axis),
            _ ->
                space.maps(
                    each ->
                        each == axis
                            ? new AxisMap.Dense(band(unknown, axis, tailLength(axis)))
                            : AxisMap.IDENTITY));
    space
        .kronecker()
        .apply(band, space.shape(), 1, state, unknown * space.size(), false, work[axis], 0);
    double norm = Math.sqrt(Arithmetic.dot(work[axis], work[axis], 0, work[axis].length));
    return norm == 0 ? 0 : norm / sizes[unknown];
  }

  /** From an unknown's modes to the last functions of an axis. */
  private Matrix band(int unknown, int axis, int length) {
    Matrix rows = new Matrix(length, space.shape()[axis]);
    rows.addBlock(0, rows.columns() - length, 1, Matrix.identity(length));
    return space.modes(unknown, axis).rotated(rows);
  }

  private int inner(int axis) {
    return Arrays.stream(space.shape(), 0, axis).reduce(1, Math::multiplyExact);
  }
}
