package org.sdtm.core.internal.global.discrete;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.Stage;
import org.sdtm.core.internal.global.space.JacobianCoefficients;
import org.sdtm.core.internal.global.space.Rows;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.system.CompiledSystem;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Site;

/** Turns the residuals at the points into the algebraic equations of an implicit step. */
abstract class Formulation {
  final Space space;
  final Scales scales;
  final Rows equations;
  final List<Rows> conditions;

  Formulation(CompiledSystem system, Space space, Scales scales) {
    this.space = space;
    this.scales = scales;
    equations = new Rows(system.equations(), space.interior(), space.algebra());
    conditions = Rows.onSites(system.conditions(), space);
  }

  /**
   * Galerkin's square system where it is sound: each equation governs an unknown, the points
   * integrate well, and any boundary is a few exact rows. It is cheaper, and conserves what the
   * equation does. Otherwise least squares, which asks none of this.
   */
  static boolean square(CompiledSystem system, boolean integratesWell, BoundaryWeight weight) {
    boolean noBoundary =
        system.conditions().keySet().stream().allMatch(Site.Mean.class::isInstance);
    return system.source().pairing().isPresent()
        && integratesWell
        && !weight.leastSquares()
        && (noBoundary || weight.exact());
  }

  static Formulation of(CompiledSystem system, Space space, Scales scales, BoundaryWeight weight) {
    return square(system, space.collocation().integratesWell(), weight)
        ? new Galerkin(system, space, scales, system.source().pairing().orElseThrow())
        : new LeastSquares(system, space, scales, weight);
  }

  abstract int residualSize();

  abstract void residuals(List<Stage> stages, List<double[]> residuals);

  abstract Pencil pencil(JacobianCoefficients interior, List<JacobianCoefficients> boundary);

  /** The derivatives of the residual by the chosen operands. */
  final Linearization linearize(
      double time, double[] state, double[] rate, Predicate<Operand> chosen) {
    boolean constant =
        equations.compiled().constantJacobian(chosen)
            && conditions.stream().allMatch(rows -> rows.compiled().constantJacobian(chosen));
    List<JacobianCoefficients> boundary =
        conditions.stream().map(rows -> rows.linearize(time, state, rate, chosen)).toList();
    Pencil pencil = pencil(equations.linearize(time, state, rate, chosen), boundary);
    return new ScaledLinearization(pencil, constant, space.algebra(), scales, false);
  }

  final int unknowns() {
    return equations.compiled().count();
  }

  final int conditionRows() {
    return conditions.stream().mapToInt(Rows::size).sum();
  }

  /** Writes the conditions' values from the given offset on. */
  final void writeConditions(Stage stage, double[] out, int offset) {
    int at = offset;
    for (Rows rows : conditions) {
      at = rows.evaluateInto(stage.time(), stage.state(), stage.rate(), out, at);
    }
  }

  /** The factor of an operand's columns in {@code mass M + stiffness J}, in scaled unknowns. */
  static ToDoubleFunction<Operand> columnWeights(double mass, double stiffness, double[] sizes) {
    return operand -> sizes[operand.unknown()] * (operand.rate() ? mass : stiffness);
  }
}
