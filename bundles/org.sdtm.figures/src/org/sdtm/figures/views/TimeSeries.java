package org.sdtm.figures.views;

import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.problem.EigenRequest;
import org.sdtm.results.Quantity;

/** Charts of quantities that are one number at each saved time, such as integrals. */
final class TimeSeries {
  /** Up to so many times are marked, as the straight lines between them say little. */
  private static final int MOST_MARKED = 30;

  private TimeSeries() {}

  static List<LineChart> of(Probe probe, List<Quantity> quantities, View view) {
    double[] times = probe.result().times();
    double[][] values = probe.overTime(quantities, times);
    Colouring colouring = view.colouring();
    Series.Style style =
        times.length <= MOST_MARKED ? Series.Style.SOLID_WITH_MARKERS : Series.Style.SOLID;
    List<Series> lines =
        IntStream.range(0, values.length)
            .mapToObj(
                q ->
                    new Series(
                        colouring.label(quantities.get(q).name()),
                        times,
                        colouring.shown(values[q]),
                        style))
            .toList();
    if (view.together()) {
      return List.of(chart(probe, colouring.scale(""), lines));
    }
    return lines.stream()
        .map(
            line ->
                chart(
                    probe,
                    colouring.scale(line.name()),
                    List.of(new Series("", times, line.y(), style))))
        .toList();
  }

  private static LineChart chart(Probe probe, Scale scale, List<Series> lines) {
    return new LineChart(
        "",
        Scale.linear(probe.result().problem().eigen().isPresent() ? EigenRequest.MODE : "t"),
        scale,
        lines,
        Unconfirmed.marks(probe.result()));
  }
}
