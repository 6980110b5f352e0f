package org.sdtm.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Settings;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.results.internal.Changes;
import org.sdtm.results.internal.EigenvalueTable;
import org.sdtm.results.internal.Header;
import org.sdtm.results.internal.MovingInterval;
import org.sdtm.results.internal.PinnedProblem;
import org.sdtm.results.internal.Region;
import org.sdtm.results.internal.RowEvaluator;
import org.sdtm.results.internal.Store;
import org.sdtm.results.internal.Summary;

/**
 * A saved run, as it was when opened: it may still be being written. States stay in the file until
 * they are needed. Threads may share one result.
 *
 * <p>A file that cannot be read, and evaluation without the plug-in of its basis, end in a {@link
 * BadInputException} that names the file.
 */
public final class Result implements AutoCloseable {

  private final Store store;

  /** With true coordinates, if the ends move; found when it is first needed. */
  private volatile @Nullable Problem shown;

  private Result(Store store) {
    this.store = store;
  }

  /** Opens a file and checks all of it. Callers must tell the user of any {@link #damage}. */
  public static Result open(Path path, Extensions extensions) {
    return new Result(Store.open(path, extensions).inOwnTime());
  }

  /** Whether a file starts as a result does, so that other output can keep off it. */
  public static boolean isResult(Path path) throws IOException {
    return Files.isRegularFile(path) && Header.hasMagic(path);
  }

  /**
   * The problem as used. If its ends move, its axis spans all that they reach at the saved times.
   */
  public Problem problem() {
    Problem known = shown;
    if (known == null) {
      known =
          MovingInterval.of(store)
              .flatMap(
                  ends ->
                      Inspection.of(store.problem())
                          .spanning(ends.envelope(store.contents().times())))
              .orElse(store.problem());
      shown = known;
    }
    return known;
  }

  /** One phrase for each way in which a problem differs so that it cannot resume this result. */
  public List<String> changesIn(Problem other) {
    return Changes.between(store.problem(), other);
  }

  /** What is wrong with a file that could be read only in part, in words for users. */
  public Optional<String> damage() {
    return store.contents().damage();
  }

  /** A run that was killed or is still going, and a damaged file, count as interrupted. */
  public Status status() {
    return outcome().map(Outcome::status).orElse(Status.INTERRUPTED);
  }

  public Settings settings() {
    return store.contents().settings();
  }

  /** Absent if the run was killed or is still going, or the file is damaged. */
  public Optional<Outcome> outcome() {
    return store.contents().outcome();
  }

  /** The time up to which the tolerance is confirmed, if the run saved states after it. */
  public OptionalDouble unconfirmedAfter() {
    double last = reached();
    return outcome().stream()
        .flatMapToDouble(each -> each.confirmedUntil().stream())
        .filter(time -> problem().time().backward() ? time > last : time < last)
        .findFirst();
  }

  public List<String> notes() {
    return store.contents().notes();
  }

  public List<Redraw> redraws() {
    return store.redraws();
  }

  /** The number of saved states, which is at least one. */
  public int stateCount() {
    return store.contents().times().length;
  }

  /** The index of the state that the run saved last: 0 if it was solved backward. */
  public int lastState() {
    return store.lastState();
  }

  /** The time of that state. */
  public double reached() {
    return store.contents().times()[lastState()];
  }

  /** The time at which {@code time.stop} ended the run, if it did. */
  public OptionalDouble stoppedAt() {
    return Summary.stoppedAt(store, status());
  }

  /** A copy of the saved times, ascending. */
  public double[] times() {
    return store.contents().times().clone();
  }

  /** For an eigenvalue problem: the eigenvalue of a state as text, with so many digits. */
  public String eigenvalue(int state, int digits) {
    return EigenvalueTable.text(measures(state), digits);
  }

  /** The measures of one state, under the names in {@link SavedState}. */
  public Map<String, Double> measures(int state) {
    return store.state(state).measures();
  }

  /** Each measure at each saved time; NaN where a state lacks it. Reads every state. */
  public Map<String, double[]> histories() {
    Map<String, double[]> histories = new TreeMap<>();
    for (int state = 0; state < stateCount(); state++) {
      for (Map.Entry<String, Double> measure : measures(state).entrySet()) {
        histories
                .computeIfAbsent(measure.getKey(), _ -> repeated(Double.NaN, stateCount()))[state] =
            measure.getValue();
      }
    }
    return histories;
  }

  /**
   * The fields, or a derivative of them, at one saved state.
   *
   * @param coordinates the points, as {@code [axis][point]}; periodic axes wrap
   * @return as {@code [field][point]}, with NaN at points outside the domain
   */
  public double[][] evaluate(int state, double[][] coordinates, Derivative derivative) {
    if (Inspection.of(store.problem()).moving().isPresent()) {
      String by = ("," + problem().domain().axisNames().getFirst()).repeat(derivative.order());
      List<Quantity> fields =
          problem().fields().stream()
              .map(
                  name ->
                      Quantity.parse(
                          problem(),
                          by.isEmpty() ? name : "d(" + name + by + ")",
                          problem().location()))
              .toList();
      return evaluator()
          .at(
              fields,
              repeated(store.contents().times()[state], coordinates[0].length),
              coordinates,
              _ -> problem().location());
    }
    Region region = new Region(problem().domain(), coordinates);
    double[] times = repeated(store.contents().times()[state], region.size());
    double[][] values =
        new RowEvaluator(store, times, region.coordinates(), derivative, 0).evaluate();
    for (int point = 0; point < times.length; point++) {
      if (!region.contains(point)) {
        for (double[] field : values) {
          field[point] = Double.NaN;
        }
      }
    }
    return values;
  }

  /** The boxes that a state's basis is built on, each as its axes; none unless it has cells. */
  public List<List<Axis>> cells(int state) {
    if (!(store.basis(store.contents().stretchOf(state)) instanceof CellBasis basis)) {
      return List.of();
    }
    List<String> names = problem().domain().axisNames();
    return basis.pieces().stream()
        .map(CellBasis.Piece::leaf)
        .distinct()
        .map(
            leaf ->
                IntStream.range(0, names.size())
                    .mapToObj(
                        axis ->
                            new Axis(
                                names.get(axis),
                                leaf.box().low()[axis],
                                leaf.box().high()[axis],
                                false))
                    .toList())
        .toList();
  }

  /** Which points, given as {@code [axis][point]}, are in the domain or within rounding of it. */
  public IntPredicate containing(double[][] coordinates) {
    return new Region(problem().domain(), coordinates)::contains;
  }

  /** A new evaluator of formulas and integrals, at any times in the saved range. */
  public Evaluator evaluator() {
    return new Evaluator(this, store);
  }

  /** The problem as a file that pins the settings that the run used, to start tuning from. */
  public String pinnedProblem() {
    return PinnedProblem.text(
        problem(), settings(), histories().getOrDefault(SavedState.STEP, new double[0]));
  }

  /**
   * What {@code info --json} prints, in order. A value is a String, Boolean, finite Number, List,
   * Map, or null where it is unknown or not finite. Needs no plug-in.
   */
  public Map<String, @Nullable Object> summary() {
    return Summary.of(store, problem(), status());
  }

  private static double[] repeated(double value, int count) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  @Override
  public void close() {
    store.close();
  }
}
