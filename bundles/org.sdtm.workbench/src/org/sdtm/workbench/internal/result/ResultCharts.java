package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.Figure;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Layout;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Overlay;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Scene;
import org.sdtm.figures.Series;
import org.sdtm.figures.views.BetweenTimes;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Colouring.Bar;
import org.sdtm.figures.views.Decoration;
import org.sdtm.figures.views.Lattice;
import org.sdtm.figures.views.Overlays;
import org.sdtm.figures.views.Probe;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.Solid;
import org.sdtm.figures.views.Unconfirmed;
import org.sdtm.figures.views.View;
import org.sdtm.figures.views.View.Line;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import org.sdtm.studies.FrequencyStudy;
import org.sdtm.studies.Lab;
import org.sdtm.studies.Spectrum;
import org.sdtm.studies.StudyCharts;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.chart.Zoom;
import org.sdtm.workbench.internal.result.Look.Entry;
import org.sdtm.workbench.internal.result.Page.Uses;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;

/** The pages of one result. */
public final class ResultCharts {
  private static final int MOST_HISTORY = 2001;

  /** A fixed logarithmic scale spans six decades, as a free one does. */
  private static final double LOG_DEPTH = 1e-6;

  private final Result result;
  private final Problem problem;
  private final double[] times;
  private final Map<String, FieldRange> ranges = new ConcurrentHashMap<>();
  private final Map<Integer, Figure> histories = new ConcurrentHashMap<>();

  ResultCharts(Result result) {
    this.result = result;
    problem = result.problem();
    times = result.times();
  }

  /** A quick picture of the first field at the last saved time. */
  public static Figure latest(Result result) {
    return new ResultCharts(result).solution(last(result), new Sampler(true, () -> false));
  }

  /** The one picture that says most about the first field: on a line, that is all its history. */
  public static Panel overview(Result result) {
    ResultCharts charts = new ResultCharts(result);
    Page.Drawing drawing =
        result.problem().domain().dimension() == 1 && result.stateCount() > 2
            ? charts::spaceTime
            : charts::solution;
    return drawing.draw(last(result), new Sampler(false, () -> false)).panels().getFirst();
  }

  private static Choice last(Result result) {
    return new Choice(
        0,
        result.lastState(),
        Slice.middle(result.problem().domain()),
        false,
        Zoom.NONE,
        Look.PLAIN);
  }

  List<Page> pages() {
    List<Page> pages = new ArrayList<>();
    int dimension = problem.domain().dimension();
    Page solution = page("Solution", this::solution).with(Uses.TIME, Uses.PLANE);
    // By its name, as a result must open without the plug-in of its basis.
    if (dimension > 1
        && "cells".equals(result.settings().tables().getOrDefault("basis", Map.of()).get("kind"))) {
      solution = solution.with(Uses.CELLS);
    }
    pages.add(dimension == 1 ? solution : solution.with(Uses.COLOURS, Uses.CONTOURS, Uses.FLOW));
    if (dimension > 2) {
      pages.add(page("3D", this::solid).with(Uses.TIME, Uses.COLOURS, Uses.SOLID));
    }
    if (dimension > 1) {
      pages.add(page("Profile", this::profile).with(Uses.TIME, Uses.LINE));
      pages.add(page("Line Cut", this::lineCut).with(Uses.TIME, Uses.ENDS));
    }
    if (!problem.time().steady()) {
      pages.add(page("Space-Time", this::spaceTime).with(Uses.LINE, Uses.COLOURS, Uses.CONTOURS));
      pages.add(page("History", this::history).with(Uses.POINT));
      pages.add(new Page("Diagnostics", this::diagnostics, Uses.FIELD));
    }
    pages.add(new Page("Spectrum", this::spectrum, Uses.FIELD, Uses.TIME));
    return pages;
  }

  private static Page page(String name, Page.Drawing drawing) {
    return new Page(name, drawing, Uses.FIELD, Uses.FORMULA, Uses.SCALE);
  }

  private Figure solution(Choice choice, Sampler sampler) {
    if (problem.domain().dimension() == 1) {
      return profile(choice, sampler);
    }
    Quantity quantity = quantity(choice);
    Overlays overlays = new Overlays(problem, choice.look().decoration(true));
    Probe probe = sampler.probe(result);
    Slice slice = choice.slice();
    GridAxis across = slice.samples(slice.across(), choice.zoom().x(), 2);
    GridAxis up = slice.samples(slice.up(), choice.zoom().y(), 2);
    double stretch = Math.sqrt(Layout.drawn(across.length() / up.length()));
    GridAxis x = across.resampled((int) (sampler.side(probe) * stretch));
    GridAxis y = up.resampled((int) (sampler.side(probe) / stretch));
    Lattice plane =
        Lattice.along(slice.point(), List.of(slice.across(), slice.up()), List.of(x, y));
    double[] values = sampler.times(result, quantity, now(choice), plane.coordinates());
    String title = heading(quantity.name(), choice) + slice.fixedExcept(slice.across(), slice.up());
    HeatMap map =
        map(choice, title, x, y, values, true)
            .outlined(
                overlays.withCells(slice.outline(problem, x, y), result, choice.state(), plane));
    return Figure.of(overlays.contoured(map, overlays.flows(probe, now(choice), plane).getFirst()));
  }

