package org.sdtm.core.internal.product;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.product.adapt.AxisErrors;
import org.sdtm.core.internal.product.adapt.ResidualProbe;
import org.sdtm.core.internal.product.adapt.Spectrum;
import org.sdtm.core.internal.product.discrete.GalerkinSystem;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;

/** One product basis, and all that is built on it. */
record ProductFrame(
    TensorSpace space,
    Lazy<GalerkinSystem> system,
    Spectrum spectrum,
    Lazy<ResidualProbe> probe,
    Quadrature quadrature) {
  Expansion expansion(double[] state) {
    double range =
        space.axes().stream()
            .mapToDouble(axis -> axis.functions().layer().weightRange())
            .max()
            .orElseThrow();
    return new Expansion(space.basis(), space.coefficients(state), space.size(), range);
  }

  AxisErrors errors(double[] state, Scales scales, double allowed, Horizon now) {
    return AxisErrors.ofTails(
        space, spectrum, state, scales, allowed, now.age() * scales.slowest());
  }

  /** The L2 projection of another frame's states. */
  UnaryOperator<double[]> transferFrom(ProductFrame other) {
    TensorSpace from = other.space;
    Function<double[][], double[]> projection = space.projectionFrom(from.basis());
    return state -> projection.apply(from.coefficients(state));
  }

  void solveConstraints(double time, double[] state) {
    if (!space.system().unknowns().stream().allMatch(Unknown::evolves)) {
      system.get().complete(time, state, new double[state.length]);
    }
  }
}
