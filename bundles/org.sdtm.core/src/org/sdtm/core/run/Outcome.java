package org.sdtm.core.run;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * The end of a run.
 *
 * @param message why the run failed, stopped or missed its tolerance; otherwise empty
 * @param toleranceMissed a complete automatic run could not confirm its tolerance
 * @param errorEstimate absent for a pinned run, which makes no claim
 * @param confirmedUntil the latest saved time up to which the estimate is within the tolerance, or
 *     the start; absent where the run cannot say, as a pinned one cannot
 * @param errors by field, the relative L2 error over the domain and the saved times, where the
 *     answer is known
 * @param steps the time steps of the pass that is the answer
 */
public record Outcome(
    Status status,
    String message,
    boolean toleranceMissed,
    OptionalDouble errorEstimate,
    OptionalDouble confirmedUntil,
    Map<String, Double> errors,
    long steps,
    double seconds) {

  /** One that does not say how far it is confirmed. */
  public Outcome(
      Status status,
      String message,
      boolean toleranceMissed,
      OptionalDouble errorEstimate,
      Map<String, Double> errors,
      long steps,
      double seconds) {
    this(
        status,
        message,
        toleranceMissed,
        errorEstimate,
        OptionalDouble.empty(),
        errors,
        steps,
        seconds);
  }
}
