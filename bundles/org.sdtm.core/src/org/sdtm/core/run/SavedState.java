package org.sdtm.core.run;

import java.util.Map;

/**
 * The solution at one saved time.
 *
 * @param coefficients as {@code [field][function]}, for the basis recorded last
 * @param measures by name: the constants here, and {@code error.FIELD} and {@code max_error.FIELD}
 *     for each field that has a known answer. Any may be absent.
 */
public record SavedState(double time, double[][] coefficients, Map<String, Double> measures) {
  /** The relative L2 misfit of the basis against the step's target. */
  public static final String FIT_ERROR = "fit_error";

  /** The largest relative L2 error of a field against its known answer. */
  public static final String ERROR = "error";

  /** The number of independent functions in the basis. */
  public static final String RANK = "rank";

  /** The range that the basis's weights were drawn from. */
  public static final String WEIGHT_RANGE = "weight_range";

  /** 1 on a start state whose evolving fields are to be evaluated from their initial formulas. */
  public static final String FROM_FORMULA = "from_formula";

  /** That of a mode, or its real part. */
  public static final String EIGENVALUE = "eigenvalue";

  /** Only where the fields are complex. */
  public static final String EIGENVALUE_IMAGINARY = "eigenvalue_imag";

  /** The size of the last time step. */
  public static final String STEP = "step";
}
