package org.sdtm.core.internal.product.discrete;

import org.sdtm.core.internal.product.form.SplitSystem;

/** The equations that a solve is for. The boundary conditions are in each. */
enum Subsystem {
  /** All, for the whole state. */
  WHOLE,
  /** The constraints, for the unknowns that they give. */
  CONSTRAINTS,
  /** The evolution equations and the invariants' derivatives, for the rates and the multipliers. */
  RATES;

  boolean has(SplitSystem system, int row) {
    return this == WHOLE || this == CONSTRAINTS == (system.row(row) == SplitSystem.Row.CONSTRAINT);
  }

  /** Whether a term is in one of the quantities that are solved for. */
  boolean has(SplitSystem system, int row, int unknown, boolean rate) {
    return has(system, row)
        && has(system, unknown)
        && (this != RATES
            || rate
            || system.row(row) == SplitSystem.Row.INVARIANT
            || system.row(unknown) == SplitSystem.Row.INVARIANT);
  }
}
