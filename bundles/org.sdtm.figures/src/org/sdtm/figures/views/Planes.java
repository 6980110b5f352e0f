package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdtm.figures.Interval;
import org.sdtm.results.Quantity;

/**
 * Quantities at every pixel of a map. Where each point costs a whole basis, they are evaluated on a
 * coarser grid, and between its points only where cubic interpolation would show.
 */
public final class Planes {
  /** Some 200 a side: several to the shortest wave that a dense basis can hold in a plane. */
  private static final double COARSE_POINTS = 40_000;

  /** The error of interpolation as a share of the colour bar: a quarter of one of its 256 steps. */
  private static final double UNSEEN = 1e-3;

  /** Cubic interpolation errs by up to this share of the fourth difference, in an outer cell. */
  private static final double CUBIC_ERROR = 1.0 / 24;

  private static final int FEWEST = 9;

  private final Colouring colouring;
  private final int columns;
  private final int rows;
  private final Stencils across;
  private final Stencils up;

  /** By fine sample along one axis: its coarse cell, and the four nodes with their weights. */
  private record Stencils(int[] cell, int[] first, double[][] weights) {
    static Stencils of(int coarse, int fine) {
      Stencils all = new Stencils(new int[fine], new int[fine], new double[fine][]);
      for (int i = 0; i < fine; i++) {
        double place = i * (coarse - 1.0) / (fine - 1);
        all.cell[i] = Math.min((int) place, coarse - 2);
        all.first[i] = Math.clamp(all.cell[i] - 1, 0, coarse - 4);
        double s = place - all.first[i];
        all.weights[i] =
            new double[] {
              -(s - 1) * (s - 2) * (s - 3) / 6,
              s * (s - 2) * (s - 3) / 2,
              -s * (s - 1) * (s - 3) / 2,
              s * (s - 1) * (s - 2) / 6
            };
      }
      return all;
    }
  }

  private Planes(Lattice plane, Colouring colouring, double coarsePoints) {
    this.colouring = colouring;
    double share = Math.sqrt(coarsePoints / plane.size());
    columns = Math.max(FEWEST, (int) (share * plane.axis(0).count()));
    rows = Math.max(FEWEST, (int) (share * plane.axis(1).count()));
    across = Stencils.of(columns, plane.axis(0).count());
    up = Stencils.of(rows, plane.axis(1).count());
  }

  /** As {@code [time][quantity][point]}, with NaN outside the domain. */
  static double[][][] sample(
      Probe probe, List<Quantity> quantities, double[] times, Lattice plane, Colouring colouring) {
    return sample(probe, quantities, times, plane, colouring, COARSE_POINTS);
  }

  /** The same from a coarse grid of about so many points. */
  public static double[][][] sample(
      Probe probe,
      List<Quantity> quantities,
      double[] times,
      Lattice plane,
      Colouring colouring,
      double coarsePoints) {
    return !probe.isDense() || plane.size() < 1.5 * coarsePoints
        ? probe.at(quantities, times, plane.coordinates())
        : new Planes(plane, colouring, coarsePoints).refined(probe, quantities, times, plane);
  }

  private double[][][] refined(
      Probe probe, List<Quantity> quantities, double[] times, Lattice plane) {
    double[][][] coarse = probe.at(quantities, times, plane.resampled(columns, rows).coordinates());
    int[] inside =
        IntStream.range(0, plane.size())
            .filter(probe.result().containing(plane.coordinates()))
            .toArray();
    double[] ranges = new double[quantities.size()];
    Arrays.setAll(ranges, q -> range(Arrays.stream(coarse).map(each -> each[q]).toList()));
    double[][][] fine = new double[times.length][quantities.size()][];
    List<int[]> doubtful = new ArrayList<>();
    for (int time = 0; time < times.length; time++) {
      double[][] maps = fine[time];
      for (int q = 0; q < maps.length; q++) {
        maps[q] = interpolated(coarse[time][q], ranges[q], inside);
      }
      IntPredicate lacking = _ -> false;
      for (double[] map : maps) {
        lacking = lacking.or(point -> Double.isNaN(map[point]));
      }
      doubtful.add(Arrays.stream(inside).filter(lacking).toArray());
    }
    double[][][] exact =
        probe.at(quantities, times, doubtful.stream().map(plane::coordinates).toList());
    for (int time = 0; time < times.length; time++) {
      int[] points = doubtful.get(time);
      for (int q = 0; q < quantities.size(); q++) {
        for (int i = 0; i < points.length; i++) {
          fine[time][q][points[i]] = exact[time][q][i];
        }
      }
    }
    return fine;
  }

  /** The length of the colour bar, and no less than rounding, which a constant also has. */
  private double range(List<double[]> values) {
    double[] extremes = Colouring.extremes(values);
    double own = extremes.length == 0 ? 0 : extremes[extremes.length - 1] - extremes[0];
    double rounding = 1e-9 * Arrays.stream(extremes).map(Math::abs).max().orElse(0);
    return colouring.range().map(Interval::length).orElse(Math.max(own, rounding));
  }

  /** NaN where it is not to be trusted, and outside the domain. */
  private double[] interpolated(double[] coarse, double range, int[] inside) {
    double[] errors = new double[coarse.length];
    Arrays.setAll(
        errors,
        i ->
            CUBIC_ERROR
                * (fourthDifference(coarse, i, i % columns, columns, 1)
                    + fourthDifference(coarse, i, i / columns, rows, columns)));
    int width = across.cell.length;
    double[] fine = new double[width * up.cell.length];
    Arrays.fill(fine, Double.NaN);
    for (int point : inside) {
      int i = point % width;
      int j = point / width;
      double value = 0;
      for (int b = 0; b < 4; b++) {
        int start = (up.first[j] + b) * columns + across.first[i];
        for (int a = 0; a < 4; a++) {
          value += up.weights[j][b] * across.weights[i][a] * coarse[start + a];
        }
      }
      int corner = up.cell[j] * columns + across.cell[i];
      double error =
          Math.max(
              Math.max(errors[corner], errors[corner + 1]),
              Math.max(errors[corner + columns], errors[corner + columns + 1]));
      // A logarithmic bar spans some six decades, or 14 in the natural logarithm.
      if (error <= UNSEEN * (colouring.logarithmic() ? 14 * Math.abs(value) : range)) {
        fine[point] = value;
      }
    }
    return fine;
  }

  private static double fourthDifference(double[] f, int point, int index, int count, int stride) {
    int at = point + (Math.clamp(index, 2, count - 3) - index) * stride;
    return Math.abs(
        f[at - 2 * stride]
            - 4 * f[at - stride]
            + 6 * f[at]
            - 4 * f[at + stride]
            + f[at + 2 * stride]);
  }
}
