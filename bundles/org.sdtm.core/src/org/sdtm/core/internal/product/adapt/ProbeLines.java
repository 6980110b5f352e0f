package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.discrete.Projection;
import org.sdtm.core.internal.product.form.AxisConditions;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisModes;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Derivative;

/**
 * Lines along one axis, through the probes of the others. Each holds the axis's nodes and then its
 * probes, where the projection from the nodes can be compared with the function itself. That shows
 * what is cut off or aliased, also where the spectrum has gaps and its tail is empty.
 */
final class ProbeLines {
  private final TensorSpace space;
  private final int along;
  private final Optional<Face> face;
  private final double[][] coordinates;
  private final int[] shape;
  private final AxisMap[] misfit;
  private final Map<List<Integer>, AxisMap> tables = new HashMap<>();

  /** In the interior, or on a face of another axis. */
  ProbeLines(TensorSpace space, int along, Optional<Face> face) {
    this.space = space;
    this.along = along;
    this.face = face;
    double[][] places =
        IntStream.range(0, space.shape().length).mapToObj(this::places).toArray(double[][]::new);
    coordinates = Projection.grid(places);
    shape = Arrays.stream(places).mapToInt(each -> each.length).toArray();
    AxisSpace own = space.axes().get(along);
    int probes = own.probes().length;
    Matrix rows = new Matrix(probes, shape[along]);
    rows.addBlock(
        0,
        0,
        1,
        space
            .algebra()
            .product(
                own.atProbes(0), Op.PLAIN, own.modes(AxisConditions.NONE).projection(), Op.PLAIN));
    rows.addBlock(0, shape[along] - probes, -1, Matrix.identity(probes));
    misfit = space.maps(axis -> axis == along ? new AxisMap.Dense(rows) : AxisMap.IDENTITY);
  }

  double[][] coordinates() {
    return coordinates;
  }

  /** The root mean square, at the probes, of what the axis's functions miss of these values. */
  double misfit(double[] values) {
    return rootMeanSquare(space.kronecker().image(misfit, shape, values));
  }

  /** As {@code [operand][point]}. */
  double[][] values(List<Operand> operands, double[] state, double[] rate) {
    double[][] values = new double[operands.size()][coordinates[0].length];
    for (int i = 0; i < values.length; i++) {
      Operand operand = operands.get(i);
      for (Derivative derivative : operand.sum()) {
        AxisMap[] maps = new AxisMap[shape.length];
        Arrays.setAll(maps, axis -> table(operand.unknown(), axis, derivative.order(axis)));
        space
            .kronecker()
            .addTo(
                maps,
                space.shape(),
                1,
                operand.rate() ? rate : state,
                operand.unknown() * space.size(),
                values[i],
                0);
      }
    }
    return values;
  }

  /** The mean over the lines, by the quadrature of their axis. */
  double mean(double[] values) {
    double[] weights = space.axes().get(along).weights();
    int inner = Arrays.stream(shape).limit(along).reduce(1, Math::multiplyExact);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      int node = i / inner % shape[along];
      sum += node < weights.length ? weights[node] * values[i] : 0;
    }
    return sum * shape[along] / values.length;
  }

  static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arithmetic.dot(values, values, 0, values.length) / values.length);
  }

  private double[] places(int axis) {
    AxisSpace own = space.axes().get(axis);
    if (axis == along) {
      return DoubleStream.concat(Arrays.stream(own.nodes()), Arrays.stream(own.probes())).toArray();
    }
    return face.filter(each -> each.axis() == axis)
        .map(each -> new double[] {each.upper() ? own.axis().high() : own.axis().low()})
        .orElse(own.probes());
  }

  private AxisMap table(int unknown, int axis, int order) {
    return tables.computeIfAbsent(
        List.of(unknown, axis, order),
        _ -> {
          AxisModes modes = space.modes(unknown, axis);
          if (face.filter(each -> each.axis() == axis).isPresent()) {
            return new AxisMap.Dense(modes.atEnd(face.orElseThrow().upper(), order));
          }
          Matrix probes = modes.rotated(modes.space().atProbes(order));
          Matrix table = new Matrix(shape[axis], probes.columns());
          table.addBlock(table.rows() - probes.rows(), 0, 1, probes);
          if (axis == along) {
            table.addBlock(0, 0, 1, modes.table(order));
          }
          return new AxisMap.Dense(table);
        });
  }
}
