package org.sdtm.studies;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sdtm.core.run.KnownAnswer;

/** A run against a known answer at test points, for the fields that the answer gives. */
public final class Errors {
  /** How many test points measure a problem that has no grid of its own. */
  static final int POINTS = 4099;

  /**
   * A field that ends under this share of its usual norm ends at zero, but for rounding or the
   * answer's own error.
   */
  private static final double VANISHED = 1e-6;

  /** Each as {@code [position in the answer's fields][state]}. */
  private final double[][] squaredGaps;

  private final double[][] squaredNorms;
  private final double[][] largestGaps;

  /** From values as {@code [state][field][point]}; the known ones hold only the answer's fields. */
  public Errors(double[][][] computed, double[][][] known, List<Integer> fields) {
    squaredGaps = new double[fields.size()][computed.length];
    squaredNorms = new double[fields.size()][computed.length];
    largestGaps = new double[fields.size()][computed.length];
    for (int field = 0; field < fields.size(); field++) {
      for (int state = 0; state < computed.length; state++) {
        double[] truth = known[state][field];
        for (int point = 0; point < truth.length; point++) {
          // A formula may be singular at a point or at the start, as 0/0 is.
          if (Double.isFinite(truth[point])) {
            double gap = computed[state][fields.get(field)][point] - truth[point];
            squaredGaps[field][state] += gap * gap;
            squaredNorms[field][state] += truth[point] * truth[point];
            largestGaps[field][state] = Math.max(largestGaps[field][state], Math.abs(gap));
          }
        }
      }
    }
  }

  static Errors of(Trajectory run, KnownAnswer answer, double[][] points) {
    Errors errors =
        new Errors(
            run.sample(points), Answers.sample(answer, run.times(), points), answer.fields());
    List<String> names = answer.fields().stream().map(run.problem().fields()::get).toList();
    for (int real = 0; real < names.size(); real++) {
      if (names.get(real).startsWith("real(")) {
        int imaginary = names.indexOf(names.get(real).replaceFirst("real", "imag"));
        if (imaginary >= 0) {
          errors.join(real, imaginary);
        }
      }
    }
    return errors;
  }

  /**
   * Gives both parts of a complex field the error of the whole, which its phase does not change.
   */
  private void join(int real, int imaginary) {
    for (double[][] squares : List.of(squaredGaps, squaredNorms)) {
      Arrays.setAll(squares[real], state -> squares[real][state] + squares[imaginary][state]);
      squares[imaginary] = squares[real];
    }
  }

  /** The relative L2 error over the points and the saved times; NaN where the answer is zero. */
  public double overall(int field) {
    return relative(
        Arrays.stream(squaredGaps[field]).sum(), Arrays.stream(squaredNorms[field]).sum());
  }

  /** The relative L2 error at each saved time. */
  public double[] history(int field) {
    double[] errors = new double[squaredGaps[field].length];
    Arrays.setAll(errors, state -> relative(squaredGaps[field][state], squaredNorms[field][state]));
    return errors;
  }

  /** The largest absolute error at each saved time. */
  public double[] largest(int field) {
    return largestGaps[field].clone();
  }

  double worst() {
    return worstOf(this::overall);
  }

  double worstAtEnd() {
    return worstOf(this::atEnd);
  }

  private double atEnd(int field) {
    int last = squaredGaps[field].length - 1;
    double usual = Arrays.stream(squaredNorms[field]).average().orElseThrow();
    double own = squaredNorms[field][last];
    return relative(squaredGaps[field][last], own < VANISHED * VANISHED * usual ? usual : own);
  }

  private double worstOf(IntToDoubleFunction error) {
    return IntStream.range(0, squaredGaps.length)
        .mapToDouble(error)
        .filter(each -> !Double.isNaN(each))
        .max()
        .orElse(Double.NaN);
  }

  private static double relative(double squaredGap, double squaredNorm) {
    return squaredNorm > 0 ? Math.sqrt(squaredGap / squaredNorm) : Double.NaN;
  }
}
