package org.sdtm.integrators;

import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.core.product.ExponentialScheme;

/**
 * Krogstad's exponential Runge-Kutta method of order 4 (J. Comput. Phys. 203, 2005), for {@code y'
 * = L y + N(t, y)}. It is exact for L y plus a quadratic in t, however stiff L is. With f the rate
 * at the start, D_i = N(U_i) - N(y), and the phi functions at z = h L unless marked:
 *
 * <pre>
 *   U_2 = y + h/2 phi_1(z/2) f
 *   U_3 = U_2 + h phi_2(z/2) D_2
 *   U_4 = y + h phi_1 f + 2 h phi_2 D_3
 *   U_5 = y + h phi_1 f + h (2 phi_2 - 4 phi_3) (D_2 + D_3) + h (4 phi_3 - phi_2) D_4
 * </pre>
 *
 * <p>U_5 is the result, and its rate begins the next step. A system that has no L gets the
 * classical Runge-Kutta method.
 */
final class Exponential implements ExponentialScheme {
  private final boolean switches;

  /** One that switches hands stiff stretches to Radau's method. */
  Exponential(boolean switches) {
    this.switches = switches;
  }

  @Override
  public int order() {
    return 4;
  }

  @Override
  public boolean explicit() {
    return false;
  }

  @Override
  public int estimateOrder() {
    return 4;
  }

  @Override
  public Stepper start(SemiDiscreteSystem system) {
    return switches
        ? new SwitchingStepper(new Exponential(false), Radau.withStages(3), system)
        : new ExponentialStepper(system);
  }
}
