package org.sdtm.core.internal.nonlocal;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.product.Sampler;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.formula.Derivative;

/** Fixed points, with the tables of the basis that was last sampled there. */
public final class Places {
  private final double[][] coordinates;
  private final Map<Derivative, Sampler> samplers = new HashMap<>();
  private @Nullable Basis tabulated;

  Places(double[][] coordinates) {
    this.coordinates = coordinates;
  }

  /** As {@code [axis][point]}. */
  public double[][] coordinates() {
    return coordinates;
  }

  public int count() {
    return coordinates[0].length;
  }

  /** A derivative of the sum of a basis's functions with these coefficients. */
  public double[] values(
      Basis basis, double[] coefficients, Derivative derivative, DenseAlgebra algebra) {
    if (count() == 0) {
      return new double[0];
    }
    if (basis != tabulated) {
      samplers.clear();
      tabulated = basis;
    }
    return samplers
        .computeIfAbsent(derivative, _ -> Sampler.of(basis, coordinates, derivative, algebra))
        .values(coefficients);
  }
}
