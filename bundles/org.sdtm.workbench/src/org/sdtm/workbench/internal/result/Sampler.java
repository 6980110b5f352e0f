package org.sdtm.workbench.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Lattice;
import org.sdtm.figures.views.Planes;
import org.sdtm.figures.views.Probe;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/**
 * Evaluates results for one picture. A draft has few enough samples to follow the slider; a sharp
 * picture is given up when a newer one is wanted.
 */
record Sampler(boolean draft, BooleanSupplier superseded) {
  static final int LINE_SAMPLES = 801;

  private static final int DRAFT_SIDE = 49;
  private static final int SHARP_SIDE = 257;
  private static final int GRID_DRAFT_SIDE = 161;
  private static final int GRID_SHARP_SIDE = 561;
  private static final int CELL_SHARP_SIDE = 401;
  private static final int CHUNK = 4096;

  /**
   * Some 110 a side: a dense basis of 3000 functions holds under 30 waves along an axis of a plane.
   */
  private static final int DENSE_POINTS = 12_000;

  /** The samples along each side of a map. */
  int side() {
    return draft ? DRAFT_SIDE : SHARP_SIDE;
  }

  /**
   * The same for a square map of one result, which gets about one for each pixel unless its basis
   * is dense. Another shape has as many in all.
   */
  int side(Probe probe) {
    if (probe.isDense()) {
      return side();
    }
    return draft ? GRID_DRAFT_SIDE : probe.favoursGrids() ? GRID_SHARP_SIDE : CELL_SHARP_SIDE;
  }

  /**
   * Quantities at one time and at a plane's points, as {@code [quantity][point]}; NaN outside the
   * domain.
   */
  double[][] map(
      Probe probe,
      List<Quantity> quantities,
      double[] time,
      Lattice plane,
      double[][] points,
      Colouring colouring) {
    return probe.isDense()
        ? Planes.sample(probe, quantities, time, plane, colouring, DENSE_POINTS)[0]
        : probe.at(quantities, time, points)[0];
  }

  Probe probe(Result result) {
    return new Probe(result, this::stopIfSuperseded);
  }

  void stopIfSuperseded() {
    if (!draft && superseded.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** One saved state; NaN outside the domain. */
  double[] state(Result result, int field, int state, double[][] points) {
    double[] values = new double[points[0].length];
    for (int from = 0; from < values.length; from += CHUNK) {
      stopIfSuperseded();
      int first = from;
      int end = Math.min(values.length, from + CHUNK);
      double[][] part =
          Arrays.stream(points)
              .map(axis -> Arrays.copyOfRange(axis, first, end))
              .toArray(double[][]::new);
      System.arraycopy(
          result.evaluate(state, part, Derivative.NONE)[field], 0, values, from, end - from);
    }
    return values;
  }

  /** Every point at each of the times, points fastest; NaN outside the domain. */
  double[] times(Result result, int field, double[] times, double[][] points) {
    return times(result, Quantity.fields(result.problem()).get(field), times, points);
  }

  /** The same for any quantity. */
  double[] times(Result result, Quantity quantity, double[] times, double[][] points) {
    double[][][] found = probe(result).at(List.of(quantity), times, points);
    double[] values = new double[times.length * points[0].length];
    for (int time = 0; time < times.length; time++) {
      System.arraycopy(found[time][0], 0, values, time * points[0].length, points[0].length);
    }
    return values;
  }

  /** At most so many of the values, evenly spread, with the first and the last. */
  static double[] thinned(double[] values, int most) {
    return values.length <= most
        ? values
        : IntStream.range(0, most)
            .mapToDouble(i -> values[(int) ((long) i * (values.length - 1) / (most - 1))])
            .toArray();
  }
}
