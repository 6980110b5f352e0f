package org.sdtm.core.internal.measure;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.product.Sampler;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.FieldTerm;

/** Points, with the tables of the latest basis there. */
final class Probes {
  final double[][] coordinates;
  final double[][] normals;
  private final DenseAlgebra algebra;
  private final Map<Derivative, Sampler> samplers = new HashMap<>();
  private @Nullable Basis tabulated;

  Probes(double[][] coordinates, double[][] normals, DenseAlgebra algebra) {
    this.coordinates = coordinates;
    this.normals = normals;
    this.algebra = algebra;
  }

  double[] values(Expansion expansion, FieldTerm term) {
    Basis basis = expansion.basis();
    if (basis != tabulated) {
      samplers.clear();
      tabulated = basis;
    }
    return samplers
        .computeIfAbsent(term.derivative(), each -> Sampler.of(basis, coordinates, each, algebra))
        .values(expansion.coefficients()[term.field()]);
  }
}