  private Figure solid(Choice choice, Sampler sampler) {
    Map<String, Double> held = new HashMap<>();
    for (int axis = 3; axis < problem.domain().dimension(); axis++) {
      held.put(problem.domain().axisNames().get(axis), choice.slice().point().get(axis));
    }
    Colouring colouring = choice.look().colouring();
    List<String> notes = new ArrayList<>();
    View view = view(View.Kind.SOLID, choice, held, Optional.empty(), colouring);
    Scene scene =
        (Scene)
            new ResultViews(sampler.probe(result), view, Optional.empty(), notes::add)
                .figure()
                .panels()
                .getFirst();
    Bar bar =
        choice.fixedScale() ? bar(choice, scene.values()) : new Bar(scene.bar(), scene.colours());
    return Figure.of(
        new Scene(
            scene.title()
                + choice.slice().fixedExcept(0, 1, 2)
                + Unconfirmed.remark(result, times[choice.state()])
                + notes.stream().map(note -> " (" + note + ")").findFirst().orElse(""),
            scene.axes(),
            scene.surface(),
            scene.values(),
            scene.veil(),
            bar.scale(),
            scene.marks().isEmpty() ? bar.colours() : scene.colours(),
            scene.marks(),
            scene.camera()));
  }

  private Figure lineCut(Choice choice, Sampler sampler) {
    Line line = choice.look().line(problem.domain());
    View view = view(View.Kind.PROFILES, choice, Map.of(), Optional.of(line), Colouring.of(false));
    LineChart chart =
        (LineChart)
            new ResultViews(sampler.probe(result), view, Optional.empty(), _ -> {})
                .figure()
                .panels()
                .getFirst();
    double[] x = chart.series().getFirst().x();
    double[] values = chart.series().getFirst().y();
    Interval part = Zoom.clip(choice.zoom().x(), new Interval(0, x[x.length - 1]));
    return Figure.of(
        new LineChart(
            heading(quantity(choice).name(), choice)
                + line.to().stream()
                    .map(Numbers::brief)
                    .collect(Collectors.joining(", ", ", on the line to (", ")")),
            chart.x().within(part.low(), part.high()),
            scale(choice, values),
            List.of(
                new Series("", x, choice.look().colouring().shown(values), Series.Style.SOLID))));
  }

  /** What {@code sdtm plot} would be asked for. */
  private View view(
      View.Kind kind,
      Choice choice,
      Map<String, Double> held,
      Optional<Line> line,
      Colouring colouring) {
    Quantity quantity = quantity(choice);
    Optional<String> formula = choice.look().text(Entry.FORMULA);
    return new View(
        kind,
        formula.isPresent() ? List.of() : List.of(quantity.name()),
        formula.stream().toList(),
        problem.time().steady() && problem.eigen().isEmpty()
            ? List.of()
            : List.of(times[choice.state()]),
        held,
        line,
        colouring,
        Decoration.NONE,
        kind == View.Kind.SOLID ? choice.look().solid() : Solid.PLAIN,
        false);
  }

