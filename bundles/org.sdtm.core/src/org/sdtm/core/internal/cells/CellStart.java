package org.sdtm.core.internal.cells;

import org.sdtm.core.internal.cells.adapt.CellErrors;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.InitialProjection;

/** The initial state on one mesh. */
final class CellStart implements InitialProjection {
  private final MeshState frame;
  private final double time;
  private final double[] state;
  private final CellErrors errors;
  private final boolean rough;

  CellStart(MeshState frame, double[] projection, double time, double allowed) {
    this.frame = frame;
    this.time = time;
    state = projection;
    frame.system().enforce(time, state);
    errors = frame.errors(time, state, false);
    rough = frame.errors(time, state, true).total() > 2 * allowed;
  }

  CellErrors errors() {
    return errors;
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public double misfit() {
    return errors.total();
  }

  @Override
  public boolean rough() {
    return rough;
  }

  @Override
  public Expansion complete() {
    frame.solveConstraints(time, state);
    return frame.expansion(state);
  }
}
