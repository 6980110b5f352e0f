package org.sdtm.problem.internal;

import java.util.Optional;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.internal.algebra.Geometry;
import org.sdtm.problem.internal.algebra.OperandException;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.algebra.VectorAlgebra;

/**
 * Expands one call of a differential operator into partial derivatives. Under a symmetry with m
 * angles, the terms in 1/r come from the turning of the unit vectors.
 */
final class VectorCalculus {
  /** Is told of each partial derivative of a real formula, so that fluxes stay known as such. */
  @FunctionalInterface
  interface Listener {
    /** The depth is 1 for the first derivative, and the weight is its factor in the result. */
    void differentiated(Expr operand, Expr variable, int depth, Expr weight);
  }

  private final Geometry geometry;
  private final int dimension;
  private final Expansion expansion;
  private final Expansion.Blame blame;
  private final Listener listener;

  VectorCalculus(Geometry geometry, Expansion expansion, Expansion.Blame blame, Listener listener) {
    this.geometry = geometry;
    dimension = geometry.dimension();
    this.expansion = expansion;
    this.blame = blame;
    this.listener = listener;
  }

  /** Of each component, by a coordinate or the time. */
  Tensor derivative(Tensor value, Expr variable) {
    return value.map(entry -> partial(entry, variable, 1));
  }

  Tensor normalDerivative(Tensor value) {
    return value.mapParts(
        part -> {
          Expr sum = Formulas.ZERO;
          for (int axis = 0; axis < dimension; axis++) {
            Expr slope = expansion.differentiate(part, new Coordinate(axis), blame);
            sum = Formulas.add(sum, Formulas.multiply(new Normal(axis), slope));
            listener.differentiated(part, new Coordinate(axis), 1, new Normal(axis));
          }
          return sum;
        });
  }

  /** Row j for a vector is the gradient of component j, and the hoop entry is U_r/r. */
  Tensor gradient(Tensor value) {
    if (value.rank() == 0) {
      return Tensor.vector(dimension, axis -> along(value.at(0), axis));
    }
    if (value.rank() == 2) {
      throw new OperandException("grad takes a scalar or a vector, not " + value.describe());
    }
    return Tensor.matrix(
        value.rows(),
        dimension,
        (row, axis) -> along(value.at(row), axis),
        geometry.isSymmetric()
            ? Optional.of(geometry.overRadius(radialComponent(value, "grad")))
            : Optional.empty());
  }

  /** That of a matrix goes by rows, and its radial component loses m hoop/r. */
  Tensor divergence(Tensor operand) {
    if (operand.isZero()) {
      return operand;
    }
    Tensor value = geometry.asVector(operand);
    if (value.rank() == 0 || value.columns() != dimension) {
      throw new OperandException(
          "div takes %s, one for each axis, or a matrix of such rows, not %s"
              .formatted(spatialVector(), value.describe()));
    }
    if (value.rank() == 1) {
      return Tensor.of(divergence(value, Scalar.ZERO));
    }
    Scalar hoop = geometry.hoopOf(value, "div");
    return Tensor.vector(
        value.rows(),
        row ->
            divergence(
                Tensor.vector(dimension, axis -> value.at(row, axis)),
                row == geometry.radial() ? hoop : Scalar.ZERO));
  }

  /** The radial component of a vector loses m U_r/r^2. */
  Tensor laplacian(Tensor value) {
    if (!geometry.isSymmetric() || value.rank() == 0) {
      return value.map(entry -> laplacian(entry, Scalar.ZERO));
    }
    Scalar hoop = geometry.overRadius(radialComponent(value, "lap"));
    return Tensor.vector(
        dimension, k -> laplacian(value.at(k), k == geometry.radial() ? hoop : Scalar.ZERO));
  }

  /** In 2D a scalar stands for a vector across the plane, as operand and as result. */
  Tensor curl(Tensor value) {
    if (dimension == 3 && value.isVector(3)) {
      return Tensor.vector(3, k -> rotation(value, (k + 1) % 3, (k + 2) % 3));
    }
    if (dimension == 2 && value.isVector(2)) {
      return Tensor.of(geometry.oriented(rotation(value, 0, 1)));
    }
    if (dimension == 2 && value.rank() == 0) {
      Scalar across = value.at(0);
      return Tensor.vector(2, k -> k == 0 ? spreading(across, 1) : spreading(across, 0).negated())
          .map(geometry::oriented);
    }
    throw new OperandException(
        dimension == 2 || dimension == 3
            ? "curl takes %s%s, not %s"
                .formatted(spatialVector(), dimension == 2 ? " or a scalar" : "", value.describe())
            : "curl needs two or three axes, and the domain has " + dimension);
  }

  private Scalar divergence(Tensor flux, Scalar hoop) {
    Scalar sum = VectorAlgebra.sum(dimension, axis -> along(flux.at(axis), axis));
    return geometry.isSymmetric() ? sum.plus(curvature(flux.at(geometry.radial()), hoop)) : sum;
  }

  private Scalar laplacian(Scalar value, Scalar hoop) {
    return VectorAlgebra.sum(
        dimension,
        axis -> {
          Scalar slope = along(value, axis);
          Scalar second = partial(slope, new Coordinate(axis), 2);
          return axis == geometry.radial() ? second.plus(curvature(slope, hoop)) : second;
        });
  }

  /** m (F_r - hoop)/r. */
  private Scalar curvature(Scalar radialFlux, Scalar hoop) {
    return geometry.timesAngles(geometry.overRadius(radialFlux.minus(hoop)));
  }

  /** The derivative along an axis; along the radius, d(r f, r)/r. */
  private Scalar spreading(Scalar value, int axis) {
    Scalar slope = along(value, axis);
    return axis == geometry.radial() ? slope.plus(geometry.overRadius(value)) : slope;
  }

  private Scalar rotation(Tensor vector, int i, int j) {
    return along(vector.at(j), i).minus(along(vector.at(i), j));
  }

  private Scalar radialComponent(Tensor value, String function) {
    if (!value.isVector(dimension)) {
      throw new OperandException(
          "under a symmetry, %s takes a scalar or %s, one for each axis, not %s"
              .formatted(function, spatialVector(), value.describe()));
    }
    return value.at(geometry.radial());
  }

  private String spatialVector() {
    return Tensor.vector(dimension, _ -> Scalar.ZERO).describe();
  }

  private Scalar along(Scalar value, int axis) {
    return partial(value, new Coordinate(axis), 1);
  }

  private Scalar partial(Scalar value, Expr variable, int depth) {
    return value.map(
        part -> {
          listener.differentiated(part, variable, depth, Formulas.ONE);
          return expansion.derivative(part, variable, blame);
        });
  }
}
