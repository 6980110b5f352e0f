package org.sdtm.core.internal.product;

import java.util.LinkedHashMap;
import java.util.function.UnaryOperator;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.product.discrete.Projection;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.product.AxisFunctions;
import org.sdtm.core.product.ProductBasis;
import org.sdtm.core.product.Sampler;
import org.sdtm.problem.formula.Derivative;

/** The tensor rule of a product basis's nodes. */
final class TensorQuadrature implements Quadrature {
  /** The error estimate looks at three passes at a time. */
  private static final int MAX_BASES = 3;

  private final TensorSpace space;
  private final Lazy<double[]> weights;

  /** The least recently used first. */
  private final LinkedHashMap<Basis, UnaryOperator<double[]>> evaluators = new LinkedHashMap<>();

  TensorQuadrature(TensorSpace space) {
    this.space = space;
    weights = new Lazy<>(() -> space.outer(axis -> space.axes().get(axis).weights()));
  }

  @Override
  public double[] values(Basis basis, double[] coefficients) {
    if (!evaluators.containsKey(basis) && evaluators.size() == MAX_BASES) {
      evaluators.pollFirstEntry();
    }
    UnaryOperator<double[]> evaluator = evaluators.computeIfAbsent(basis, this::evaluator);
    evaluators.putLast(basis, evaluator);
    return evaluator.apply(coefficients);
  }

  @Override
  public double dot(double[] first, double[] second) {
    double[] own = weights.get();
    double even = 0;
    double odd = 0;
    // The counts of nodes are even.
    for (int i = 0; i < own.length; i += 2) {
      even += own[i] * first[i] * second[i];
      odd += own[i + 1] * first[i + 1] * second[i + 1];
    }
    return even + odd;
  }

  private UnaryOperator<double[]> evaluator(Basis basis) {
    if (!(basis instanceof ProductBasis product)) {
      double[][] nodes =
          Projection.grid(space.axes().stream().map(AxisSpace::nodes).toArray(double[][]::new));
      return Sampler.of(basis, nodes, Derivative.NONE, space.algebra())::values;
    }
    AxisMap[] tables =
        space.maps(
            axis -> {
              AxisSpace own = space.axes().get(axis);
              AxisFunctions other = product.axes().get(axis);
              return new AxisMap.Dense(
                  other == own.functions()
                      ? own.table(0)
                      : other.tabulate(own.nodes(), 0, space.algebra()));
            });
    int[] shape = product.axes().stream().mapToInt(AxisFunctions::size).toArray();
    return coefficients -> space.kronecker().image(tables, shape, coefficients);
  }
}
