package org.sdtm.core.internal.product.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.form.FaceRow;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisModes;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.Kronecker;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Derivative;

/**
 * The nodes of one face, as one block. A condition's projection goes to the lifting functions of
 * its unknown. Where two faces meet, the one of the earlier axis has the say.
 */
final class FaceGrid implements Grid {
  private record Synthesis(int operand, boolean adds, Operand source, AxisMap[] maps) {}

  private record Analysis(int unknown, AxisMap[] maps, double[] lift) {}

  private final TensorSpace space;
  private final Face face;
  private final int[] nodes;
  private final List<Synthesis> syntheses = new ArrayList<>();
  private final List<Analysis> analyses = new ArrayList<>();
  private final double[][] operandValues;
  private final double[][] rowValues;
  private final double[] projected;

  FaceGrid(TensorSpace space, List<Operand> operands, List<FaceRow> rows) {
    this.space = space;
    face = rows.getFirst().face();
    nodes = Arrays.stream(onFace(AxisSpace::nodes, 0)).mapToInt(each -> each.length).toArray();
    for (int i = 0; i < operands.size(); i++) {
      Operand operand = operands.get(i);
      for (Derivative derivative : operand.sum()) {
        syntheses.add(
            new Synthesis(
                i,
                !derivative.equals(operand.sum().getFirst()),
                operand,
                space.maps(axis -> table(operand.unknown(), axis, derivative))));
      }
    }
    for (FaceRow row : rows) {
      analyses.add(
          new Analysis(
              row.unknown(),
              space.maps(axis -> projection(row.unknown(), axis)),
              space.modes(row.unknown(), face.axis()).lift(row.index())));
    }
    int count = Arrays.stream(nodes).reduce(1, Math::multiplyExact);
    operandValues = new double[operands.size()][count];
    rowValues = new double[rows.size()][count];
    projected = new double[space.size() / space.shape()[face.axis()]];
  }

  @Override
  public int blocks() {
    return 1;
  }

  @Override
  public double[][] coordinates(int block) {
    Axis axis = space.axes().get(face.axis()).axis();
    return Grid.tensor(onFace(AxisSpace::nodes, face.upper() ? axis.high() : axis.low()));
  }

  @Override
  public double[] weights(int block) {
    double[][] own = onFace(AxisSpace::weights, 1);
    return space.outer(axis -> own[axis]);
  }

  @Override
  public void apply(double[] state, double[] rate, BlockFunction function, double[] sum) {
    Kronecker kronecker = space.kronecker();
    for (Synthesis each : syntheses) {
      kronecker.apply(
          each.maps,
          space.shape(),
          1,
          state,
          each.source.unknown() * space.size(),
          each.adds,
          operandValues[each.operand],
          0);
    }
    function.at(0, operandValues, rowValues);
    int functions = space.shape()[face.axis()];
    int inner = Arrays.stream(space.shape(), 0, face.axis()).reduce(1, Math::multiplyExact);
    for (int i = 0; i < rowValues.length && sum.length > 0; i++) {
      Analysis each = analyses.get(i);
      kronecker.apply(each.maps, nodes, 1, rowValues[i], 0, false, projected, 0);
      for (int from = 0; from < projected.length; from += inner) {
        int end = each.unknown * space.size() + (from + inner) * functions;
        for (int j = 0; j < each.lift.length; j++) {
          Arithmetic.add(
              sum, end - (each.lift.length - j) * inner, each.lift[j], projected, from, inner);
        }
      }
    }
  }

  private double[][] onFace(Function<AxisSpace, double[]> numbers, double across) {
    double[][] own = space.axes().stream().map(numbers).toArray(double[][]::new);
    own[face.axis()] = new double[] {across};
    return own;
  }

  private AxisMap table(int unknown, int axis, Derivative derivative) {
    AxisModes modes = space.modes(unknown, axis);
    int order = derivative.order(axis);
    return new AxisMap.Dense(
        axis == face.axis() ? modes.atEnd(face.upper(), order) : modes.table(order));
  }

  private AxisMap projection(int unknown, int axis) {
    if (axis == face.axis()) {
      return AxisMap.IDENTITY;
    }
    AxisModes modes = space.modes(unknown, axis);
    Matrix projection = modes.projection().copy();
    projection.scaleRows(
        IntStream.range(0, projection.rows())
            .mapToDouble(j -> axis > face.axis() || j < modes.free() ? 1 : 0)
            .toArray());
    return new AxisMap.Dense(projection);
  }
}
