package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.Figure;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.Unconfirmed;
import org.sdtm.figures.views.View;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.results.Result;
import org.sdtm.studies.FrequencyStudy;
import org.sdtm.studies.Lab;
import org.sdtm.studies.Spectrum;
import org.sdtm.studies.StudyCharts;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.chart.Zoom;
import org.sdtm.workbench.internal.result.Page.Uses;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;

/** The pages of one result. */
public final class ResultCharts {
  private static final int MOST_HISTORY = 2001;

  private final Result result;
  private final Problem problem;
  private final double[] times;
  private final Map<Integer, FieldRange> ranges = new ConcurrentHashMap<>();
  private final Map<Integer, Figure> histories = new ConcurrentHashMap<>();

  ResultCharts(Result result) {
    this.result = result;
    problem = result.problem();
    times = result.times();
  }

  /** A quick picture of the first field at the last saved time. */
  public static Figure latest(Result result) {
    Choice choice =
        new Choice(
            0, result.lastState(), Slice.middle(result.problem().domain()), false, Zoom.NONE);
    return new ResultCharts(result).solution(choice, new Sampler(true, () -> false));
  }

  List<Page> pages() {
    List<Page> pages = new ArrayList<>();
    pages.add(new Page("Solution", this::solution, Uses.FIELD, Uses.TIME, Uses.PLANE, Uses.SCALE));
    if (problem.domain().dimension() > 1) {
      pages.add(new Page("Profile", this::profile, Uses.FIELD, Uses.TIME, Uses.LINE, Uses.SCALE));
    }
    if (!problem.time().steady()) {
      pages.add(new Page("Space-Time", this::spaceTime, Uses.FIELD, Uses.LINE, Uses.SCALE));
      pages.add(new Page("History", this::history, Uses.FIELD, Uses.POINT, Uses.SCALE));
      pages.add(new Page("Diagnostics", this::diagnostics, Uses.FIELD));
    }
    pages.add(new Page("Spectrum", this::spectrum, Uses.FIELD, Uses.TIME));
    return pages;
  }

