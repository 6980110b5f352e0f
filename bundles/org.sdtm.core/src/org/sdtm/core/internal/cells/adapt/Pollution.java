package org.sdtm.core.internal.cells.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.cells.discrete.CellSystem;
import org.sdtm.core.internal.cells.discrete.Jacobian;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Projection;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;

/**
 * The error that each element spreads over the domain, as an inner corner does far past its own. It
 * is the dual-weighted residual of the element's highest modes, |z' J y|, where z is the dual
 * solution for the mean or a first moment of the fields, or for the shape that this error itself
 * has (Becker and Rannacher 2001).
 */
public final class Pollution {
  /** The dual's shape changes little until its shift has changed by this ratio. */
  private static final double KEPT_SHIFTS = 4;

  /** Nor until a nonlinear problem's state has changed by this share. */
  private static final double KEPT_CHANGE = 0.3;

  /**
   * A dual costs about a step, and that of a flow which keeps changing is no better for being new.
   */
  private static final int KEPT_STEPS = 12;

  /** Under the slowest rate of a steady problem at any contrast; it keeps the matrix regular. */
  private static final double STEADY_SHIFT = 1e-8;

  private record Dual(
      Jacobian jacobian,
      double time,
      double shift,
      double[] state,
      double[] weights,
      List<double[]> solutions) {}

  private final CellSystem system;
  private final WeakForm form;
  private final Scales scales;

  private final DenseAlgebra algebra;
  private int uses;
  private Optional<Dual> dual = Optional.empty();

  public Pollution(CellSystem system, WeakForm form, Scales scales, DenseAlgebra algebra) {
    this.system = system;
    this.form = form;
    this.scales = scales;
    this.algebra = algebra;
  }

  boolean isKnown() {
    return dual.isPresent();
  }

  /** By element, relative to the sizes that the weights are one over. */
  double[] of(StepEnd step, double[] weights) {
    Mesh mesh = system.mesh();
    double[] shares = new double[mesh.elements().size()];
    Horizon horizon = step.horizon();
    double shift =
        Math.max(scales.steady() ? STEADY_SHIFT : 0, 1 / (horizon.age() + horizon.untilSaved()));
    if (dual.filter(each -> serves(each, horizon.time(), shift, step.state(), weights)).isEmpty()) {
      try {
        dual = Optional.of(solve(step, shift, weights));
        uses = 0;
      } catch (StepFailedException singular) {
        return shares;
      }
    }
    uses++;
    double[] defects = dual.orElseThrow().jacobian.diagonalProduct(highest(step.state()));
    for (double[] solution : dual.orElseThrow().solutions) {
      double[] sums = new double[shares.length];
      forHighest((element, index) -> sums[element] += solution[index] * defects[index]);
      Arrays.setAll(shares, element -> Math.hypot(shares[element], sums[element]));
    }
    return shares;
  }

  private boolean serves(Dual known, double time, double shift, double[] state, double[] weights) {
    double[] change =
        IntStream.range(0, state.length).mapToDouble(i -> state[i] - known.state[i]).toArray();
    return Math.max(shift / known.shift, known.shift / shift) < KEPT_SHIFTS
        && IntStream.range(0, weights.length)
            .allMatch(
                each ->
                    weights[each] <= 2 * known.weights[each]
                        && known.weights[each] <= 2 * weights[each])
        && (known.jacobian.constant()
            || time > known.time && uses < KEPT_STEPS
            || system.relativeSize(change, state) < KEPT_CHANGE);
  }

  private Dual solve(StepEnd step, double shift, double[] weights) {
    Mesh mesh = system.mesh();
    double[] shapes =
        Projection.of(
            mesh,
            points ->
                Stream.concat(
                        Stream.of(DoubleStream.generate(() -> 1).limit(points[0].length).toArray()),
                        Arrays.stream(points))
                    .toArray(double[][]::new),
            algebra);
    double[] ones = Arrays.copyOf(shapes, mesh.size());
    List<double[]> goals = new ArrayList<>();
    for (int moment = 0; moment <= mesh.dimension(); moment++) {
      double[] shape = Arrays.copyOfRange(shapes, moment * ones.length, (moment + 1) * ones.length);
      double mean = moment == 0 ? 0 : dot(shape, ones) / dot(ones, ones);
      Arrays.setAll(shape, i -> shape[i] - mean * ones[i]);
      goals.add(
          goal(
              IntStream.range(0, step.state().length)
                  .mapToDouble(i -> shape[i % ones.length])
                  .toArray(),
              weights));
    }
    Jacobian jacobian = system.recentJacobian(step.horizon().time(), step.state(), step.rate());
    // A steady solve or one long step has just factored this matrix, which shows it to be regular.
    LinearSolver solver =
        system
            .recentResolvent()
            .filter(
                factors ->
                    Math.abs(factors.shift() - shift)
                        <= (scales.steady() ? STEADY_SHIFT : Math.ulp(shift)))
            .flatMap(jacobian::dual)
            .orElseGet(() -> jacobian.dual(shift));
    // Early on, or far from the middle, the error is too local for any moment to measure it.
    double[] defects = jacobian.product(highest(step.state()));
    forHighest((_, index) -> defects[index] = 0);
    // The second solve damps what stays within the elements, which their own estimates have.
    goals.add(goal(solved(solver, goal(solved(solver, defects), weights)), weights));
    return new Dual(
        jacobian,
        step.horizon().time(),
        shift,
        step.state().clone(),
        weights,
        goals.stream().map(goal -> solved(solver, goal)).toList());
  }

  /** The inner product with these shapes of the fields, each of norm 1, over the fields' sizes. */
  private double[] goal(double[] shapes, double[] weights) {
    int size = system.mesh().size();
    double[] goal = new double[shapes.length];
    for (int unknown = 0; unknown < weights.length; unknown++) {
      double[] own = Arrays.copyOfRange(shapes, unknown * size, (unknown + 1) * size);
      double norm = Math.sqrt(dot(own, own));
      for (int i = 0; i < size && norm > 0 && form.degreesFewer(unknown) == 0; i++) {
        goal[unknown * size + i] = weights[unknown] * own[i] / norm;
      }
    }
    return goal;
  }

  private static double[] solved(LinearSolver solver, double[] rightSide) {
    double[] solution = new double[rightSide.length];
    solver.solve(rightSide, solution);
    return solution;
  }

  private double[] highest(double[] state) {
    double[] highest = new double[state.length];
    forHighest((_, index) -> highest[index] = state[index]);
    return highest;
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int element, int index);
  }

  private void forHighest(Visitor visitor) {
    Mesh mesh = system.mesh();
    for (int unknown = 0; unknown < form.count(); unknown++) {
      for (int element = 0; element < mesh.elements().size(); element++) {
        int degree = mesh.elements().get(element).degree() - form.degreesFewer(unknown);
        for (int mode = Modes.count(mesh.dimension(), degree - 1);
            mode < Modes.count(mesh.dimension(), degree);
            mode++) {
          visitor.visit(element, unknown * mesh.size() + mesh.offset(element) + mode);
        }
      }
    }
  }
}
