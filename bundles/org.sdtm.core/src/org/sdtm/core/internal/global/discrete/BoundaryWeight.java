package org.sdtm.core.internal.global.discrete;

import java.util.OptionalDouble;

/**
 * How much the boundary rows weigh against the interior.
 *
 * @param set the user's weight; without one, the conditions are met exactly in 1D, and as closely
 *     as the basis allows in more dimensions
 * @param selfSized the basis finds its own size
 * @param leastSquares whether that is to be used even where a square system could be
 */
public record BoundaryWeight(
    OptionalDouble set, int dimension, boolean selfSized, boolean leastSquares) {
  /** A penalty w leaves about 1/w of a violation, so this one leaves less than rounding. */
  private static final double PROJECTION_1D = 1e20;

  /**
   * On faces not all rows can be met. Empirical: a higher penalty meets them more closely, but lets
   * what the basis cannot fit there disturb the interior.
   */
  private static final double PROJECTION_LINEAR = 1e8;

  /** Far lower, as Gauss-Newton diverges if the residual that must remain weighs much. */
  private static final double PROJECTION_NONLINEAR = 1e2;

  /** Leaves about 1e-12 of a violation, and scales the rows by only 1e6, which QR can bear. */
  public static final double IMPLICIT_1D = 1e12;

  /**
   * For a basis of set size. Empirical: it trades the boundary's residual against the interior's.
   */
  private static final double IMPLICIT_SET_SIZE = 1e3;

  /**
   * The largest root of the weight for a basis that sizes itself. It is of order 1, as heavy rows
   * at a corner push their residual into the interior, where it spreads; the digits are empirical.
   */
  private static final double SELF_SIZED_ROOT = 1.5;

  /**
   * Times the root of the stiffness fraction, a floor for that root in refined patches. Empirical:
   * higher holds the conditions more firmly in long steps, and spreads more of a corner's residual.
   */
  private static final double STIFF_FLOOR = 2;

  public BoundaryWeight(OptionalDouble set, int dimension, boolean selfSized) {
    this(set, dimension, selfSized, false);
  }

  /** Whether the conditions can be equations of their own, with no weight. */
  boolean exact() {
    return set.isEmpty() && dimension == 1;
  }

  /** The penalty on the conditions in the L2 projection of a state. */
  double inProjection(boolean linear) {
    return set.orElse(
        dimension == 1 ? PROJECTION_1D : linear ? PROJECTION_LINEAR : PROJECTION_NONLINEAR);
  }

  /**
   * The root of the weight against the residual of an implicit step.
   *
   * @param refinementRatio how many times finer the basis is at the point than where it is coarsest
   * @param stiffnessFraction |J| over |sM| + |J|, for the longest waves
   */
  double inImplicitStep(double refinementRatio, double stiffnessFraction) {
    if (set.isPresent() || dimension == 1 || !selfSized) {
      return Math.sqrt(set.orElse(dimension == 1 ? IMPLICIT_1D : IMPLICIT_SET_SIZE));
    }
    return Math.max(
        SELF_SIZED_ROOT / refinementRatio,
        Math.min(SELF_SIZED_ROOT, STIFF_FLOOR * Math.sqrt(stiffnessFraction)));
  }
}
