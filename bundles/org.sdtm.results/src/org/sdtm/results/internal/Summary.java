package org.sdtm.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Status;
import org.sdtm.problem.Axis;
import org.sdtm.problem.EigenRequest;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;

/** A result in brief, as values that JSON can hold. */
public final class Summary {
  private Summary() {}

  public static Map<String, @Nullable Object> of(Store store, Problem problem, Status status) {
    Contents contents = store.contents();
    double[] times = contents.times();
    Map<String, @Nullable Object> summary = new LinkedHashMap<>();
    summary.put("title", problem.title());
    summary.put("status", Codec.word(status));
    Outcome outcome = contents.outcome().isPresent() ? contents.outcome().get() : null;
    String unfinished = contents.damage().orElse("the run was killed or is still going");
    summary.put("message", outcome == null ? unfinished : outcome.message());
    summary.put("damaged", contents.damage().isPresent());
    summary.put("tolerance_missed", outcome != null && outcome.toleranceMissed());
    summary.put(
        "error_estimate",
        outcome == null ? null : finite(outcome.errorEstimate().orElse(Double.NaN)));
    summary.put(
        "confirmed_until",
        outcome == null ? null : finite(outcome.confirmedUntil().orElse(Double.NaN)));
    summary.put("errors", finite(outcome == null ? Map.of() : outcome.errors()));
    summary.put("steps", outcome == null ? null : Long.valueOf(outcome.steps()));
    summary.put("seconds", outcome == null ? null : finite(outcome.seconds()));
    summary.put("fields", problem.fields());
    if (!Inspection.of(problem).scalars().isEmpty()) {
      summary.put("scalars", Inspection.of(problem).scalars());
    }
    summary.put("equations", problem.equations().stream().map(each -> each.text()).toList());
    summary.put("axes", axes(problem));
    Map<String, Object> time = new LinkedHashMap<>();
    time.put("start", problem.time().start());
    time.put("end", problem.time().end());
    time.put("reached", times[store.lastState()]);
    stoppedAt(store, status).ifPresent(stop -> time.put("stopped", stop));
    summary.put("time", problem.time().steady() ? null : time);
    problem.eigen().ifPresent(request -> summary.put("eigen", eigen(store, request)));
    summary.put("states", times.length);
    summary.put("redraws", contents.redrawOffsets().length);
    summary.put("measures", finite(store.state(store.lastState()).measures()));
    Map<String, Map<String, Object>> settings = new LinkedHashMap<>();
    for (String table : List.of("solver", "basis", "points")) {
      settings.put(table, Map.of());
    }
    settings.putAll(contents.settings().tables());
    summary.put("settings", settings);
    summary.put("plugins", contents.plugins().values().stream().distinct().toList());
    summary.put("notes", contents.notes());
    return summary;
  }

  private static Map<String, Object> eigen(Store store, EigenRequest request) {
    return new Json()
        .with("value", request.name())
        .with("count", request.count())
        .with("near", List.of(request.nearReal(), request.nearImaginary()))
        .with(
            "real",
            Arrays.stream(EigenvalueTable.of(store, SavedState.EIGENVALUE).parts())
                .boxed()
                .toList())
        .with(
            "imag",
            Arrays.stream(EigenvalueTable.of(store, SavedState.EIGENVALUE_IMAGINARY).parts())
                .boxed()
                .toList())
        .members();
  }

  /** Only its condition ends a complete run before its end. */
  public static OptionalDouble stoppedAt(Store store, Status status) {
    double reached = store.contents().times()[store.lastState()];
    return status == Status.COMPLETE
            && store.problem().stop().isPresent()
            && reached != store.problem().time().end()
        ? OptionalDouble.of(reached)
        : OptionalDouble.empty();
  }

  /** The box, as both the summary and the problem's record give it. */
  static List<Map<String, Object>> axes(Problem problem) {
    List<Map<String, Object>> axes = new ArrayList<>();
    for (Axis axis : problem.domain().axes()) {
      axes.add(
          new Json()
              .with("name", axis.name())
              .with("low", axis.low())
              .with("high", axis.high())
              .with("periodic", axis.periodic())
              .members());
    }
    return axes;
  }

  private static Map<String, @Nullable Object> finite(Map<String, Double> numbers) {
    Map<String, @Nullable Object> finite = new LinkedHashMap<>();
    numbers.forEach((name, value) -> finite.put(name, finite(value)));
    return finite;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? Double.valueOf(value) : null;
  }
}