  private Figure solution(Choice choice, Sampler sampler) {
    if (problem.domain().dimension() == 1) {
      return profile(choice, sampler);
    }
    Slice slice = choice.slice();
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), sampler.side());
    GridAxis y = slice.samples(slice.up(), choice.zoom().y(), sampler.side());
    double[] values = sampler.state(result, choice.field(), choice.state(), slice.plane(x, y));
    String fixed = slice.fixedExcept(slice.across(), slice.up());
    Scale bar = scale(choice, values);
    return Figure.of(
        map(heading(choice) + fixed, x, y, values, bar, true).outlined(slice.outline(x, y)));
  }

  private Figure profile(Choice choice, Sampler sampler) {
    Slice slice = choice.slice();
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), Sampler.LINE_SAMPLES);
    double[] values = sampler.state(result, choice.field(), choice.state(), slice.line(x));
    List<Series> lines =
        withExact(
            choice,
            x.samples(),
            values,
            exact -> slice.evaluate(exact, times[choice.state()], slice.line(x)));
    String fixed = slice.fixedExcept(slice.across());
    return Figure.of(
        new LineChart(heading(choice) + fixed, along(x), scale(choice, values), lines));
  }

  private List<Series> withExact(
      Choice choice, double[] x, double[] values, Function<Expr, double[]> evaluate) {
    if (!problem.exact().containsKey(choice.field())) {
      return List.of(new Series("", x, values, Series.Style.SOLID));
    }
    return List.of(
        new Series(field(choice), x, values, Series.Style.SOLID),
        new Series(
            "exact", x, evaluate.apply(problem.exact().get(choice.field())), Series.Style.DASHED));
  }

  /** A fixed scale is one for all times, slices, zooms and pages. */
  private Scale scale(Choice choice, double[] shown) {
    Scale free = Scale.linear(field(choice));
    return choice.fixedScale()
        ? ranges.computeIfAbsent(choice.field(), k -> new FieldRange(result, k)).fix(free, shown)
        : free;
  }

  private Figure spaceTime(Choice choice, Sampler sampler) {
    if (times.length < 2) {
      throw Faults.at(problem.title(), "only the first state was saved");
    }
    Slice slice = choice.slice();
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), 2 * sampler.side() - 1);
    Interval span = Zoom.clip(choice.zoom().y(), new Interval(times[0], times[times.length - 1]));
    GridAxis t = new GridAxis("t", span.low(), span.high(), sampler.side());
    double[] values = sampler.times(result, choice.field(), t.samples(), slice.line(x));
    return Figure.of(
        map(
                field(choice) + slice.fixedExcept(slice.across()),
                x,
                t,
                values,
                scale(choice, values),
                false)
            .marked(Unconfirmed.marks(result)));
  }

  private Figure history(Choice choice, Sampler sampler) {
    double[][] point = choice.slice().repeated(1);
    Scale t = timeScale(times, choice.zoom());
    double[] shown = Sampler.thinned(within(times, t), MOST_HISTORY);
    double[] values = sampler.times(result, choice.field(), shown, point);
    String place = choice.slice().fixedExcept().substring(2);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw Faults.at(
          place, "this point is outside the domain; type another, or click on the solution");
    }
    List<Series> lines =
        withExact(
            choice,
            shown,
            values,
            exact ->
                Arrays.stream(shown)
                    .map(time -> choice.slice().evaluate(exact, time, point)[0])
                    .toArray());
    return Figure.of(
        new LineChart(
            field(choice) + " at " + place,
            t,
            scale(choice, values),
            lines,
            Unconfirmed.marks(result)));
  }

  private Figure diagnostics(Choice choice, Sampler sampler) {
    Figure whole =
        histories.computeIfAbsent(
            choice.field(),
            _ ->
                new ResultViews(
                        result,
                        new View(
                            View.Kind.HISTORY, List.of(field(choice)), List.of(), Map.of(), false),
                        _ -> {})
                    .figure());
    Scale t = timeScale(times, choice.zoom());
    return Figure.of(
        "",
        whole.panels().stream()
            .map(LineChart.class::cast)
            .map(
                chart -> new LineChart(chart.title(), t, chart.y(), chart.series(), chart.events()))
            .toList());
  }

  private Figure spectrum(Choice choice, Sampler sampler) {
    Lab lab = new Lab(Extensions.installed(), DenseAlgebra.fastest(), RunObserver.SILENT);
    List<Spectrum> spectra =
        new FrequencyStudy(lab, problem)
            .spectra(points -> sampler.state(result, choice.field(), choice.state(), points));
    List<Series> lines = new ArrayList<>();
    for (int axis = 0; axis < spectra.size(); axis++) {
      Spectrum spectrum = spectra.get(axis);
      String name =
          (spectrum.periodic() ? "Fourier modes along " : "Chebyshev degrees along ")
              + problem.domain().axisNames().get(axis);
      lines.add(
          StudyCharts.amplitudes(name, spectrum, spectrum.amplitudes().length, Series.Style.SOLID));
    }
    Interval modes = Zoom.clip(choice.zoom().x(), new Interval(0, lines.getFirst().x().length - 1));
    return Figure.of(
        new LineChart(
            "Spectrum of " + heading(choice),
            Scale.count("mode").within(modes.low(), modes.high()),
            Scale.log("amplitude"),
            lines));
  }

  /** In diverging colours about zero if the values go well to both sides of it. */
  static HeatMap map(
      String title, GridAxis x, GridAxis y, double[] values, Scale bar, boolean toScale) {
    Interval span = bar.span(Arrays.stream(values));
    double size = Math.max(-span.low(), span.high());
    return Math.min(-span.low(), span.high()) > size / 4
        ? new HeatMap(title, x, y, values, bar.within(-size, size), ColourMap.DIVERGING, toScale)
        : new HeatMap(title, x, y, values, bar, ColourMap.SEQUENTIAL, toScale);
  }

  static Scale along(GridAxis x) {
    return Scale.linear(x.label()).within(x.low(), x.high());
  }

  static Scale timeScale(double[] times, Zoom zoom) {
    Interval span = Zoom.clip(zoom.x(), Scale.linear("t").span(Arrays.stream(times)));
    return Scale.linear("t").within(span.low(), span.high());
  }

  /** The times on a scale, and one more at each end so that a line reaches its edges. */
  static double[] within(double[] times, Scale scale) {
    Interval span = scale.span(Arrays.stream(times));
    return IntStream.range(0, times.length)
        .filter(
            i ->
                times[Math.min(times.length - 1, i + 1)] >= span.low()
                    && times[Math.max(0, i - 1)] <= span.high())
        .mapToDouble(i -> times[i])
        .toArray();
  }

  private String field(Choice choice) {
    return problem.fields().get(choice.field());
  }

  private String heading(Choice choice) {
    return field(choice)
        + (problem.time().steady() ? "" : " at t = " + Numbers.brief(times[choice.state()]))
        + Unconfirmed.remark(result, times[choice.state()]);
  }
}
