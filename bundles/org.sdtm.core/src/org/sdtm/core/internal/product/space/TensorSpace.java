package org.sdtm.core.internal.product.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.form.SplitSystem;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.product.AxisFunctions;
import org.sdtm.core.product.ProductBasis;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/**
 * The product of the axes' spaces. A state holds one tensor for each unknown, of coefficients of
 * its own modes, with the first axis's index running fastest.
 */
public final class TensorSpace {
  private final SplitSystem system;
  private final List<AxisSpace> axes;
  private final DenseAlgebra algebra;
  private final Kronecker kronecker;
  private final int[] shape;
  private final ProductBasis basis;
  private final int size;
  private final Lazy<int[]> fixed;

  public TensorSpace(SplitSystem system, List<AxisSpace> axes, DenseAlgebra algebra) {
    this.system = system;
    this.axes = axes;
    this.algebra = algebra;
    kronecker = new Kronecker(algebra);
    shape = axes.stream().mapToInt(AxisSpace::count).toArray();
    basis = new ProductBasis(axes.stream().map(AxisSpace::functions).toList());
    size = basis.size();
    fixed = new Lazy<>(this::findFixed);
  }

  public SplitSystem system() {
    return system;
  }

  public List<AxisSpace> axes() {
    return axes;
  }

  public List<AxisSize> sizes() {
    return axes.stream().map(AxisSpace::size).toList();
  }

  public DenseAlgebra algebra() {
    return algebra;
  }

  /** For the thread that steps. */
  public Kronecker kronecker() {
    return kronecker;
  }

  public ProductBasis basis() {
    return basis;
  }

  public int[] shape() {
    return shape;
  }

  /** The functions of one unknown. */
  public int size() {
    return size;
  }

  public int stateSize() {
    return size * system.count();
  }

  public AxisModes modes(int unknown, int axis) {
    return axes.get(axis).modes(system.conditions(unknown, axis));
  }

  public AxisMap[] maps(IntFunction<AxisMap> ofAxis) {
    return IntStream.range(0, shape.length).mapToObj(ofAxis).toArray(AxisMap[]::new);
  }

  /**
   * The entries of a state that no equation is tested for: those of lifting functions, which the
   * boundary conditions give, and the means that are set to zero.
   */
  public int[] fixed() {
    return fixed.get();
  }

  public void copyFixed(double[] from, double[] to) {
    for (int entry : fixed()) {
      to[entry] = from[entry];
    }
  }

  public void clearFixed(double[] vector) {
    for (int entry : fixed()) {
      vector[entry] = 0;
    }
  }

  /** The tensor of the products of one factor from each axis. */
  public double[] outer(IntFunction<double[]> factors) {
    double[] product = {1};
    for (int axis = 0; axis < shape.length; axis++) {
      double[] own = factors.apply(axis);
      double[] wider = new double[product.length * own.length];
      for (int j = 0; j < own.length; j++) {
        for (int i = 0; i < product.length; i++) {
          wider[i + j * product.length] = product[i] * own[j];
        }
      }
      product = wider;
    }
    return product;
  }

  /** The coefficients of {@link #basis}, as {@code [unknown][function]}. */
  public double[][] coefficients(double[] state) {
    double[][] coefficients = new double[system.count()][size];
    for (int unknown = 0; unknown < coefficients.length; unknown++) {
      int own = unknown;
      kronecker.addTo(
          maps(axis -> modes(own, axis).toFunctions()),
          shape,
          1,
          state,
          own * size,
          coefficients[own],
          0);
    }
    return coefficients;
  }

  /** The L2 projection of unknowns in another product basis, given their coefficients. */
  public Function<double[][], double[]> projectionFrom(ProductBasis other) {
    int[] otherShape = other.axes().stream().mapToInt(AxisFunctions::size).toArray();
    List<Matrix> overlaps =
        IntStream.range(0, shape.length)
            .mapToObj(axis -> overlap(other.axes().get(axis), axes.get(axis)))
            .toList();
    List<AxisMap[]> maps =
        IntStream.range(0, system.count())
            .mapToObj(
                unknown ->
                    maps(
                        axis ->
                            new AxisMap.Dense(
                                modes(unknown, axis).rotated(overlaps.get(axis)).transposed())))
            .toList();
    return coefficients -> {
      double[] state = new double[stateSize()];
      for (int unknown = 0; unknown < coefficients.length; unknown++) {
        kronecker.addTo(
            maps.get(unknown), otherShape, 1, coefficients[unknown], 0, state, unknown * size);
      }
      return state;
    };
  }

  /** The inner products, as the other's functions by ours. */
  private Matrix overlap(AxisFunctions other, AxisSpace own) {
    return other == own.functions()
        ? Matrix.identity(own.count())
        : algebra.product(
            own.projection(other.tabulate(own.nodes(), 0, algebra)),
            Op.PLAIN,
            own.table(0),
            Op.PLAIN);
  }

  private int[] findFixed() {
    IntStream.Builder entries = IntStream.builder();
    for (int unknown = 0; unknown < system.count(); unknown++) {
      int own = unknown;
      double[] free =
          outer(
              axis -> {
                double[] mask = new double[shape[axis]];
                Arrays.fill(mask, 0, modes(own, axis).free(), 1);
                return mask;
              });
      free[0] = system.floating(unknown) ? 0 : 1;
      for (int i = 0; i < size; i++) {
        if (free[i] == 0) {
          entries.add(unknown * size + i);
        }
      }
    }
    return entries.build().toArray();
  }
}
