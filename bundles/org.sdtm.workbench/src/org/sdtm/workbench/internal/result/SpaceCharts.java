package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sdtm.figures.Figure;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Layout;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Overlay;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Scene;
import org.sdtm.figures.Series;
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
import org.sdtm.problem.Problem;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.chart.Zoom;
import org.sdtm.workbench.internal.result.Look.Entry;
import org.sdtm.workbench.internal.support.Numbers;

/** The charts of a result in space, at one time. */
final class SpaceCharts {
  private final Depiction shown;
  private final Result result;
  private final Problem problem;

  SpaceCharts(Depiction shown) {
    this.shown = shown;
    result = shown.result();
    problem = result.problem();
  }

  static Scale along(GridAxis x) {
    return Scale.linear(x.label()).within(x.low(), x.high());
  }

  /** A map, or in 1D a profile. */
  Figure solution(Choice choice, Sampler sampler) {
    if (problem.domain().dimension() == 1) {
      return profile(choice, sampler);
    }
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
    double[][] points = slice.plane(x, y);
    Outline outline =
        overlays.withCells(Outline.of(problem, points, x, y), result, choice.state(), plane);
    Overlay flow = overlays.flows(probe, now(choice), plane).getFirst();
    Iterator<double[]> maps =
        List.of(
                sampler.map(
                    probe,
                    shown.quantities(choice),
                    now(choice),
                    plane,
                    points,
                    choice.look().colouring()))
            .iterator();
    return shown.each(
        choice,
        quantity -> {
          double[] values = maps.next();
          Bar bar = shown.bar(quantity, choice, values);
          String title =
              shown.heading(quantity.name(), choice)
                  + slice.fixedExcept(slice.across(), slice.up());
          return overlays.contoured(
              new HeatMap(
                  title,
                  x,
                  y,
                  choice.look().colouring().shown(values),
                  bar.scale(),
                  bar.colours(),
                  true,
                  outline),
              flow);
        });
  }

  Figure profile(Choice choice, Sampler sampler) {
    Slice slice = choice.slice();
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), Sampler.LINE_SAMPLES);
    double[][] points = slice.line(x);
    return shown.each(
        choice,
        quantity -> {
          double[] values = sampler.times(result, quantity, now(choice), points);
          return new LineChart(
              shown.heading(quantity.name(), choice) + slice.fixedExcept(slice.across()),
              along(x),
              shown.scale(quantity, choice, values),
              shown.withExact(
                  choice,
                  x.samples(),
                  values,
                  exact -> slice.evaluate(exact, shown.time(choice), points)),
              Outline.borders(problem, points, x));
        });
  }

  Figure lineCut(Choice choice, Sampler sampler) {
    Line line = choice.look().line(problem.domain());
    View view = view(View.Kind.PROFILES, choice, Map.of(), Optional.of(line), Colouring.of(false));
    Iterator<Panel> charts = panels(view, sampler, _ -> {});
    String end =
        line.to().stream()
            .map(Numbers::brief)
            .collect(Collectors.joining(", ", ", on the line to (", ")"));
    return shown.each(
        choice,
        quantity -> {
          LineChart chart = (LineChart) charts.next();
          double[] x = chart.series().getFirst().x();
          double[] values = chart.series().getFirst().y();
          Interval part = Zoom.clip(choice.zoom().x(), new Interval(0, x[x.length - 1]));
          return new LineChart(
              shown.heading(quantity.name(), choice) + end,
              chart.x().within(part.low(), part.high()),
              shown.scale(quantity, choice, values),
              List.of(
                  new Series("", x, choice.look().colouring().shown(values), Series.Style.SOLID)),
              chart.events());
        });
  }

  Figure solid(Choice choice, Sampler sampler) {
    Map<String, Double> held = new HashMap<>();
    for (int axis = 3; axis < problem.domain().dimension(); axis++) {
      held.put(problem.domain().axisNames().get(axis), choice.slice().point().get(axis));
    }
    List<String> notes = new ArrayList<>();
    View view = view(View.Kind.SOLID, choice, held, Optional.empty(), choice.look().colouring());
    Iterator<Panel> scenes = panels(view, sampler, notes::add);
    String remarks =
        choice.slice().fixedExcept(0, 1, 2)
            + Unconfirmed.remark(result, shown.time(choice))
            + notes.stream().map(note -> " (" + note + ")").findFirst().orElse("");
    return shown.each(
        choice,
        quantity -> {
          Scene scene = (Scene) scenes.next();
          Bar bar =
              choice.fixedScale()
                  ? shown.bar(quantity, choice, scene.values())
                  : new Bar(scene.bar(), scene.colours());
          return new Scene(
              scene.title() + remarks,
              scene.axes(),
              scene.surface(),
              scene.values(),
              scene.veil(),
              bar.scale(),
              scene.marks().isEmpty() ? bar.colours() : scene.colours(),
              scene.marks(),
              scene.camera());
        });
  }

  /** One for each quantity. */
  private Iterator<Panel> panels(View view, Sampler sampler, Consumer<String> notes) {
    return new ResultViews(sampler.probe(result), view, Optional.empty(), notes)
        .figure()
        .panels()
        .iterator();
  }

  /** What {@code sdtm plot} would be asked for. */
  private View view(
      View.Kind kind,
      Choice choice,
      Map<String, Double> held,
      Optional<Line> line,
      Colouring colouring) {
    Optional<String> formula = choice.look().text(Entry.FORMULA);
    return new View(
        kind,
        formula.isPresent() ? List.of() : List.of(shown.field(choice)),
        formula.stream().toList(),
        problem.time().steady() && problem.eigen().isEmpty()
            ? List.of()
            : List.of(shown.time(choice)),
        held,
        line,
        colouring,
        Decoration.NONE,
        kind == View.Kind.SOLID ? choice.look().solid() : Solid.PLAIN,
        false);
  }

  private double[] now(Choice choice) {
    return new double[] {shown.time(choice)};
  }
}
