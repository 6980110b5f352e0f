package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.results.Evaluator;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Evaluates quantities of a result for one picture, on one thread. */
public final class Probe {
  /** Rows that are evaluated together share the tables of their basis; these take some 100 MB. */
  private static final int ROWS_AT_ONCE = 1 << 20;

  /** The points of a dense basis between two checkpoints: a few tenths of a second. */
  private static final int DENSE_POINTS_AT_ONCE = 1 << 14;

  /** Each of these keeps its element's factors, in up to a kilobyte. */
  private static final int CELL_POINTS_AT_ONCE = 1 << 17;

  private final Result result;
  private final Evaluator evaluator;
  private final Optional<Yardstick> yardstick;
  private final Runnable checkpoint;

  /** Some points of one time. */
  private record Piece(int time, int from, int to) {}

  /** {@code checkpoint} is run between pieces of work, and may throw to give the picture up. */
  public Probe(Result result, Runnable checkpoint) {
    this(result, result.evaluator(), Optional.empty(), checkpoint);
  }

  private Probe(
      Result result, Evaluator evaluator, Optional<Yardstick> yardstick, Runnable checkpoint) {
    this.result = result;
    this.evaluator = evaluator;
    this.yardstick = yardstick;
    this.checkpoint = checkpoint;
  }

  /** One that gives fields less an answer, if there is one. */
  Probe against(Optional<Yardstick> answer) {
    return new Probe(result, evaluator, answer, checkpoint);
  }

  Result result() {
    return result;
  }

  /** What makes the values so far less accurate than the result. */
  public List<String> notes() {
    return evaluator.notes();
  }

  /** Whether the basis is summed axis by axis, so that a grid costs little more than its size. */
  public boolean favoursGrids() {
    return "product".equals(basisOf(result));
  }

  /** Whether a result's functions lie on cells, so that a point costs only those of its own. */
  public static boolean isOnCells(Result result) {
    return List.of("cells", "volumes").contains(basisOf(result));
  }

  /** Whether each point costs every function of the basis. */
  public boolean isDense() {
    return !favoursGrids() && !isOnCells(result);
  }

  /** By its name, as a result must open without the plug-in of its basis. */
  private static Object basisOf(Result result) {
    return result.settings().tables().getOrDefault("basis", Map.of()).getOrDefault("kind", "");
  }

  /** Quantities that do not vary in space, as {@code [quantity][time]}. */
  public double[][] overTime(List<Quantity> quantities, double[] times) {
    return evaluator.at(quantities, times, _ -> result.problem().location());
  }

  /** As {@code [time][quantity][point]}, with NaN outside the domain. */
  public double[][][] at(List<Quantity> quantities, double[] times, double[][] points) {
    return at(quantities, times, Collections.nCopies(times.length, points));
  }

  /** The same with other points at each time. */
  double[][][] at(List<Quantity> quantities, double[] times, List<double[][]> points) {
    double[][][] values = new double[times.length][][];
    Arrays.setAll(values, time -> new double[quantities.size()][points.get(time)[0].length]);
    int most = points.stream().mapToInt(each -> each[0].length).max().orElse(0);
    int step =
        isDense() ? DENSE_POINTS_AT_ONCE : favoursGrids() ? ROWS_AT_ONCE : CELL_POINTS_AT_ONCE;
    for (int from = 0; from < most; from += step) {
      List<Piece> pieces = new ArrayList<>();
      int rows = 0;
      for (int time = 0; time < times.length; time++) {
        int to = Math.min(points.get(time)[0].length, from + step);
        if (to > from) {
          pieces.add(new Piece(time, from, to));
          rows += to - from;
        }
        if (rows >= ROWS_AT_ONCE || rows > 0 && time == times.length - 1) {
          fill(quantities, times, points, pieces, values);
          pieces.clear();
          rows = 0;
        }
      }
    }
    yardstick.ifPresent(
        each -> {
          for (int time = 0; time < times.length; time++) {
            subtract(each.answer(), quantities, times[time], points.get(time), values[time]);
          }
        });
    return values;
  }

  private void fill(
      List<Quantity> quantities,
      double[] times,
      List<double[][]> points,
      List<Piece> pieces,
      double[][][] values) {
    checkpoint.run();
    double[] when = new double[pieces.stream().mapToInt(each -> each.to - each.from).sum()];
    double[][] where = new double[points.getFirst().length][when.length];
    int row = 0;
    for (Piece piece : pieces) {
      int count = piece.to - piece.from;
      Arrays.fill(when, row, row + count, times[piece.time]);
      for (int axis = 0; axis < where.length; axis++) {
        System.arraycopy(points.get(piece.time)[axis], piece.from, where[axis], row, count);
      }
      row += count;
    }
    double[][] found = evaluator.at(quantities, when, where, _ -> result.problem().location());
    row = 0;
    for (Piece piece : pieces) {
      for (int q = 0; q < found.length; q++) {
        System.arraycopy(found[q], row, values[piece.time][q], piece.from, piece.to - piece.from);
      }
      row += piece.to - piece.from;
    }
  }

  private void subtract(
      KnownAnswer answer,
      List<Quantity> fields,
      double time,
      double[][] points,
      double[][] values) {
    if (points[0].length == 0) {
      return;
    }
    double[][] known = answer.valuesAt(time, points);
    for (int q = 0; q < values.length; q++) {
      int field = result.problem().fields().indexOf(fields.get(q).name());
      double[] truth = known[answer.fields().indexOf(field)];
      double[] own = values[q];
      Arrays.setAll(own, point -> own[point] - truth[point]);
    }
  }
}
