package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.Layout;
import org.sdtm.figures.views.View.Line;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Suggestions;
import org.sdtm.results.Result;

/**
 * The part of a domain that a picture shows: some of its axes with the others held, or a line.
 *
 * @param lattice its corners, to be resampled
 * @param place as "at y = 0, z = 0.5"; empty if it is all of the domain
 * @param option the one that chooses it
 */
record Slice(Lattice lattice, String place, String option) {
  /** Runs along the first {@code dimension} axes that are not fixed. */
  static Slice of(Domain domain, Map<String, Double> fixed, int dimension) {
    List<Double> point = new ArrayList<>();
    List<Integer> indices = new ArrayList<>();
    List<GridAxis> along = new ArrayList<>();
    List<String> held = new ArrayList<>();
    for (Axis axis : domain.axes()) {
      double value = fixed.getOrDefault(axis.name(), axis.low() + axis.length() / 2);
      if (along.size() < dimension && !fixed.containsKey(axis.name())) {
        indices.add(point.size());
        along.add(new GridAxis(axis.name(), axis.low(), axis.high(), 2));
      } else {
        held.add(axis.name() + " = " + Choices.number(value));
      }
      point.add(Math.clamp(value, axis.low(), axis.high()));
    }
    return new Slice(
        Lattice.along(point, indices, along),
        held.isEmpty() ? "" : "at " + String.join(", ", held),
        "--slice");
  }

  static Slice of(Domain domain, Line line) {
    List<Double> from = end(domain, line.from(), "--from");
    List<Double> to = end(domain, line.to(), "--to");
    if (from.equals(to)) {
      throw Choices.fault("--to", "the line needs two different points");
    }
    return new Slice(
        Lattice.between(from, to, "distance from " + words(from)),
        "from " + words(from) + " to " + words(to),
        "--from");
  }

  private static List<Double> end(Domain domain, List<Double> point, String option) {
    if (point.size() != domain.dimension()) {
      throw Choices.fault(
          option,
          "a point needs one number for each axis: " + String.join(",", domain.axisNames()));
    }
    return IntStream.range(0, point.size())
        .mapToObj(k -> checked(domain.axes().get(k), point.get(k), option))
        .toList();
  }

  private static String words(List<Double> point) {
    return point.stream().map(Choices::number).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Checks the fixed axes, and counts the others. */
  static int freeAxes(Domain domain, Map<String, Double> fixed) {
    new TreeMap<>(fixed)
        .forEach(
            (name, value) -> {
              int index = domain.axisNames().indexOf(name);
              if (index < 0) {
                throw Choices.fault(
                    "--slice",
                    "there is no axis '" + name + "'" + Suggestions.hint(name, domain.axisNames()));
              }
              checked(domain.axes().get(index), value, "--slice");
            });
    if (fixed.size() == domain.dimension()) {
      throw Choices.fault("--slice", "leave at least one axis free to plot along");
    }
    return domain.dimension() - fixed.size();
  }

  /** A coordinate that is on its axis but for rounding, put on it. */
  private static double checked(Axis axis, double value, String option) {
    double rounding = 1e-5 * axis.length();
    if (!(value >= axis.low() - rounding && value <= axis.high() + rounding)) {
      throw Choices.fault(
          option,
          "%s goes from %s to %s, so it cannot be %s"
              .formatted(
                  axis.name(),
                  Choices.number(axis.low()),
                  Choices.number(axis.high()),
                  Choices.number(value)));
    }
    return Math.clamp(value, axis.low(), axis.high()) + 0.0;
  }

  /** The shape at which a plane is drawn. */
  double aspect() {
    return Layout.drawn(lattice.axis(0).length() / lattice.axis(1).length());
  }

  /** Checks that some of its samples are in the domain. */
  void requireSome(Result result, double[][] points) {
    if (!place.isEmpty()
        && IntStream.range(0, points[0].length).noneMatch(result.containing(points))) {
      throw emptiness();
    }
  }

  BadInputException emptiness() {
    return place.isEmpty()
        ? Choices.fault("--kind", "the domain is too thin to be drawn in its box")
        : Choices.fault(option, "no part of the domain lies " + place + "; choose another place");
  }
}
