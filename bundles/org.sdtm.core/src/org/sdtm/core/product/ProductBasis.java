package org.sdtm.core.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.sdtm.core.basis.Basis;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Derivative;

/** All products of one function from each axis. The first axis's index runs fastest. */
public final class ProductBasis implements Basis {
  private static final String LAYER = "layer";
  private static final String MIXING = "mixing";

  private final List<AxisFunctions> axes;

  public ProductBasis(List<AxisFunctions> axes) {
    this.axes = List.copyOf(axes);
  }

  /**
   * Rebuilds one from its {@link #arrays}.
   *
   * @param layers makes the layer of an axis from its parameters
   * @throws IllegalArgumentException if the arrays do not describe one on this domain
   */
  public static ProductBasis restore(
      Domain domain, Map<String, double[]> arrays, BiFunction<Axis, double[], AxisLayer> layers) {
    List<AxisFunctions> axes = new ArrayList<>();
    for (Axis axis : domain.axes()) {
      if (!arrays.containsKey(LAYER + axes.size())
          || !arrays.containsKey(MIXING + axes.size())
          || arrays.size() != 2 * domain.dimension()) {
        throw new IllegalArgumentException("the arrays are not those of one layer for each axis");
      }
      AxisLayer layer = layers.apply(axis, arrays.getOrDefault(LAYER + axes.size(), new double[0]));
      double[] mixing = arrays.getOrDefault(MIXING + axes.size(), new double[0]);
      axes.add(
          new AxisFunctions(
              layer, Matrix.wrap(layer.width(), mixing.length / layer.width(), mixing.clone())));
    }
    return new ProductBasis(axes);
  }

  public List<AxisFunctions> axes() {
    return axes;
  }

  @Override
  public int size() {
    return axes.stream().mapToInt(AxisFunctions::size).reduce(1, Math::multiplyExact);
  }

  /** The full table, which is large. {@link Sampler} does without it. */
  @Override
  public List<Matrix> tabulate(double[][] coordinates, List<Derivative> derivatives) {
    return derivatives.stream().map(derivative -> tabulate(coordinates, derivative)).toList();
  }

  @Override
  public Map<String, double[]> arrays() {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      arrays.put(LAYER + axis, axes.get(axis).layer().parameters());
      arrays.put(MIXING + axis, axes.get(axis).mixing().data().clone());
    }
    return arrays;
  }

  private Matrix tabulate(double[][] coordinates, Derivative derivative) {
    int points = coordinates[0].length;
    Matrix table = new Matrix(points, 1);
    Arrays.fill(table.data(), 1);
    for (int axis = 0; axis < axes.size(); axis++) {
      Matrix factors =
          axes.get(axis)
              .tabulate(coordinates[axis], derivative.order(axis), DenseAlgebra.fastest());
      Matrix wider = new Matrix(points, table.columns() * factors.columns());
      for (int j = 0; j < factors.columns(); j++) {
        wider.addScaledRows(0, j * table.columns(), factors.column(j), table);
      }
      table = wider;
    }
    return table;
  }
}
