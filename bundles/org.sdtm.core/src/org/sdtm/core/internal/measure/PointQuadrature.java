package org.sdtm.core.internal.measure;

import java.util.LinkedHashMap;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.product.Sampler;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.formula.Derivative;

/** A rule of weighted points, for bases that are evaluated by their tables. */
public final class PointQuadrature implements Quadrature {
  /** The error estimate looks at three passes at a time. */
  private static final int MAX_TABLES = 3;

  private final PointSet points;
  private final DenseAlgebra algebra;

  /** The least recently used first. */
  private final LinkedHashMap<Basis, Sampler> tables = new LinkedHashMap<>();

  public PointQuadrature(PointSet points, DenseAlgebra algebra) {
    this.points = points;
    this.algebra = algebra;
  }

  @Override
  public double[] values(Basis basis, double[] coefficients) {
    if (!tables.containsKey(basis) && tables.size() == MAX_TABLES) {
      tables.pollFirstEntry();
    }
    Sampler table =
        tables.computeIfAbsent(
            basis, _ -> Sampler.of(basis, points.coordinates(), Derivative.NONE, algebra));
    tables.putLast(basis, table);
    return table.values(coefficients);
  }

  @Override
  public double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += points.weights()[i] * first[i] * second[i];
    }
    return sum;
  }
}
