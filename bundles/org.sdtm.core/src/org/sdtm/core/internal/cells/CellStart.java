package org.sdtm.core.internal.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.adapt.CellErrors;
import org.sdtm.core.internal.cells.form.PointSources;
import org.sdtm.core.internal.cells.mesh.Projection;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.InitialProjection;

/** The initial state on one mesh. */
final class CellStart implements InitialProjection {
  private final MeshState frame;
  private final double time;
  private final double[] state;
  private final double[] singular;
  private final CellErrors errors;
  private final boolean rough;

  /** The projection is that of the formulas without their point masses. */
  CellStart(
      MeshState frame,
      double[] projection,
      List<PointSources.Source> masses,
      double time,
      double allowed) {
    this.frame = frame;
    this.time = time;
    state = projection;
    frame.system().enforce(time, state);
    errors = frame.errors(time, state, false);
    rough = !masses.isEmpty() || frame.errors(time, state, true).total() > 2 * allowed;
    singular = new double[state.length];
    Projection.add(frame.mesh(), masses, singular);
    Arrays.setAll(state, i -> state[i] + singular[i]);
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
    // A point mass has no norm, and must not count in that of the saved states.
    return frame.expansion(
        IntStream.range(0, state.length).mapToDouble(i -> state[i] - singular[i]).toArray());
  }
}
