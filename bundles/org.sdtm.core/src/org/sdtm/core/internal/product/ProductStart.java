package org.sdtm.core.internal.product;

import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.product.adapt.AxisErrors;
import org.sdtm.core.internal.product.discrete.CutProjection;
import org.sdtm.core.internal.product.discrete.Projection;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.Scales;

/** The initial state in one product basis. */
final class ProductStart implements InitialProjection {
  private final ProductFrame frame;
  private final double time;
  private final Scales scales;
  private final double[] projection;
  private final AxisErrors errors;
  private final double allowed;
  private final Lazy<double[]> state;

  ProductStart(Run run, ProductFrame frame, Scales scales, double allowed, Runnable checkDeadline) {
    this.frame = frame;
    this.scales = scales;
    this.allowed = allowed;
    time = run.problem().time().start();
    Target formulas = run.initial()::valuesAt;
    projection =
        run.initial().switches()
            ? CutProjection.of(frame.space(), formulas, run.initial().switchLevels(), checkDeadline)
            : Projection.of(frame.space(), formulas);
    errors =
        AxisErrors.ofTails(frame.space(), frame.spectrum(), projection, scales, allowed, 0)
            .against(frame.space(), formulas);
    state =
        new Lazy<>(
            () -> {
              double[] moved = projection.clone();
              frame.system().get().enforce(time, moved);
              return moved;
            });
  }

  AxisErrors errors() {
    return errors;
  }

  @Override
  public double[] state() {
    return state.get();
  }

  @Override
  public double misfit() {
    return errors.largest();
  }

  @Override
  public boolean rough() {
    double[] change = state().clone();
    Arithmetic.add(change, -1, projection);
    double moved =
        scales.relativeSize(
            change, state(), unknown -> frame.space().system().unknowns().get(unknown).evolves());
    return misfit() > allowed || moved > 2 * allowed;
  }

  @Override
  public Expansion complete() {
    frame.solveConstraints(time, state());
    double[] saved = state().clone();
    int size = frame.space().size();
    for (int unknown = 0; unknown < saved.length / size; unknown++) {
      if (frame.space().system().unknowns().get(unknown).evolves()) {
        System.arraycopy(projection, unknown * size, saved, unknown * size, size);
      }
    }
    return frame.expansion(saved);
  }
}
