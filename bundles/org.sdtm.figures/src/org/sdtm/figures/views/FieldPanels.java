package org.sdtm.figures.views;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Panels of fields, or of their errors, over a slice. */
final class FieldPanels {
  private static final int MOST_ROWS = 401;
  private static final int ROWS_AT_ONCE = 1 << 20;

  /** A field with less than this share of its range on one side of zero counts as of one sign. */
  private static final double ONE_SIGNED = 0.1;

  private final Result result;
  private final Slice slice;
  private final Optional<Yardstick> yardstick;
  private final boolean logarithmic;
  private final double[] times;

  /** By state, then field and point. */
  private final Map<Integer, double[][]> evaluated = new HashMap<>();

  /** With a yardstick, the panels show the distance from it. */
  FieldPanels(Result result, Slice slice, Optional<Yardstick> yardstick, boolean logarithmic) {
    this.result = result;
    this.slice = slice;
    this.yardstick = yardstick;
    this.logarithmic = logarithmic;
    times = result.times();
  }

  LineChart profiles(int field, List<Integer> states) {
    double[] x = slice.along(0).samples();
    List<Series> series =
        states.stream()
            .map(state -> new Series(moment(state), x, values(state, field), Series.Style.SOLID))
            .toList();
    return new LineChart("", Scale.linear(slice.along(0).label()), scale(field), series);
  }

  /** One chart for each state, all with the same scale. */
  List<LineChart> movingProfile(int field, List<Integer> states) {
    Interval span = scale(field).span(Arrays.stream(values(states, field)));
    double margin = 0.05 * span.length();
    Scale shared = within(field, new Interval(span.low() - margin, span.high() + margin));
    return states.stream()
        .map(
            state ->
                new LineChart(
                    at(result.problem().fields().get(field), state),
                    Scale.linear(slice.along(0).label()),
                    shared,
                    List.of(
                        new Series(
                            "",
                            slice.along(0).samples(),
                            values(state, field),
                            Series.Style.SOLID))))
        .toList();
  }

  private Scale within(int field, Interval span) {
    return logarithmic
        ? scale(field).within(Math.pow(10, span.low()), Math.pow(10, span.high()))
        : scale(field).within(span.low(), span.high());
  }

  /** Needs two states. Saved times are evenly spaced. */
  HeatMap spaceTime(int field) {
    List<Integer> states = Choices.spread(times.length, MOST_ROWS);
    GridAxis time = new GridAxis("t", times[0], times[times.length - 1], states.size());
    double[] values = values(states, field);
    return new HeatMap("", slice.along(0), time, values, scale(field), colours(values), false)
        .marked(Unconfirmed.marks(result));
  }

  /** One map for each state, all with the same colours. */
  List<HeatMap> maps(int field, List<Integer> states) {
    double[] all = values(states, field);
    ColourMap colours = colours(all);
    Scale shared = within(field, HeatMap.span(all, scale(field), colours));
    String name = result.problem().fields().get(field);
    Outline outline =
        Outline.of(result.problem().domain(), slice.coordinates(), slice.along(0), slice.along(1));
    return states.stream()
        .map(
            state ->
                new HeatMap(
                        at(name, state),
                        slice.along(0),
                        slice.along(1),
                        values(state, field),
                        shared,
                        colours,
                        true)
                    .outlined(outline))
        .toList();
  }

  private String at(String name, int state) {
    return result.problem().time().steady() ? name : name + " at " + moment(state);
  }

  private String moment(int state) {
    return result.problem().time().steady() ? "" : "t = " + Choices.number(times[state]);
  }

  private Scale scale(int field) {
    String name = result.problem().fields().get(field);
    String label =
        yardstick
            .map(each -> "|" + name + " − " + each.name() + "|")
            .orElse(logarithmic ? "|" + name + "|" : name);
    return logarithmic ? Scale.log(label) : Scale.linear(label);
  }

  private static ColourMap colours(double[] values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    boolean bothSigns =
        Math.min(-all.getMin(), all.getMax()) > ONE_SIGNED * Math.abs(all.getMax() - all.getMin());
    return bothSigns ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL;
  }

  private double[] values(List<Integer> states, int field) {
    evaluate(states);
    return states.stream().flatMapToDouble(state -> Arrays.stream(values(state, field))).toArray();
  }

  private double[] values(int state, int field) {
    evaluate(List.of(state));
    return evaluated.getOrDefault(state, new double[0][])[field];
  }

  /** States that are evaluated together share the tables of their basis. */
  private void evaluate(List<Integer> states) {
    List<Integer> missing = states.stream().filter(state -> !evaluated.containsKey(state)).toList();
    int points = slice.coordinates()[0].length;
    int group = ROWS_AT_ONCE / points;
    for (int from = 0; from < missing.size(); from += group) {
      List<Integer> some = missing.subList(from, Math.min(missing.size(), from + group));
      double[] when = new double[some.size() * points];
      Arrays.setAll(when, row -> times[some.get(row / points)]);
      double[][] where =
          Arrays.stream(slice.coordinates())
              .map(
                  axis ->
                      IntStream.range(0, when.length)
                          .mapToDouble(row -> axis[row % points])
                          .toArray())
              .toArray(double[][]::new);
      double[][] rows =
          result
              .evaluator()
              .at(Quantity.fields(result.problem()), when, where, _ -> result.problem().location());
      for (int i = 0; i < some.size(); i++) {
        int start = i * points;
        double[][] fields =
            Arrays.stream(rows)
                .map(field -> Arrays.copyOfRange(field, start, start + points))
                .toArray(double[][]::new);
        evaluated.put(some.get(i), shown(some.get(i), fields));
      }
    }
  }

  /** Turns a state's fields into what the panels show of them. */
  private double[][] shown(int state, double[][] fields) {
    if (!slice.place().isEmpty() && Arrays.stream(fields[0]).allMatch(Double::isNaN)) {
      throw Choices.fault(
          "--slice", "no part of the domain lies at " + slice.place() + "; choose another slice");
    }
    yardstick
        .map(Yardstick::answer)
        .ifPresent(
            answer -> {
              double[][] known = answer.valuesAt(times[state], slice.coordinates());
              for (int i = 0; i < known.length; i++) {
                double[] field = fields[answer.fields().get(i)];
                double[] truth = known[i];
                Arrays.setAll(field, point -> field[point] - truth[point]);
              }
            });
    if (logarithmic || yardstick.isPresent()) {
      for (double[] field : fields) {
        Arrays.setAll(field, point -> Math.abs(field[point]));
      }
    }
    return fields;
  }
}
