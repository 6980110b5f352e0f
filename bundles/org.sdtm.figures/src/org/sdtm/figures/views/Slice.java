package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.Layout;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Suggestions;
import org.sdtm.results.Result;

/** The part of a domain that a picture shows: some of its axes, with the others held fixed. */
final class Slice {
  private final List<String> held = new ArrayList<>();
  private final Lattice lattice;

  /** Runs along the first {@code dimension} axes that are not fixed. */
  Slice(Domain domain, Map<String, Double> fixed, int dimension) {
    List<Double> point = new ArrayList<>();
    List<Integer> indices = new ArrayList<>();
    List<GridAxis> along = new ArrayList<>();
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
    lattice = Lattice.along(point, indices, along);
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
              Axis axis = domain.axes().get(index);
              double rounding = 1e-5 * axis.length();
              if (!(value >= axis.low() - rounding && value <= axis.high() + rounding)) {
                throw Choices.fault(
                    "--slice",
                    name
                        + " goes from "
                        + Choices.number(axis.low())
                        + " to "
                        + Choices.number(axis.high())
                        + ", so it cannot be "
                        + Choices.number(value));
              }
            });
    if (fixed.size() == domain.dimension()) {
      throw Choices.fault("--slice", "leave at least one axis free to plot along");
    }
    return domain.dimension() - fixed.size();
  }

  /** Its corners, to be resampled. */
  Lattice lattice() {
    return lattice;
  }

  /** The shape at which a plane is drawn. */
  double aspect() {
    return Layout.drawn(lattice.axis(0).length() / lattice.axis(1).length());
  }

  /** Checks that some of its samples are in the domain. */
  void requireSome(Result result, double[][] points) {
    if (!held.isEmpty()
        && IntStream.range(0, points[0].length).noneMatch(result.containing(points))) {
      throw Choices.fault(
          "--slice", "no part of the domain lies at " + place() + "; choose another slice");
    }
  }

  /** The held axes as "y = 0, z = 0.5"; empty if there are none. */
  String place() {
    return String.join(", ", held);
  }
}
