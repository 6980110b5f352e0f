package org.sdtm.core.internal.cells.adapt;

import org.sdtm.core.cells.Modes;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;

/**
 * How fast a state's coefficients fall with their degree in one element. All sizes are relative, as
 * mean squares over the domain.
 */
final class Spectrum {
  /** Slower decay is algebraic, and the sum of what is left out then grows no further. */
  private static final double MAX_DECAY = 0.6;

  private final double[] lowered;
  private final double[] byAxis;
  private double error;
  private double decay;

  /**
   * Reads an element's coefficients.
   *
   * @param weights by unknown, one over its size
   */
  Spectrum(Mesh mesh, int index, double[] state, double[] weights, WeakForm form) {
    int dimension = mesh.dimension();
    int full = mesh.elements().get(index).degree();
    lowered = new double[full + 1];
    byAxis = new double[dimension];
    double worst = 0;
    for (int unknown = 0; unknown < weights.length; unknown++) {
      int degree = Math.max(0, full - form.degreesFewer(unknown));
      int first = unknown * mesh.size() + mesh.offset(index);
      // The squared norm of the modes from each degree up.
      double[] tails = new double[degree + 2];
      for (int band = degree; band >= 0; band--) {
        tails[band] = tails[band + 1];
        for (int mode = Modes.count(dimension, band - 1);
            mode < Modes.count(dimension, band);
            mode++) {
          double square = Math.pow(weights[unknown] * state[first + mode], 2);
          tails[band] += square;
          for (int axis = 0; axis < dimension && band == degree; axis++) {
            byAxis[axis] += square * Math.pow(Modes.degrees(dimension, axis)[mode], 2);
          }
        }
      }
      double own = decay(tails, degree);
      double bounded = Math.min(own, MAX_DECAY);
      // A symmetric function lacks every other degree.
      double last =
          Math.max(
              tails[degree], bounded * bounded * tails[Math.max(Math.min(1, degree), degree - 1)]);
      double left = last * Math.pow(bounded / (1 - bounded), 2);
      error += left;
      if (left > worst) {
        worst = left;
        decay = own;
      }
      for (int fewer = 1; fewer <= full; fewer++) {
        lowered[fewer] += tails[Math.max(0, degree + 1 - fewer)];
      }
    }
  }

  /** What the element leaves out, by extrapolation. */
  double error() {
    return error;
  }

  /** The ratio of one degree's norm to that of the one before, in the unknown that errs most. */
  double decay() {
    return decay;
  }

  /** What it would leave out with so many degrees fewer. */
  double lowered(int fewer) {
    return error + lowered[fewer];
  }

  /** How much the highest modes vary along an axis of the element's frame. */
  double along(int axis) {
    return byAxis[axis];
  }

  /** Over two degrees, and without the mean, which is no sign of smoothness. */
  private static double decay(double[] tails, int degree) {
    int low = Math.max(1, degree - 3);
    int high = Math.min(degree, low + 2);
    return high <= low || tails[low] == 0
        ? MAX_DECAY
        : Math.pow(tails[high] / tails[low], 0.5 / (high - low));
  }
}
