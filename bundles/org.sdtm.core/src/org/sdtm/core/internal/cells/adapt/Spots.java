package org.sdtm.core.internal.cells.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.features.NarrowFeature;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/**
 * The narrow features of the data that stand still in one place. A ridge or a moving spot is known
 * at one of its points only, and cells that resolved that one would make the rest seem sampled.
 */
final class Spots {
  /** In widths of the feature. A spot has fallen off by then, even as an inverse square. */
  private static final double RADIUS = 4;

  /** A line through the centre then passes within half a width of some, even in 3D. */
  private static final int DIRECTIONS = 2048;

  private Spots() {}

  static List<NarrowFeature> of(Run run) {
    return run.features().stream().filter(each -> isSpot(run, each)).toList();
  }

  private static boolean isSpot(Run run, NarrowFeature feature) {
    long narrow = Arrays.stream(feature.widths()).filter(Double::isFinite).count();
    if (Double.isFinite(feature.duration())) {
      return false;
    }
    if (feature.part().isPresent() || run.dimension() == 1) {
      return narrow >= Math.max(1, run.dimension() - 1);
    }
    return narrow == run.dimension()
        && Stream.concat(
                run.problem().equations().stream()
                    .filter(each -> each.location().equals(feature.location()))
                    .map(Equation::residual),
                run.problem().initial().stream()
                    .filter(each -> each.location().equals(feature.location()))
                    .map(InitialValue::value))
            .allMatch(formula -> fallsOff(formula, feature));
  }

  /**
   * Whether all of a sphere round it is nearer to the median there than half the way to the peak.
   */
  private static boolean fallsOff(Expr formula, NarrowFeature feature) {
    int dimension = feature.place().length;
    double[][] points = new double[dimension][DIRECTIONS + 1];
    RandomGenerator random = new SplittableRandom(0);
    for (int point = 0; point <= DIRECTIONS; point++) {
      double[] direction = DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
      double scale =
          point == DIRECTIONS
              ? 0
              : RADIUS / Math.sqrt(Arrays.stream(direction).map(each -> each * each).sum());
      for (int axis = 0; axis < dimension; axis++) {
        points[axis][point] =
            feature.place()[axis] + scale * feature.widths()[axis] * direction[axis];
      }
    }
    double[][] values = new double[1][DIRECTIONS + 1];
    Kernel.compile(
            List.of(
                Formulas.substitute(
                    formula,
                    leaf ->
                        leaf instanceof FieldTerm term
                            ? Formulas.constant(
                                1 / Math.sqrt(2 + term.field() + term.derivative().order()))
                            : leaf)),
            List.of())
        .bind(points, new double[0][])
        .evaluate(feature.time(), new double[0][], values);
    double[] around = Arrays.stream(values[0]).limit(DIRECTIONS).sorted().toArray();
    double median = around[DIRECTIONS / 2];
    return Math.max(median - around[0], around[DIRECTIONS - 1] - median)
        <= Math.abs(values[0][DIRECTIONS] - median) / 2;
  }
}