  private Figure profile(Choice choice, Sampler sampler) {
    Slice slice = choice.slice();
    Quantity quantity = quantity(choice);
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), Sampler.LINE_SAMPLES);
    double[] values = sampler.times(result, quantity, now(choice), slice.line(x));
    List<Series> lines =
        withExact(
            choice,
            x.samples(),
            values,
            exact -> slice.evaluate(exact, times[choice.state()], slice.line(x)));
    String title = heading(quantity.name(), choice) + slice.fixedExcept(slice.across());
    return Figure.of(new LineChart(title, along(x), scale(choice, values), lines));
  }

  private List<Series> withExact(
      Choice choice, double[] x, double[] values, Function<Expr, double[]> evaluate) {
    Colouring colouring = choice.look().colouring();
    if (choice.look().text(Entry.FORMULA).isPresent()
        || !problem.exact().containsKey(choice.field())) {
      return List.of(new Series("", x, colouring.shown(values), Series.Style.SOLID));
    }
    double[] exact = evaluate.apply(problem.exact().get(choice.field()));
    return List.of(
        new Series(field(choice), x, colouring.shown(values), Series.Style.SOLID),
        new Series("exact", x, colouring.shown(exact), Series.Style.DASHED));
  }

  /** A fixed scale is one for all times, slices, zooms and pages. A typed range goes before it. */
  private Scale scale(Choice choice, double[] values) {
    Quantity quantity = quantity(choice);
    Colouring colouring = choice.look().colouring();
    Scale free = colouring.scale(colouring.label(quantity.name()));
    if (!choice.fixedScale() || free.limits().isPresent() || !quantity.variesInSpace()) {
      return free;
    }
    Interval whole =
        ranges
            .computeIfAbsent(quantity.text(), _ -> new FieldRange(result, quantity))
            .including(values);
    double size = Math.max(-whole.low(), whole.high());
    return free.logarithmic()
        ? free.within(LOG_DEPTH * size, size)
        : free.within(whole.low(), whole.high());
  }

  private Bar bar(Choice choice, double[] values) {
    Colouring colouring = choice.look().colouring();
    Scale scale = scale(choice, values);
    double[] spanned =
        scale
            .limits()
            .map(ends -> new double[] {ends.low(), ends.high()})
            .orElseGet(() -> colouring.shown(values));
    return colouring.bar(scale.label(), List.of(spanned));
  }

  private HeatMap map(
      Choice choice, String title, GridAxis x, GridAxis y, double[] values, boolean toScale) {
    Bar bar = bar(choice, values);
    return new HeatMap(
        title, x, y, choice.look().colouring().shown(values), bar.scale(), bar.colours(), toScale);
  }

  private Figure spaceTime(Choice choice, Sampler sampler) {
    if (times.length < 2) {
      throw Faults.at(problem.title(), "only the first state was saved");
    }
    Slice slice = choice.slice();
    Quantity quantity = quantity(choice);
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), 2 * sampler.side() - 1);
    Interval span = Zoom.clip(choice.zoom().y(), new Interval(times[0], times[times.length - 1]));
    GridAxis t = new GridAxis("t", span.low(), span.high(), sampler.side());
    double[] saved = Sampler.thinned(around(span), t.count());
    double[][] states =
        Arrays.stream(sampler.probe(result).at(List.of(quantity), saved, slice.line(x)))
            .map(state -> state[0])
            .toArray(double[][]::new);
    double[] values = BetweenTimes.fill(saved, states, t);
    HeatMap map =
        map(choice, quantity.name() + slice.fixedExcept(slice.across()), x, t, values, false)
            .marked(Unconfirmed.marks(result));
    return Figure.of(
        new Overlays(problem, choice.look().decoration(false)).contoured(map, Overlay.NONE));
  }

  /** The saved times of a span, with those beside it that the slopes at its ends are taken from. */
  private double[] around(Interval span) {
    int first = Numbers.nearest(times, span.low());
    int last = Numbers.nearest(times, span.high());
    return Arrays.copyOfRange(times, Math.max(0, first - 3), Math.min(times.length, last + 4));
  }

  /** At the chosen point, unless the formula is one number for each time. */
  private Figure history(Choice choice, Sampler sampler) {
    Quantity quantity = quantity(choice);
    double[][] point = choice.slice().repeated(1);
    Scale t = timeScale(times, choice.zoom());
    double[] shown = Sampler.thinned(within(times, t), MOST_HISTORY);
    String place = choice.slice().fixedExcept().substring(2);
    boolean local = quantity.variesInSpace();
    if (local && !result.containing(point).test(0)) {
      throw Faults.at(
          place, "this point is outside the domain; type another, or click on the solution");
    }
    double[] values =
        local
            ? sampler.times(result, quantity, shown, point)
            : sampler.probe(result).overTime(List.of(quantity), shown)[0];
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
            quantity.name() + (local ? " at " + place : ""),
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
            "Spectrum of " + heading(field(choice), choice),
            Scale.count("mode").within(modes.low(), modes.high()),
            Scale.log("amplitude"),
            lines));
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

  private Quantity quantity(Choice choice) {
    return choice
        .look()
        .text(Entry.FORMULA)
        .map(text -> Quantity.parse(problem, text, new Location(Entry.FORMULA.label, 0, 0)))
        .orElseGet(() -> Quantity.fields(problem).get(choice.field()));
  }

  private double[] now(Choice choice) {
    return new double[] {times[choice.state()]};
  }

  private String heading(String name, Choice choice) {
    if (problem.eigen().isPresent()) {
      return "%s, mode %d: %s = %s"
          .formatted(
              name,
              choice.state() + 1,
              problem.eigen().get().name(),
              result.eigenvalue(choice.state(), 6));
    }
    return name
        + (problem.time().steady() ? "" : " at t = " + Numbers.brief(times[choice.state()]))
        + Unconfirmed.remark(result, times[choice.state()]);
  }
}
