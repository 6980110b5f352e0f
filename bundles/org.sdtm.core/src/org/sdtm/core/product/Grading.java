package org.sdtm.core.product;

/**
 * A coordinate s(x) on [0, 1] that gives the layers at the ends more than their share:
 *
 * <pre>
 *   s = c + a x + b (log(x + low) - log(1 - x + high)),   s(0) = 0,   s(1) = 1
 * </pre>
 *
 * @param low the thickness of the layer at 0; infinite if there is none
 * @param high the same at 1
 * @param strength b, the share of the coordinate in which the spacing grows by the factor e
 */
public record Grading(double low, double high, double strength) {
  public static final Grading NONE =
      new Grading(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

  /**
   * The neurons that a graded layer takes for each factor e in spacing. The inverse of s has branch
   * points pi times as many spacings off the axis, which costs smooth functions about 1e-10.
   */
  public static final double NEURONS_PER_FOLD = 3;

  /** How many factors e lie between a layer of this thickness and the axis's length. */
  public static double folds(double thickness) {
    return Math.log1p(1 / thickness);
  }

  /** s(x) and its derivatives, up to the given order. */
  public double[] at(double x, int maxOrder) {
    double even = 1 - strength * (folds(low) + folds(high));
    double[] derivatives = new double[maxOrder + 1];
    derivatives[0] =
        even * x + strength * (Math.log1p(x / low) + folds(high) - Math.log1p((1 - x) / high));
    double fromLow = strength / (x + low);
    double fromHigh = strength / (1 - x + high);
    for (int order = 1; order <= maxOrder; order++) {
      derivatives[order] = (order == 1 ? even : 0) + fromLow + fromHigh;
      fromLow *= -order / (x + low);
      fromHigh *= order / (1 - x + high);
    }
    return derivatives;
  }

  /** The x at which the coordinate is s. */
  public double inverse(double s) {
    double below = strength == 0 ? s : 0;
    double above = strength == 0 ? s : 1;
    for (double middle = (below + above) / 2;
        below < middle && middle < above;
        middle = (below + above) / 2) {
      boolean past = at(middle, 0)[0] > s;
      below = past ? below : middle;
      above = past ? middle : above;
    }
    return below;
  }
}
