package org.sdtm.core.internal.cells.discrete;

import java.util.Arrays;
import java.util.Optional;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.internal.cells.form.Integrand;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Projection;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.support.Garbage;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.sparse.SparseSolver;

/**
 * The weak form on one mesh. Its boundary conditions are terms of the residual, so no state breaks
 * them.
 */
public final class CellSystem implements SemiDiscreteSystem {
  private static final double[] ZERO = {};

  private final Mesh mesh;
  private final WeakForm form;
  private final SpatialMethod.Host host;
  private final DenseAlgebra algebra;
  private final Layout layout;
  private final Assembly assembly;
  private final Gauge gauge;
  private final Lazy<SparseSolver> solver;
  private final boolean affine;
  private final Lazy<Jacobian> constant;
  private final Lazy<double[]> fixedLoad;
  private final Lazy<LinearSolver> constantMass;
  private Optional<Jacobian> latest = Optional.empty();
  private Optional<Jacobian.Resolvent> resolvent = Optional.empty();
  private long linearizations;

  /** The algebra is for small blocks, which the host need not time. */
  public CellSystem(Mesh mesh, WeakForm form, SpatialMethod.Host host, DenseAlgebra algebra) {
    this.mesh = mesh;
    this.form = form;
    this.host = host;
    this.algebra = algebra;
    layout = new Layout(mesh, form);
    assembly = new Assembly(mesh, form, layout, algebra);
    gauge = new Gauge(mesh, layout, form.floating());
    solver = new Lazy<>(() -> new SparseSolver(layout.pattern(), algebra, host.checkDeadline()));
    affine = form.system().isLinear() && assembly.hasConstantJacobian();
    constant = new Lazy<>(() -> linearize(0, ZERO, ZERO));
    fixedLoad =
        new Lazy<>(
            () -> {
              double[] load = new double[size()];
              assembly.addResidual(each -> !each.dependsOnTime(), 0, ZERO, ZERO, load);
              return load;
            });
    constantMass = new Lazy<>(() -> constant.get().massSolver());
  }

  public Mesh mesh() {
    return mesh;
  }

  public long linearizations() {
    return linearizations;
  }

  @Override
  public int size() {
    return form.count() * mesh.size();
  }

  @Override
  public int residualSize() {
    return size();
  }

  /** For a system without constraints, whose residual is linear in the rate. */
  @Override
  public void rate(double time, double[] state, double[] rate) {
    double[] residual = new double[size()];
    double[] still = new double[size()];
    residual(time, state, still, residual);
    (affine ? constantMass.get() : linearize(time, state, still).massSolver())
        .solve(residual, rate);
    Arrays.setAll(rate, i -> -rate[i]);
  }

  @Override
  public void enforce(double time, double[] state) {
    Arrays.stream(layout.idle()).forEach(index -> state[index] = 0);
  }

  @Override
  public void residual(double time, double[] state, double[] rate, double[] residual) {
    if (affine) {
      System.arraycopy(fixedLoad.get(), 0, residual, 0, residual.length);
      assembly.addResidual(Integrand::dependsOnTime, time, ZERO, ZERO, residual);
      constant.get().addProduct(state, rate, residual);
    } else {
      Arrays.fill(residual, 0);
      assembly.addResidual(_ -> true, time, state, rate, residual);
    }
    Projection.add(mesh, form.sources().at(time), residual);
    gauge.replaceRows(state, residual);
    for (int index : layout.idle()) {
      residual[index] = state[index];
    }
  }

  @Override
  public Jacobian jacobian(double time, double[] state, double[] rate) {
    latest = Optional.empty();
    resolvent = Optional.empty();
    latest = Optional.of(affine ? constant.get() : linearize(time, state, rate));
    return latest.get();
  }

  /** The last one made, which the integrator or Newton's method found good enough; or a new one. */
  public Jacobian recentJacobian(double time, double[] state, double[] rate) {
    return latest.orElseGet(() -> jacobian(time, state, rate));
  }

  /** From the last real factorization, unless a newer Jacobian has none yet. */
  public Optional<Jacobian.Resolvent> recentResolvent() {
    return resolvent;
  }

  /** The whole Jacobian: the terms of a face cannot be told apart. */
  @Override
  public Linearization linearPart(double time, double[] state, double[] rate) {
    return jacobian(time, state, rate);
  }

  @Override
  public double relativeSize(double[] change, double[] state) {
    int own = form.system().unknowns().size() * mesh.size();
    return host.scales()
        .relativeSize(
            Arrays.copyOf(change, own),
            Arrays.copyOf(state, own),
            unknown -> form.degreesFewer(unknown) == 0);
  }

  @Override
  public double accuracy() {
    return host.stepAccuracy().getAsDouble();
  }

  /** See {@link Assembly#misfits}. */
  public double[][] misfits(double time, double[] state, double[] rate, boolean atBoundary) {
    return assembly.misfits(time, state, rate, atBoundary);
  }

  /** See {@link FluxRecovery}. */
  public double[] withRecoveredFluxes(double time, double[] state) {
    return new FluxRecovery(mesh, form, assembly, algebra).of(time, state);
  }

  private Jacobian linearize(double time, double[] state, double[] rate) {
    host.checkDeadline().run();
    linearizations++;
    Garbage.collectIfGrown();
    Assembly.Matrices matrices = assembly.matrices(time, state, rate);

    return new Jacobian(
        new Jacobian.Setting(layout, gauge, solver, affine, algebra, made -> resolvent = made),
        matrices,
        gauge.replaceRows(matrices.jacobian()),
        Jacobian.FULL_ACCURACY);
  }
}
