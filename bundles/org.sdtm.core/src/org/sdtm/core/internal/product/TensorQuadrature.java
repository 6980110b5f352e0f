package org.sdtm.core.internal.product;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.core.internal.product.discrete.Projection;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.product.AxisFunctions;
import org.sdtm.core.product.ProductBasis;
import org.sdtm.core.product.Sampler;
import org.sdtm.problem.Axis;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.geometry.Box;

/** The tensor rule of a product basis's nodes. */
final class TensorQuadrature implements Quadrature {
  /** The error estimate looks at three passes at a time. */
  private static final int MAX_BASES = 3;

  /**
   * Along an axis. The shortest wave has about three nodes, and so about the usual phase across a
   * box.
   */
  private static final int NODES_PER_BOX = 6;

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

  /** The domain in boxes that hold equally many nodes. */
  static List<ResolvedBox> boxes(TensorSpace space) {
    List<Box> boxes = List.of(Box.of(space.system().domain()));
    for (int index = 0; index < space.axes().size(); index++) {
      int axis = index;
      Axis range = space.axes().get(axis).axis();
      double[] nodes = Arrays.stream(space.axes().get(axis).nodes()).sorted().toArray();
      int count = Math.ceilDiv(nodes.length, NODES_PER_BOX);
      IntToDoubleFunction edge =
          i -> i == 0 ? range.low() : i == count ? range.high() : nodes[i * nodes.length / count];
      boxes =
          boxes.stream()
              .flatMap(
                  box ->
                      IntStream.range(0, count)
                          .mapToObj(
                              i ->
                                  box.with(axis, edge.applyAsDouble(i), edge.applyAsDouble(i + 1))))
              .toList();
    }
    return boxes.stream().map(box -> ResolvedBox.whole(box.low(), box.high())).toList();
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
