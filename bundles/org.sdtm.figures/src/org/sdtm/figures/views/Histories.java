package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.SavedState;
import org.sdtm.figures.Events;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.results.Result;

/** What a run measured over time, with its redraws marked. */
final class Histories {
  private final Result result;
  private final double[] times;
  private final Map<String, double[]> measures;
  private final List<Events> events = new ArrayList<>();

  Histories(Result result) {
    this.result = result;
    times = result.times();
    measures = result.histories();
    events.add(new Events("redraw", result.redraws().stream().map(Redraw::time).toList()));
    events.addAll(Unconfirmed.marks(result));
  }

  /** Leaves out a panel that would have nothing to show. */
  List<LineChart> panels(List<Integer> fields) {
    List<Series> errors =
        new ArrayList<>(series(SavedState.FIT_ERROR, "fit error", Series.Style.DASHED));
    for (int field : fields) {
      String name = result.problem().fields().get(field);
      errors.addAll(series(SavedState.ERROR + "." + name, "error of " + name, Series.Style.SOLID));
    }
    return Stream.of(
            chart("Errors", Scale.log("relative L2 error"), errors),
            single("Time step", Scale.log("dt"), SavedState.STEP),
            single("Rank", Scale.count("functions"), SavedState.RANK),
            single("Weight range", Scale.log("r"), SavedState.WEIGHT_RANGE))
        // That of cells is a constant, which tells nothing about the run.
        .limit(Probe.isOnCells(result) ? 3 : 4)
        .filter(chart -> !chart.series().isEmpty())
        .toList();
  }

  /** A value that never changes is hard to read off such an axis, so the title gives it. */
  private LineChart single(String title, Scale scale, String measure) {
    List<String> distinct =
        Arrays.stream(history(measure))
            .filter(Double::isFinite)
            .mapToObj(Choices::number)
            .distinct()
            .limit(2)
            .toList();
    return chart(
        distinct.size() == 1 ? title + ": " + distinct.getFirst() : title,
        scale,
        series(measure, "", Series.Style.SOLID));
  }

  private LineChart chart(String title, Scale scale, List<Series> series) {
    Scale time =
        times.length == 1
            ? Scale.linear("t")
            : Scale.linear("t").within(times[0], times[times.length - 1]);
    return new LineChart(title, time, scale, series, events);
  }

  private List<Series> series(String measure, String name, Series.Style style) {
    double[] values = history(measure);
    return Arrays.stream(values).anyMatch(value -> value > 0)
        ? List.of(new Series(name, times, values, style))
        : List.of();
  }

  private double[] history(String measure) {
    return measures.getOrDefault(measure, new double[0]);
  }
}
