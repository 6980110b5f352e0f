package org.sdtm.core.internal.discretization;

import java.util.function.DoubleSupplier;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.numerics.DenseAlgebra;

/** One kind of discretization, set up for one run. */
public interface SpatialMethod {
  /**
   * What a pass lends to its discretization.
   *
   * @param algebra for all factorizations; it ends the pass rather than overrun the time budget
   * @param stepAccuracy the relative error that the present step may make
   * @param errorControlled whether the integrator chooses its steps, and so iterates on the true
   *     residual
   * @param checkDeadline throws if the pass must end; to be called between costly stages
   */
  record Host(
      Scales scales,
      DenseAlgebra algebra,
      DoubleSupplier stepAccuracy,
      boolean errorControlled,
      Runnable checkDeadline) {}

  /** The discretization of one pass. Does no heavy work. */
  Discretization discretize(Resolution resolution, Host host);

  default Costs costs() {
    return Costs.DENSE;
  }
}
