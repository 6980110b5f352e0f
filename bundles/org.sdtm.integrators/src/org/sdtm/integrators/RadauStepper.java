package org.sdtm.integrators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.integrator.Interpolant;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.Stage;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.LinearSolver;

/**
 * Steps of any size by {@link Radau} collocation, with simplified Newton iterations that reuse the
 * Jacobian and its factors while they converge.
 */
final class RadauStepper implements Stepper {

  /** For one attempt. If these do not converge, a shorter step is the cheaper remedy. */
  private static final int MAX_JACOBIANS = 3;

  /**
   * A factorization serves steps within this ratio of its own, which adds only about 0.001 to
   * Newton's contraction.
   */
  private static final double MAX_STEP_RATIO = 1.001;

  /** More iterations than this cost more than a new Jacobian. */
  private static final int MAX_ITERATIONS_PER_JACOBIAN = 12;

  /**
   * In lengths of the last step. The error of extrapolation grows with the distance to the power of
   * the stages, and soon makes zero the better guess.
   */
  private static final double MAX_EXTRAPOLATION = 2.5;

  private record Factors(double step, LinearSolver real, List<ComplexSolver> complex) {}

  private record Step(double size, List<double[]> increments) {}

  private final Radau scheme;
  private SemiDiscreteSystem system;
  private @Nullable Linearization jacobian;
  private @Nullable Factors factors;
  private @Nullable Step accepted;
  private @Nullable Step attempted;
  private Optional<Interpolant> interpolant = Optional.empty();
  private double contraction = 1;

  RadauStepper(Radau scheme, SemiDiscreteSystem system) {
    this.scheme = scheme;
    this.system = system;
  }

  @Override
  public double attempt(double time, double step, double[] state, double[] next) {
    interpolant = Optional.empty();
    List<double[]> increments = predict(step);
    for (int jacobians = jacobian == null ? 1 : 0; ; jacobians++) {
      Factors solvers = factors(time, step, state, increments);
      Convergence.Verdict verdict = iterate(time, step, state, increments, solvers);
      if (verdict == Convergence.Verdict.CONVERGED) {
        attempted = new Step(step, increments);
        interpolant =
            Optional.of(new Polynomial(time, step, state.clone(), increments, solvers.real()));
        Arrays.setAll(next, plus(state, increments.getLast()));
        return estimate(time, step, state, next, increments, solvers);
      }
      jacobian = null;
      if (jacobians >= MAX_JACOBIANS || jacobians > 1 && verdict != Convergence.Verdict.SLOW) {
        throw new StepFailedException("Newton's method does not converge");
      }
      if (verdict == Convergence.Verdict.DIVERGING) {
        increments = Vectors.zeros(scheme.stages(), system.size());
      }
    }
  }

  @Override
  public Optional<Interpolant> interpolant() {
    return interpolant;
  }

  @Override
  public void accept() {
    accepted = attempted;
  }

  @Override
  public void moveTo(SemiDiscreteSystem moved, UnaryOperator<double[]> transfer) {
    system = moved;
    interpolant = Optional.empty();
    jacobian = null;
    factors = null;
    Step last = accepted;
    if (last != null) {
      accepted = new Step(last.size(), last.increments().stream().map(transfer).toList());
    }
  }

  /** The last step gives only a first guess, which the next can do without. */
  @Override
  public Optional<List<double[]>> history() {
    return Optional.of(List.of());
  }

  /** Starting values for Newton's method, by extrapolating the last collocation polynomial. */
  private List<double[]> predict(double step) {
    List<double[]> increments = Vectors.zeros(scheme.stages(), system.size());
    Step last = accepted;
    if (last != null && step <= MAX_EXTRAPOLATION * last.size()) {
      for (int stage = 0; stage < increments.size(); stage++) {
        double share = 1 + scheme.nodes[stage + 1] * step / last.size();
        Vectors.combine(increments.get(stage), scheme.valuesAt(share), last.increments());
        Vectors.add(increments.get(stage), -1, last.increments().getLast());
      }
    }
    return increments;
  }

  private Factors factors(double time, double step, double[] state, List<double[]> increments) {
    Linearization matrices = jacobian;
    if (matrices == null) {
      // At the middle of the step it is nearest to all the stages.
      double[] middle = new double[state.length];
      Vectors.combine(middle, scheme.valuesAt(0.5), increments);
      Vectors.add(middle, 1, state);
      matrices = system.jacobian(time + step / 2, middle, rateAt(0.5, step, increments)).rough();
      jacobian = matrices;
    } else if (factors instanceof Factors known
        && Math.max(step / known.step(), known.step() / step) < MAX_STEP_RATIO) {
      return known;
    }
    contraction = 1;
    // The old factors are dropped first, as two sets may not fit in memory.
    factors = null;
    LinearSolver real = matrices.factor(scheme.shifts[0] / step);
    List<ComplexSolver> complex = new ArrayList<>();
    for (int i = 1; i < scheme.stages(); i += 2) {
      complex.add(matrices.factor(scheme.shifts[i] / step, scheme.shifts[i + 1] / step));
    }
    Factors made = new Factors(step, real, complex);
    factors = made;
    return made;
  }

