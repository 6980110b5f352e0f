package org.sdtm.core.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.points.PointKind;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/** The unknowns' values at the start, at any points. */
public final class InitialState {
  private final Domain domain;
  private final double start;
  private final List<Unknown> unknowns;
  private final Kernel kernel;
  private final boolean switches;
  private final Optional<Target> given;

  public InitialState(Problem problem, List<Unknown> unknowns) {
    domain = problem.domain();
    start = problem.time().start();
    this.unknowns = unknowns;
    switches =
        unknowns.stream()
            .flatMap(each -> Formulas.switches(each.initial()).stream())
            .anyMatch(Formulas::dependsOnSpace);
    kernel = Kernel.compile(unknowns.stream().map(Unknown::initial).toList(), List.of());
    given = Optional.empty();
  }

  /** With these smooth functions in place of the formulas. */
  public InitialState(InitialState formulas, Target functions) {
    domain = formulas.domain;
    start = formulas.start;
    unknowns = formulas.unknowns;
    kernel = formulas.kernel;
    switches = false;
    given = Optional.of(functions);
  }

  /**
   * The values as {@code [unknown][point]}. A removable gap, as in sin(x)/x, takes its limit.
   *
   * @throws BadInputException where a value is not finite
   */
  public double[][] valuesAt(double[][] coordinates) {
    double[][] values = valuesOrGaps(coordinates);
    for (int unknown = 0; unknown < values.length; unknown++) {
      for (int i = 0; i < values[unknown].length; i++) {
        if (!Double.isFinite(values[unknown][i])) {
          Unknown faulty = unknowns.get(unknown);
          throw new BadInputException(
              faulty.location(),
              "the initial state of '%s' is not finite at %s"
                  .formatted(faulty.name(), Words.place(domain, coordinates, i)));
        }
      }
    }
    return values;
  }

  /** Whether it is an earlier solution, which is smooth but for its rounding. */
  public boolean isSolution() {
    return given.isPresent();
  }

  /** Whether a formula changes branch along some axis, and so may have a kink. */
  public boolean switches() {
    return switches;
  }

  /** As {@link #valuesAt}, but with NaN where a value is not finite. */
  public double[][] valuesOrGaps(double[][] coordinates) {
    if (given.isPresent()) {
      return given.get().valuesAt(coordinates);
    }
    double[][] values = evaluate(coordinates);
    for (int unknown = 0; unknown < values.length; unknown++) {
      double[] own = values[unknown];
      int[] gaps = IntStream.range(0, own.length).filter(i -> !Double.isFinite(own[i])).toArray();
      if (gaps.length > 0) {
        double size =
            Arrays.stream(own).filter(Double::isFinite).map(Math::abs).average().orElse(0);
        double[][] places =
            Arrays.stream(coordinates)
                .map(axis -> Arrays.stream(gaps).mapToDouble(i -> axis[i]).toArray())
                .toArray(double[][]::new);
        double[] limits =
            new Limit(unknowns.get(unknown).initial(), domain.axes(), start).at(places, size);
        for (int gap = 0; gap < gaps.length; gap++) {
          own[gaps[gap]] = limits[gap];
        }
      }
    }
    return values;
  }

  /** The L2 norm of each unknown, from points that include the ends and the middle of each axis. */
  public double[] norms(Shape shape) {
    int dimension = domain.dimension();
    int[] gridSizes = {4097, 129 * 129, 33 * 33 * 33};
    RandomGenerator random = new SplittableRandom(0);
    PointSet points =
        dimension <= gridSizes.length && shape.isBox()
            ? PointKind.GRID.spread(closed(domain.axes()), gridSizes[dimension - 1], random)
            : shape.even(8192, 0);
    return Arrays.stream(valuesAt(points.coordinates())).mapToDouble(points::norm).toArray();
  }

  private static List<Axis> closed(List<Axis> axes) {
    return axes.stream()
        .map(axis -> new Axis(axis.name(), axis.low(), axis.high(), false))
        .toList();
  }

  private double[][] evaluate(double[][] coordinates) {
    double[][] values = new double[unknowns.size()][coordinates[0].length];
    kernel.bind(coordinates, new double[0][]).evaluate(start, new double[0][], values);
    return values;
  }
}
