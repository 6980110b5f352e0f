package org.sdtm.core.internal.cells;

import java.util.Optional;
import org.sdtm.core.cells.CellKind;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.core.internal.cells.adapt.FirstTree;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.LeafCutter;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.CompiledRows;
import org.sdtm.core.internal.system.Unknown;

/** Galerkin's method on small networks, one for each cut cell of a tree, joined by fluxes. */
public final class CellMethod implements SpatialMethod {
  private final Run run;
  private final WeakForm form;
  private final CellKind kind;
  private final Optional<CellKind.Grid> grid;
  private final LeafCutter cutter;
  private final Lazy<FirstTree> firstTree;
  private final Interfaces start;
  private final Lazy<CompiledRows> equations;

  public CellMethod(Run run, WeakForm form, CellKind kind) {
    this.run = run;
    this.form = form;
    this.kind = kind;
    grid = kind.setGrid(run.problem().domain(), run.problem().basis());
    cutter = new LeafCutter(run.problem().domain(), form.interfaces(), run.system().isLinear());
    firstTree = new Lazy<>(() -> new FirstTree(run, cutter));
    start = new Interfaces(run.system().unknowns().stream().map(Unknown::initial).toList());
    equations = new Lazy<>(() -> new CompiledRows(run.system().equations()));
  }

  /**
   * The weak form of a run's problem.
   *
   * @throws UnsuitedException if it has none
   */
  public static WeakForm formOf(Run run) {
    return new WeakForm(run.problem(), run.system(), run.shape().even(1024, 0).coordinates());
  }

  @Override
  public Discretization discretize(Resolution resolution, Host host) {
    return new CellDiscretization(run, this, resolution, host);
  }

  @Override
  public Costs costs() {
    return Costs.SPARSE;
  }

  /** Whether errors may spread far. They do not where the dual solution is smooth. */
  boolean pollutes() {
    return !form.isUniform()
        || !form.sources().isEmpty()
        || run.shape().hasInnerEdge()
        || run.shape().hasReentrantCorner();
  }

  /**
   * Whether it is a nonlinear run in time on a plane, as of a flow. In 1D a finer pass is cheaper
   * than any precaution, and in 3D no factors are at hand.
   */
  boolean mayBeUnstable() {
    return run.dimension() == 2
        && !run.system().isLinear()
        && !run.problem().time().steady()
        && grid.isEmpty();
  }

  WeakForm form() {
    return form;
  }

  CellKind kind() {
    return kind;
  }

  Optional<CellKind.Grid> grid() {
    return grid;
  }

  LeafCutter cutter() {
    return cutter;
  }

  FirstTree firstTree() {
    return firstTree.get();
  }

  CompiledRows equations() {
    return equations.get();
  }

  /** Those of the initial formulas. */
  Interfaces initialInterfaces() {
    return start;
  }
}