  private Convergence.Verdict iterate(
      double time, double step, double[] state, List<double[]> increments, Factors solvers) {
    int stages = scheme.stages();
    List<double[]> residuals = Vectors.zeros(stages, system.residualSize());
    double[] stage = new double[state.length];
    List<double[]> corrections = Vectors.zeros(stages, state.length);
    Anderson anderson = new Anderson();
    Convergence convergence = new Convergence(system.accuracy(), contraction);
    Convergence.Verdict verdict = Convergence.Verdict.CONTINUE;
    while (verdict == Convergence.Verdict.CONTINUE) {
      List<Stage> points = new ArrayList<>();
      for (int i = 0; i < stages; i++) {
        double share = scheme.nodes[i + 1];
        Arrays.setAll(stage, plus(state, increments.get(i)));
        points.add(new Stage(time + share * step, stage.clone(), rateAt(share, step, increments)));
      }
      system.residuals(points, residuals);
      List<double[]> solved = solveTransformed(residuals, solvers);
      double size = 0;
      for (int i = 0; i < stages; i++) {
        double[] correction = corrections.get(i);
        Vectors.combine(correction, scheme.transform[i], solved);
        Vectors.add(increments.get(i), -1, correction);
        Arrays.setAll(stage, plus(state, increments.get(i)));
        size = Math.max(size, system.relativeSize(correction, stage));
      }
      verdict = convergence.judge(size);
      if (anderson.hasBegun()
          || verdict == Convergence.Verdict.CONTINUE && convergence.isSluggish()) {
        anderson.improve(increments, corrections);
      }
    }
    contraction = convergence.contraction();
    if (convergence.iterations() > MAX_ITERATIONS_PER_JACOBIAN
        && jacobian instanceof Linearization used
        && !used.constant()) {
      jacobian = null;
    }
    return verdict;
  }

  private List<double[]> solveTransformed(List<double[]> residuals, Factors solvers) {
    List<double[]> rhs = Vectors.zeros(residuals.size(), system.residualSize());
    for (int i = 0; i < rhs.size(); i++) {
      Vectors.combine(rhs.get(i), scheme.inverseTransform[i], residuals);
    }
    List<double[]> solved = Vectors.zeros(rhs.size(), system.size());
    solvers.real().solve(rhs.getFirst(), solved.getFirst());
    for (int i = 1; i < rhs.size(); i += 2) {
      solvers
          .complex()
          .get(i / 2)
          .solve(rhs.get(i), rhs.get(i + 1), solved.get(i), solved.get(i + 1));
    }
    return solved;
  }

  /**
   * The polynomial's defect at the step's start, turned into an error by the real matrix. A stiff
   * part of the start state counts fully in that, though the step damps it, so an estimate that
   * would reject the step is filtered once more.
   */
  private double estimate(
      double time,
      double step,
      double[] state,
      double[] next,
      List<double[]> increments,
      Factors solvers) {
    double[] rate = rateAt(0, step, increments);
    double[] defect = new double[system.residualSize()];
    double[] error = new double[state.length];
    system.residual(time, state, rate, defect);
    solvers.real().solve(defect, error);
    if (system.relativeSize(error, next) > system.accuracy()) {
      double[] damped = state.clone();
      Vectors.add(damped, -1, error);
      system.residual(time, damped, rate, defect);
      solvers.real().solve(defect, error);
    }
    return system.relativeSize(error, next);
  }

  private double[] rateAt(double share, double step, List<double[]> increments) {
    double[] rate = new double[system.size()];
    Vectors.combine(rate, Vectors.scaled(1 / step, scheme.slopesAt(share)), increments);
    return rate;
  }

  /** The collocation polynomial of a step. */
  private final class Polynomial implements Interpolant {
    private final double time;
    private final double step;
    private final double[] start;
    private final List<double[]> increments;
    private final LinearSolver solver;

    Polynomial(
        double time, double step, double[] start, List<double[]> increments, LinearSolver solver) {
      this.time = time;
      this.step = step;
      this.start = start;
      this.increments = increments;
      this.solver = solver;
    }

    @Override
    public double[] stateAt(double share) {
      double[] state = new double[start.length];
      Vectors.combine(state, scheme.valuesAt(share), increments);
      Vectors.add(state, 1, start);
      return state;
    }

    @Override
    public double[] rateAt(double share) {
      return RadauStepper.this.rateAt(share, step, increments);
    }

    /**
     * The defect between the middle nodes. Unlike that at the start, it shows a stiff part's error.
     */
    @Override
    public double[] error() {
      int middle = scheme.stages() / 2;
      double share = (scheme.nodes[middle] + scheme.nodes[middle + 1]) / 2;
      double[] defect = new double[system.residualSize()];
      double[] error = new double[start.length];
      system.residual(time + share * step, stateAt(share), rateAt(share), defect);
      solver.solve(defect, error);
      return error;
    }
  }

  private static IntToDoubleFunction plus(double[] first, double[] second) {
    return i -> first[i] + second[i];
  }
}
