package org.sdtm.core.internal.product.space;

import org.sdtm.core.product.Grading;

/**
 * How fine one axis is.
 *
 * @param lowLayer the thickness, as a share of the axis, of the boundary layer that it is graded
 *     toward at its low end; infinite for none
 */
public record AxisSize(int functions, double lowLayer, double highLayer) {
  /** One that is not graded. */
  public static AxisSize even(int functions) {
    return new AxisSize(functions, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The functions that are not spent on the layers. */
  public double evenFunctions() {
    return functions
        - Grading.NEURONS_PER_FOLD * (Grading.folds(lowLayer) + Grading.folds(highLayer));
  }
}
