package org.sdtm.export;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.EigenRequest;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Constant;
import org.sdtm.results.Result;

/** Reads what users type to choose times and grids. Faults name the option that holds them. */
final class Choices {
  private static final int MOST_ALONG_AN_AXIS = 10_000_000;
  private static final int MOST_FREE_AXES = 3;

  /** By the number of free axes. */
  private static final int[] USUAL_COUNTS = {1, 201, 101, 41};

  private Choices() {}

  static BadInputException fault(String option, String cause) {
    return new BadInputException(new Location(option, 0, 0), cause);
  }

  /** Whether the states go by a time or a mode, which a steady one has not. */
  static boolean hasLabel(Problem problem) {
    return !problem.time().steady() || problem.eigen().isPresent();
  }

  static String label(Problem problem) {
    return problem.eigen().isPresent() ? EigenRequest.MODE : "t";
  }

  /** Each is a number, {@code end} or {@code all}; none means all. The result is ascending. */
  static double[] times(Result result, List<String> texts) {
    double[] saved = result.times();
    String option = result.problem().eigen().isPresent() ? "--mode" : "--time";
    if (!hasLabel(result.problem())
        && !texts.stream().allMatch(text -> text.strip().matches("all|end"))) {
      throw fault(
          "--time", "the result is a steady state, which has no time; leave this option out");
    }
    double[] times =
        (texts.isEmpty() ? List.of("all") : texts)
            .stream()
                .flatMapToDouble(
                    text ->
                        switch (text.strip()) {
                          case "all" -> Arrays.stream(saved);
                          case "end" -> DoubleStream.of(result.reached());
                          default -> DoubleStream.of(number(result.problem(), text, option));
                        })
                .toArray();
    return Arrays.stream(result.evaluator().checked(times, _ -> new Location(option, 0, 0)))
        .sorted()
        .distinct()
        .toArray();
  }

  private static double number(Problem problem, String text, String option) {
    if (problem.formula(text, new Location(option, 0, 0), Map.of())
        instanceof Constant(double value)) {
      return value;
    }
    throw fault(option, "'" + text + "' is not a number");
  }

  /**
   * The values along each axis.
   *
   * @param grid each is {@code N}, {@code AXIS=N} or {@code AXIS=LOW:HIGH:N}
   * @param slices each is {@code AXIS=VALUE}
   */
  static double[][] grid(
      Problem problem, List<String> grid, List<String> slices, Consumer<String> notes) {
    List<Axis> axes = problem.domain().axes();
    Map<Axis, double[]> chosen = new HashMap<>();
    int count = 0;
    for (String text : slices) {
      Axis axis = axis(problem, text, "--slice", chosen.keySet());
      chosen.put(
          axis,
          new double[] {within(axis, number(problem, afterName(text), "--slice"), "--slice")});
    }
    for (String text : grid) {
      if (text.contains("=")) {
        Axis axis = axis(problem, text, "--grid", chosen.keySet());
        chosen.put(axis, along(problem, axis, afterName(text)));
      } else if (count == 0) {
        count = count(text);
      } else {
        throw fault(
            "--grid",
            "give one count for all axes, or name them, as in "
                + axes.getFirst().name()
                + "="
                + count);
      }
    }
    long named = chosen.values().stream().filter(values -> values.length > 1).count();
    List<Axis> rest = axes.stream().filter(axis -> !chosen.containsKey(axis)).toList();
    int free = Math.clamp(MOST_FREE_AXES - named, 0, rest.size());
    int each = count > 0 ? count : USUAL_COUNTS[(int) Math.min(MOST_FREE_AXES, named + free)];
    rest.subList(0, free).forEach(axis -> chosen.put(axis, even(axis.low(), axis.high(), each)));
    List<Axis> held = rest.subList(free, rest.size());
    held.forEach(axis -> chosen.put(axis, new double[] {axis.low() + axis.length() / 2}));
    if (!held.isEmpty()) {
      notes.accept(
          "held at the middle: "
              + held.stream().map(Axis::name).collect(Collectors.joining(", "))
              + "; --slice and --grid choose otherwise");
    }
    return axes.stream().map(chosen::get).toArray(double[][]::new);
  }

  private static String afterName(String text) {
    return text.substring(text.indexOf('=') + 1);
  }

  private static Axis axis(Problem problem, String text, String option, Set<Axis> taken) {
    if (!text.contains("=")) {
      throw fault(option, "'" + text + "' is not AXIS=VALUE");
    }
    String name = text.substring(0, text.indexOf('=')).strip();
    List<String> names = problem.domain().axisNames();
    if (!names.contains(name)) {
      throw fault(
          option,
          "there is no axis '"
              + name
              + "'"
              + ("t".equals(name) ? "; --time chooses the times" : Suggestions.hint(name, names)));
    }
    Axis axis = problem.domain().axes().get(names.indexOf(name));
    if (taken.contains(axis)) {
      throw fault(option, "the axis '" + name + "' is set twice");
    }
    return axis;
  }

  private static double[] along(Problem problem, Axis axis, String text) {
    String[] parts = text.split(":", -1);
    if (parts.length == 1) {
      return even(axis.low(), axis.high(), count(text));
    }
    if (parts.length != 3) {
      throw fault("--grid", "'" + text + "' is not LOW:HIGH:N, as in 0:1:51");
    }
    double low = within(axis, number(problem, parts[0], "--grid"), "--grid");
    double high = within(axis, number(problem, parts[1], "--grid"), "--grid");
    if (low >= high) {
      throw fault(
          "--grid",
          "in '"
              + text
              + "' the first number must be less than the second; the third is the count");
    }
    return even(low, high, count(parts[2]));
  }

  private static double within(Axis axis, double value, String option) {
    double clamped = Math.clamp(value, axis.low(), axis.high());
    if (!axis.periodic() && Math.abs(value - clamped) > 1e-5 * axis.length()) {
      throw fault(
          option,
          axis.name()
              + " goes from "
              + axis.low()
              + " to "
              + axis.high()
              + ", so it cannot be "
              + value);
    }
    return axis.periodic() ? value : clamped;
  }

  private static int count(String text) {
    int count = text.strip().matches("\\d{1,9}") ? Integer.parseInt(text.strip()) : 0;
    if (count < 2 || count > MOST_ALONG_AN_AXIS) {
      throw fault(
          "--grid",
          "'"
              + text
              + "' is not a count of points from 2 to "
              + MOST_ALONG_AN_AXIS
              + "; --slice holds an axis at one value");
    }
    return count;
  }

  /** Weighing the ends gives 0.1 where adding steps to -1 would give 0.10000000000000009. */
  private static double[] even(double low, double high, int count) {
    int steps = count - 1;
    return IntStream.range(0, count)
        .mapToDouble(i -> i == 0 ? low : i == steps ? high : (low * (steps - i) + high * i) / steps)
        .toArray();
  }
}
