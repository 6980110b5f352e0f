package org.sdtm.core.internal.cells;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.core.cells.CellSampler;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.cells.adapt.CellErrors;
import org.sdtm.core.internal.cells.adapt.Pollution;
import org.sdtm.core.internal.cells.discrete.CellSystem;
import org.sdtm.core.internal.cells.discrete.CondensedSystem;
import org.sdtm.core.internal.cells.form.Place;
import org.sdtm.core.internal.cells.mesh.Element;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.MeshQuadrature;
import org.sdtm.core.internal.cells.mesh.Projection;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.setup.FieldWeights;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.NaturalSizes;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.formula.Derivative;

/** One mesh, and all that is built on it. */
final class MeshState {
  /**
   * As a share of the time span: short enough to change nothing, and long enough that a rate keeps
   * seven digits.
   */
  private static final double INSTANT = 1e-8;

  private static final int MAX_ITERATIONS = 30;

  /** A field with a looser tolerance, or none, still acts on the others. */
  private static final double MIN_WEIGHT = 0.2;

  /** Only orders of magnitude are needed. */
  private static final int BALANCE_POINTS = 256;

  private final Run run;
  private final CellMethod method;
  private final Scales scales;
  private final CellSystem whole;
  private final SemiDiscreteSystem system;
  private final Optional<Pollution> pollution;
  private final Quadrature quadrature;
  private final Map<Derivative, CellSampler> samplers = new HashMap<>();
  private final Lazy<double[][]> probes;

  MeshState(Run run, CellMethod method, Mesh mesh, SpatialMethod.Host host) {
    this.run = run;
    this.method = method;
    scales = host.scales();
    whole = new CellSystem(mesh, method.form(), host, run.algebra());
    system =
        method.form().isSplit()
            ? new CondensedSystem(whole, run.system().unknowns().size() * mesh.size())
            : whole;
    pollution =
        Optional.of(new Pollution(whole, method.form(), scales, run.algebra()))
            .filter(_ -> method.pollutes());
    quadrature = new MeshQuadrature(mesh, run.algebra());
    probes = new Lazy<>(() -> run.shape().even(BALANCE_POINTS, 0).coordinates());
  }

  Mesh mesh() {
    return whole.mesh();
  }

  SemiDiscreteSystem system() {
    return system;
  }

  CellSystem whole() {
    return whole;
  }

  long linearizations() {
    return whole.linearizations();
  }

  Quadrature quadrature() {
    return quadrature;
  }

  Expansion expansion(double[] state) {
    return new Expansion(
        mesh().basis(), mesh().coefficients(state), mesh().size(), method.kind().weightRange());
  }

  /** The same, with the fluxes through the boundary that the weak form used. */
  Expansion answer(double time, double[] state) {
    return expansion(method.form().isSplit() ? state : whole.withRecoveredFluxes(time, state));
  }

  CellErrors errors(double time, double[] state, boolean atBoundary) {
    return CellErrors.ofFunction(
        whole, method.form(), weights(state), time, completed(time, state), atBoundary);
  }

  CellErrors errors(StepEnd step, double lasting, double allowed) {
    StepEnd full =
        new StepEnd(
            step.size(),
            completed(step.horizon().time(), step.state()),
            Arrays.copyOf(step.rate(), whole.size()),
            step.exactRate(),
            step.horizon(),
            step.early());
    return CellErrors.ofStep(
        whole, method.form(), weights(step.state()), full, pollution, lasting, allowed);
  }

  /** The norm of an unknown's modes of more than half their element's degree. */
  double roughNorm(double[] state, int unknown) {
    Mesh mesh = mesh();
    return Math.sqrt(
        IntStream.range(0, mesh.elements().size())
            .flatMap(
                element ->
                    IntStream.range(
                        mesh.offset(element)
                            + Modes.count(
                                mesh.dimension(), mesh.elements().get(element).degree() / 2),
                        mesh.offset(element + 1)))
            .mapToDouble(index -> Math.pow(state[unknown * mesh.size() + index], 2))
            .sum());
  }

