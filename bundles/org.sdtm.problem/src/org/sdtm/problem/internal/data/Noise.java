package org.sdtm.problem.internal.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.sdtm.problem.Axis;
import org.sdtm.problem.function.ExternalFunction;

/**
 * A smooth random field with mean 0, variance 1 and covariance exp(-r^2/(2 L^2)): white noise on a
 * lattice, convolved with the Gaussian exp(-r^2/L^2). A node's value is a hash of its index, so no
 * lattice is stored, and a point costs 14, 170 or 1700 nodes in 1D, 2D or 3D whatever the box.
 *
 * <p>Saved results hold only the call, so no constant here may ever change. The arithmetic is
 * strict, and gives the same bits on every machine.
 */
public final class Noise implements ExternalFunction {
  /** Each further axis makes a point about nine times as dear. */
  public static final int MAX_AXES = 4;

  /**
   * In lengths. The variance then ripples by 2 exp(-pi^2/(2 SPACING^2)), or 0.3%, along an axis.
   */
  private static final double SPACING = 0.875;

  /** In lengths. Nodes further off weigh under exp(-REACH^2), or 2e-13. */
  private static final double REACH = 5.4;

  /** In periods. From this length on, the periodic sum of Gaussians is constant to rounding. */
  private static final double MAX_LENGTH = 2;

  /** The periodic images on each side that reach a point at that length. */
  private static final int IMAGES = 18;

  /** The increment of SplitMix64. */
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /** Gives variance 1 to the sum of two uniform 32-bit integers. */
  private static final double UNIT_VARIANCE = Math.sqrt(6) / 0x1p32;

  /**
   * The nodes along one axis.
   *
   * @param step their distance in lengths
   * @param period their number on a periodic axis, and otherwise 0
   * @param scale gives variance 1 to the convolution along this axis
   */
  private record Lattice(double origin, double length, double step, long period, double scale) {
    static Lattice of(Axis axis, double wanted) {
      if (!axis.periodic()) {
        return new Lattice(0, wanted, SPACING, 0, scale(SPACING, 1));
      }
      double length = Math.min(wanted, MAX_LENGTH * axis.length());
      double lengths = axis.length() / length;
      double nodes = Math.ceil(lengths / SPACING);
      double overlap = 1;
      for (int image = 1; image <= IMAGES && image * lengths < 2 * REACH; image++) {
        overlap += 2 * StrictMath.exp(-0.5 * image * image * lengths * lengths);
      }
      double step = lengths / nodes;
      return new Lattice(axis.low(), length, step, (long) nodes, scale(step, overlap));
    }

    private static double scale(double step, double overlap) {
      return Math.sqrt(step / (overlap * Math.sqrt(Math.PI / 2)));
    }
  }

  /**
   * The nodes of one axis that reach a point.
   *
   * @param centre the point's place among them
   * @param keys each node's share of a hash
   * @param tag a hash of the coordinate and the order of the derivative
   */
  private record Stencil(double centre, double step, double[] weights, long[] keys, long tag) {}

  /**
   * Sums along the second axis, by a hash of the row and the coordinate. That coordinate is fixed
   * along each line of a 3D grid, in C's order and in Fortran's, so most rows are found here.
   */
  private static final class RowCache {
    /** Twenty times the rows that one line of a grid meets, in a box of 30 lengths. */
    private static final int SIZE = 1 << 13;

    private final long[] tags = new long[SIZE];
    private final double[] sums = new double[SIZE];

    double sum(Stencil stencil, long row) {
      long tag = (row + stencil.tag) | 1;
      int slot = (int) (tag >>> 32) & (SIZE - 1);
      if (tags[slot] != tag) {
        double sum = 0;
        for (int node = 0; node < stencil.weights.length; node++) {
          long bits = mix(row + stencil.keys[node]);
          sum += stencil.weights[node] * ((bits >> 32) + (int) bits);
        }
        tags[slot] = tag;
        sums[slot] = sum;
      }
      return sums[slot];
    }
  }

  private final ThreadLocal<RowCache> rows = ThreadLocal.withInitial(RowCache::new);
  private final double length;
  private final long seed;
  private final Supplier<List<Axis>> axes;

  /** The axes are asked for only with a value, as a parameter is read before the domain is. */
  public Noise(double length, long seed, Supplier<List<Axis>> axes) {
    this.length = length;
    this.seed = seed;
    this.axes = axes;
  }

  @Override
  public double value(double[] point) {
    return derivative(point, new int[point.length]);
  }

  @Override
  public double derivative(double[] point, int[] orders) {
    List<Axis> box = axes.get();
    Stencil[] stencils = new Stencil[point.length];
    for (int axis = 0; axis < point.length; axis++) {
      long stream = mix(mix(seed + GOLDEN_GAMMA) + (axis + 1) * GOLDEN_GAMMA);
      stencils[axis] =
          stencil(Lattice.of(box.get(axis), length), point[axis], orders[axis], stream);
    }
    Collections.swap(Arrays.asList(stencils), Math.min(1, point.length - 1), point.length - 1);
    return UNIT_VARIANCE * sum(stencils, 0, 0, REACH * REACH, rows.get());
  }

  private static Stencil stencil(Lattice lattice, double x, int order, long stream) {
    double step = lattice.step;
    double place = (x - lattice.origin) / (lattice.length * step);
    double cell = Math.floor(place);
    int side = (int) Math.ceil(REACH / step);
    double centre = place - cell + (side - 1);
    double[] weights = new double[2 * side];
    long[] keys = new long[2 * side];
    // Neighbours of a Gaussian differ by a ratio that itself changes by a constant factor.
    double gaussian = lattice.scale * StrictMath.exp(-centre * centre * step * step);
    double ratio = StrictMath.exp((2 * centre - 1) * step * step);
    double decay = StrictMath.exp(-2 * step * step);
    for (int node = 0; node < weights.length; node++) {
      weights[node] = gaussian * hermite(order, (centre - node) * step, lattice.length);
      gaussian *= ratio;
      ratio *= decay;
      long index = (long) cell - (side - 1) + node;
      index = lattice.period == 0 ? index : Math.floorMod(index, lattice.period);
      keys[node] = mix(stream + index * GOLDEN_GAMMA);
    }
    return new Stencil(centre, step, weights, keys, mix(mix(Double.doubleToLongBits(x)) + order));
  }

  /** The derivative of exp(-s^2) by x = s L, over exp(-s^2): (-1/L)^order H_order(s). */
  private static double hermite(int order, double s, double length) {
    double previous = 0;
    double current = 1;
    for (int n = 0; n < order; n++) {
      double next = -2 * (s * current + n * previous / length) / length;
      previous = current;
      current = next;
    }
    return current;
  }

  /**
   * Over the rows that meet a ball, of which the earlier stencils have left this squared radius.
   */
  private static double sum(
      Stencil[] stencils, int level, long key, double squaredRadius, RowCache rows) {
    Stencil stencil = stencils[level];
    if (level == stencils.length - 1) {
      return rows.sum(stencil, key);
    }
    double sum = 0;
    for (int node = 0; node < stencil.weights.length; node++) {
      double offset = (stencil.centre - node) * stencil.step;
      double left = squaredRadius - offset * offset;
      if (left > 0) {
        sum +=
            stencil.weights[node] * sum(stencils, level + 1, key + stencil.keys[node], left, rows);
      }
    }
    return sum;
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long bits) {
    long z = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }
}
