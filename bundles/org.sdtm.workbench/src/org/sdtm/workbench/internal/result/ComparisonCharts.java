package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.Figure;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.figures.views.Colouring;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.result.Look.Entry;
import org.sdtm.workbench.internal.result.Page.Uses;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;

/** The pages that compare results with the first, at its saved times and in its domain. */
final class ComparisonCharts {
  private static final int MOST_TIMES = 201;
  private static final int NORM_SIDE = 33;
  private static final String DIFFERENCE = "difference in ";

  private final List<String> names;
  private final List<String> labels;
  private final List<Result> results;
  private final Problem first;
  private final double[] times;

  /** Refuses results that have no place, field or time in common. Legends take the labels. */
  ComparisonCharts(List<String> names, List<String> labels, List<Result> results) {
    this.names = names;
    this.labels = labels;
    this.results = results;
    first = results.getFirst().problem();
    double[] common = results.getFirst().times();
    for (int i = 1; i < results.size(); i++) {
      Problem other = results.get(i).problem();
      if (!box(other).equals(box(first))) {
        throw Faults.at(
            names.get(i),
            "its axes are %s, but those of %s are %s"
                .formatted(box(other), names.getFirst(), box(first)));
      }
      if (!other.fields().containsAll(first.fields())) {
        throw Faults.at(
            names.get(i),
            "its fields are %s, but those of %s are %s"
                .formatted(other.fields(), names.getFirst(), first.fields()));
      }
      if (!kind(other).equals(kind(first))) {
        throw Faults.at(
            names.get(i),
            "it holds %s, but %s holds %s".formatted(kind(other), names.getFirst(), kind(first)));
      }
      double[] own = results.get(i).times();
      double rounding = 1e-12 * (own[own.length - 1] - own[0]);
      common =
          Arrays.stream(common)
              .filter(t -> t >= own[0] - rounding && t <= own[own.length - 1] + rounding)
              .toArray();
      if (common.length == 0) {
        throw Faults.at(names.get(i), "it has no time in common with " + names.getFirst());
      }
    }
    times = common;
  }

  /** A mode's number is no time. */
  private static String kind(Problem problem) {
    return problem.eigen().isPresent() ? "modes" : "a solution";
  }

  private static List<String> box(Problem problem) {
    return problem.domain().axes().stream()
        .map(
            axis ->
                axis.name()
                    + " from "
                    + Numbers.rounded(axis.low(), 12)
                    + " to "
                    + Numbers.rounded(axis.high(), 12))
        .toList();
  }

  double[] times() {
    return times.clone();
  }

  List<Page> pages() {
    Page difference = page("Difference", this::difference).with(Uses.TIME, Uses.PLANE);
    List<Page> pages = new ArrayList<>();
    pages.add(page("Overlay", this::overlay).with(Uses.TIME, Uses.LINE));
    pages.add(first.domain().dimension() == 1 ? difference : difference.with(Uses.COLOURS));
    if (!first.time().steady()) {
      pages.add(page("Difference over Time", this::growth).with(Uses.PLANE));
    }
    return pages;
  }

  /** The panels for one real component of what is shown, which is given for each result. */
  private interface Drawing {
    List<Panel> draw(List<Quantity> quantity, Choice choice, Sampler sampler);
  }

  private Page page(String name, Drawing drawing) {
    return new Page(
        name,
        (choice, sampler) ->
            Figure.of(
                "",
                components(choice).stream()
                    .flatMap(quantity -> drawing.draw(quantity, choice, sampler).stream())
                    .toList()),
        Uses.FIELD,
        Uses.FORMULA);
  }