  /** See {@link Discretization#samples}. */
  boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part) {
    // A thin layer of its own material has elements as thin as itself, and all along it.
    Element holder =
        mesh()
            .elements()
            .get(
                mesh()
                    .basis()
                    .elementsAt(
                        Arrays.stream(centre)
                            .mapToObj(each -> new double[] {each})
                            .toArray(double[][]::new))[0]);
    if (part.isEmpty()
        && !method.form().interfaces().levels().isEmpty()
        && Arrays.stream(holder.frame().matrix())
            .anyMatch(
                row ->
                    IntStream.range(0, row.length)
                        .anyMatch(
                            axis ->
                                Double.isFinite(halfWidths[axis])
                                    && Math.abs(row[axis]) * halfWidths[axis] >= 1))) {
      return true;
    }
    return mesh().patches().stream()
        .filter(
            patch ->
                part.map(
                        own ->
                            patch.place() instanceof Place.Boundary at
                                && at.parts().contains(own.name()))
                    .orElse(patch.isVolume()))
        .map(patch -> patch.rule().points())
        .anyMatch(
            points ->
                IntStream.range(0, points[0].length)
                    .anyMatch(
                        point ->
                            IntStream.range(0, centre.length)
                                .allMatch(
                                    axis ->
                                        Math.abs(points[axis][point] - centre[axis])
                                            <= halfWidths[axis])));
  }

  /** The L2 projection of another mesh's states. */
  UnaryOperator<double[]> transferFrom(Mesh other) {
    UnaryOperator<double[]> projection = Projection.between(other, mesh(), run.algebra());
    return state -> {
      double[] moved = projection.apply(state);
      system.enforce(0, moved);
      return moved;
    };
  }

  /**
   * By an implicit Euler step of next to no length. With a multiplier it takes two: the first puts
   * the state on the constraints, and the second finds the force that keeps it there.
   */
  void solveConstraints(double time, double[] state) {
    List<Unknown> unknowns = run.system().unknowns();
    if (unknowns.stream().allMatch(Unknown::evolves)) {
      return;
    }
    double step = INSTANT * run.configuration().span();
    double[] next = stepped(time, step, state);
    if (unknowns.stream().anyMatch(each -> each.role() == Unknown.Role.MULTIPLIER)) {
      System.arraycopy(next, 0, state, 0, state.length);
      next = stepped(time + step, step, state);
    }
    for (int unknown = 0; unknown < unknowns.size(); unknown++) {
      if (!unknowns.get(unknown).evolves()) {
        System.arraycopy(
            next, unknown * mesh().size(), state, unknown * mesh().size(), mesh().size());
      }
    }
  }

  /** Lets the scales learn the unknowns' natural sizes. */
  void balance(double time, double[] state, double[] rate) {
    double[][] points = probes.get();
    double[][][] coefficients = {mesh().coefficients(state), mesh().coefficients(rate)};
    NaturalSizes.couple(
        scales,
        method.equations(),
        time,
        points,
        (operand, derivative) ->
            samplers
                .computeIfAbsent(
                    derivative, _ -> new CellSampler(mesh().basis(), points, derivative))
                .values(coefficients[operand.rate() ? 1 : 0][operand.unknown()]));
  }

  private double[] completed(double time, double[] state) {
    return system instanceof CondensedSystem split ? split.completed(time, state) : state;
  }

  /** One over the size of each unknown; 0 for one whose own error does not count. */
  private double[] weights(double[] state) {
    double[] weights = new double[method.form().count()];
    for (int unknown = 0; unknown < run.system().unknowns().size(); unknown++) {
      double size = Math.max(scales.reference(unknown), scales.norm(state, unknown));
      weights[unknown] = scales.isExempt(unknown) || size == 0 ? 0 : weight(unknown) / size;
    }
    return weights;
  }

  private double weight(int unknown) {
    return unknown < run.problem().fields().size()
        ? Math.max(MIN_WEIGHT, FieldWeights.of(run.problem(), unknown))
        : 1;
  }

  private double[] stepped(double end, double step, double[] from) {
    double[] next = from.clone();
    double[] rate = new double[next.length];
    double[] residual = new double[next.length];
    double[] change = new double[next.length];
    LinearSolver solver = system.jacobian(end, next, rate).factor(1 / step);
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      system.residual(end, next, rate, residual);
      solver.solve(residual, change);
      Arrays.setAll(next, i -> next[i] - change[i]);
      Arrays.setAll(rate, i -> (next[i] - from[i]) / step);
      double size = system.relativeSize(change, next);
      if (size < INSTANT && iteration > 0) {
        return next;
      }
      if (!(size < last / 10)) {
        solver = system.jacobian(end, next, rate).factor(1 / step);
      }
      last = size;
    }
    throw new StepFailedException("the constraints cannot be solved at the start");
  }
}
