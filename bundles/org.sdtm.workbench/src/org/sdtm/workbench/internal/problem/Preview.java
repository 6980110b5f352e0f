package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.Figure;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.support.Faults;

/** The domain and the initial state of a problem that has not been solved. */
public final class Preview {
  private static final int LINE_SAMPLES = 801;
  private static final int MAP_SAMPLES = 201;
  private static final int MOST_MAPS = 2;

  private Preview() {}

  public static Figure of(Problem problem) {
    return of(problem, problem.initial());
  }

  /** One panel: the initial state, or if there is none the bare domain. */
  public static Panel overview(Problem problem) {
    return of(
            problem,
            problem.initial().isEmpty()
                ? List.of(new InitialValue(0, 0, Formulas.ZERO, problem.location()))
                : problem.initial())
        .panels()
        .getFirst();
  }

  private static Figure of(Problem problem, List<InitialValue> initial) {
    Slice slice = Slice.middle(problem.domain());
    double start = problem.time().start();
    if (problem.domain().dimension() == 1) {
      GridAxis x = slice.samples(0, Optional.empty(), LINE_SAMPLES);
      List<Series> lines =
          initial.stream()
              .map(
                  each ->
                      new Series(
                          name(problem, each),
                          x.samples(),
                          slice.evaluate(each.value(), start, slice.line(x)),
                          Series.Style.SOLID))
              .toList();
      return Figure.of(
          new LineChart(
              "Initial state",
              Scale.linear(
                      Inspection.of(problem).moving().isPresent()
                          ? "share of the length of " + x.label()
                          : x.label())
                  .within(x.low(), x.high()),
              Scale.linear(""),
              lines));
    }
    GridAxis x = slice.samples(0, Optional.empty(), MAP_SAMPLES);
    GridAxis y = slice.samples(1, Optional.empty(), MAP_SAMPLES);
    List<Panel> maps = new ArrayList<>();
    for (InitialValue each : initial.subList(0, Math.min(MOST_MAPS, initial.size()))) {
      String name = name(problem, each);
      double[] values = slice.evaluate(each.value(), start, slice.plane(x, y));
      maps.add(
          new HeatMap(
              "Initial " + name + slice.fixedExcept(0, 1),
              x,
              y,
              values,
              Scale.linear(name),
              ColourMap.SEQUENTIAL,
              true,
              slice.outline(problem, x, y)));
    }
    if (maps.isEmpty()) {
      throw Faults.at(problem.location().file(), "there is no initial state to show");
    }
    return new Figure("", 1, maps);
  }

  private static String name(Problem problem, InitialValue value) {
    return problem.fields().get(value.field()) + (value.timeOrder() == 0 ? "" : "_t");
  }
}