  /** As {@code [component][result]}. Each result reads a formula with its own parameters. */
  private List<List<Quantity>> components(Choice choice) {
    String text = choice.look().text(Entry.FORMULA).orElse(first.fields().get(choice.field()));
    List<List<Quantity>> all = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      String place = Entry.FORMULA.label + (i == 0 ? "" : " in " + names.get(i));
      all.add(Quantity.components(results.get(i).problem(), text, new Location(place, 0, 0)));
      if (!namesOf(all.getLast()).equals(namesOf(all.getFirst()))) {
        throw Faults.at(
            place,
            "it gives %s, but in %s it gives %s"
                .formatted(namesOf(all.getLast()), names.getFirst(), namesOf(all.getFirst())));
      }
    }
    return IntStream.range(0, all.getFirst().size())
        .mapToObj(component -> all.stream().map(each -> each.get(component)).toList())
        .toList();
  }

  private static List<String> namesOf(List<Quantity> quantities) {
    return quantities.stream().map(Quantity::name).toList();
  }

  private static boolean isUniform(List<Quantity> quantity) {
    return quantity.stream().noneMatch(Quantity::variesInSpace);
  }

  private List<Panel> overlay(List<Quantity> quantity, Choice choice, Sampler sampler) {
    return List.of(curves(quantity, choice, sampler, false));
  }

  /** Along the chosen line; a scalar or an integral, which would be flat there, against time. */
  private LineChart curves(
      List<Quantity> quantity, Choice choice, Sampler sampler, boolean subtract) {
    Slice slice = choice.slice();
    Colouring colouring = choice.look().colouring();
    boolean uniform = isUniform(quantity);
    boolean marks = uniform && first.time().steady();
    GridAxis x =
        slice.samples(
            slice.across(), uniform ? Optional.empty() : choice.zoom().x(), Sampler.LINE_SAMPLES);
    Scale t =
        marks
            ? Scale.count(first.eigen().isPresent() ? "mode" : "")
            : TimeCharts.timeScale(times, choice.zoom());
    double[] at =
        uniform
            ? Sampler.thinned(marks ? times : TimeCharts.within(times, t), MOST_TIMES)
            : now(choice);
    double[][] points = slice.line(x);
    double[] base = sample(0, quantity, sampler, at, points);
    List<Series> lines = new ArrayList<>();
    for (int i = subtract ? 1 : 0; i < results.size(); i++) {
      double[] own = i == 0 ? base : sample(i, quantity, sampler, at, points);
      lines.add(
          new Series(
                  subtract ? differenceLabel(i, at) : label(i, at),
                  uniform ? at : x.samples(),
                  colouring.shown(subtract ? minus(own, base) : own),
                  marks
                      ? Series.Style.MARKERS
                      : subtract || i == 0 ? Series.Style.SOLID : Series.Style.DASHED)
              .withColour(i));
    }
    String name = quantity.getFirst().name();
    Scale scale = colouring.scale(colouring.label((subtract ? DIFFERENCE : "") + name));
    return uniform
        ? new LineChart(name, t, scale, lines)
        : new LineChart(
            heading(name, choice) + slice.fixedExcept(slice.across()),
            SpaceCharts.along(x),
            scale,
            lines,
            Outline.borders(first, points, x));
  }

  private List<Panel> difference(List<Quantity> quantity, Choice choice, Sampler sampler) {
    if (first.domain().dimension() == 1 || isUniform(quantity)) {
      return List.of(curves(quantity, choice, sampler, true));
    }
    Slice slice = choice.slice();
    Colouring colouring = choice.look().colouring();
    GridAxis x = slice.samples(slice.across(), choice.zoom().x(), sampler.side());
    GridAxis y = slice.samples(slice.up(), choice.zoom().y(), sampler.side());
    double[][] points = slice.plane(x, y);
    double[] base = sample(0, quantity, sampler, now(choice), points);
    Scale scale =
        colouring.scale(colouring.label(DIFFERENCE + heading(quantity.getFirst().name(), choice)));
    List<Panel> maps = new ArrayList<>();
    for (int i = 1; i < results.size(); i++) {
      maps.add(
          new HeatMap(
              differenceLabel(i, now(choice)) + slice.fixedExcept(slice.across(), slice.up()),
              x,
              y,
              colouring.shown(minus(sample(i, quantity, sampler, now(choice), points), base)),
              scale,
              colouring
                  .colours()
                  .orElse(colouring.logarithmic() ? ColourMap.SEQUENTIAL : ColourMap.DIVERGING),
              true,
              slice.outline(first, x, y)));
    }
    return maps;
  }

  private List<Panel> growth(List<Quantity> quantity, Choice choice, Sampler sampler) {
    if (isUniform(quantity)) {
      return List.of(curves(quantity, choice, sampler, true));
    }
    Slice slice = choice.slice();
    double[][] points =
        first.domain().dimension() == 1
            ? slice.line(slice.samples(0, Optional.empty(), Sampler.LINE_SAMPLES))
            : slice.plane(
                slice.samples(slice.across(), Optional.empty(), NORM_SIDE),
                slice.samples(slice.up(), Optional.empty(), NORM_SIDE));
    int count = points[0].length;
    Scale t = TimeCharts.timeScale(times, choice.zoom());
    double[] shown = Sampler.thinned(TimeCharts.within(times, t), MOST_TIMES);
    double[] base = sample(0, quantity, sampler, shown, points);
    List<Series> lines = new ArrayList<>();
    for (int i = 1; i < results.size(); i++) {
      double[] gaps = minus(sample(i, quantity, sampler, shown, points), base);
      double[] norms = new double[shown.length];
      Arrays.setAll(
          norms,
          at ->
              Math.sqrt(
                  Arrays.stream(gaps, at * count, (at + 1) * count)
                      .filter(gap -> !Double.isNaN(gap))
                      .map(gap -> gap * gap)
                      .average()
                      .orElse(Double.NaN)));
      lines.add(
          new Series(differenceLabel(i, shown), shown, norms, Series.Style.SOLID).withColour(i));
    }
    String title =
        "Root mean square over "
            + count
            + " points"
            + slice.fixedExcept(slice.across(), slice.up());
    return List.of(
        new LineChart(
            title,
            t,
            choice.look().colouring().scale(DIFFERENCE + quantity.getFirst().name()),
            lines));
  }

  /** At each time and point, points fastest; or just at each time, if it does not vary in space. */
  private double[] sample(
      int index, List<Quantity> quantity, Sampler sampler, double[] at, double[][] points) {
    Result result = results.get(index);
    return isUniform(quantity)
        ? sampler.probe(result).overTime(List.of(quantity.get(index)), at)[0]
        : sampler.times(result, quantity.get(index), at, points);
  }

  private static double[] minus(double[] values, double[] base) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k] - base[k]).toArray();
  }

  /** Interpolation adds an error that could pass for a difference between the runs. */
  private String label(int index, double[] at) {
    double[] saved = results.get(index).times();
    double rounding = 1e-9 * (saved[saved.length - 1] - saved[0]);
    boolean exact =
        Arrays.stream(at)
            .allMatch(t -> Arrays.stream(saved).anyMatch(each -> Math.abs(each - t) <= rounding));
    return labels.get(index) + (exact ? "" : " (interpolated in time)");
  }

  private String differenceLabel(int index, double[] at) {
    String form = labels.getFirst().contains(" ") ? "(%s) − (%s)" : "%s − %s";
    return form.formatted(label(index, at), labels.getFirst());
  }

  private double[] now(Choice choice) {
    return new double[] {times[choice.state()]};
  }

  private String heading(String name, Choice choice) {
    String moment = first.eigen().isPresent() ? ", mode " : " at t = ";
    return name
        + (first.time().steady() && first.eigen().isEmpty()
            ? ""
            : moment + Numbers.brief(times[choice.state()]));
  }
}
