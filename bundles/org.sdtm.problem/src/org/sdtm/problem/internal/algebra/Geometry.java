package org.sdtm.problem.internal.algebra;

import java.util.Optional;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/**
 * What the axes stand for.
 *
 * @param angles how many angles nothing depends on: 1 for a cylinder, 2 for a sphere, or else 0
 * @param radial the axis that is the radius, if there are angles
 */
public record Geometry(int dimension, int angles, int radial) {
  public static Geometry cartesian(int dimension) {
    return new Geometry(dimension, 0, -1);
  }

  public boolean isSymmetric() {
    return angles > 0;
  }

  /** The volume over that of the axes: 1, 2 pi r or 4 pi r^2. */
  public Expr volumeElement() {
    Expr element = isSymmetric() ? Formulas.constant(2 * Math.PI * angles) : Formulas.ONE;
    for (int angle = 0; angle < angles; angle++) {
      element = Formulas.multiply(element, new Coordinate(radial));
    }
    return element;
  }

  public Scalar overRadius(Scalar value) {
    return value.over(Scalar.real(new Coordinate(radial)));
  }

  public Scalar timesAngles(Scalar value) {
    return Scalar.real(Formulas.constant(angles)).times(value);
  }

  /** The hoop entry for a new matrix, which has one only under a symmetry. */
  public Optional<Scalar> hoop(Scalar value) {
    return isSymmetric() ? Optional.of(value) : Optional.empty();
  }

  /** The hoop entry of a matrix that the named function needs; 0 without a symmetry. */
  public Scalar hoopOf(Tensor matrix, String function) {
    if (isSymmetric() && matrix.hoop().isEmpty()) {
      throw new OperandException(
          function
              + " needs the matrix's entry for the angle, which one written as [[...]] lacks; under a symmetry, build it from grad, I and outer");
    }
    return matrix.hoop().orElse(Scalar.ZERO);
  }

  /**
   * In 2D a scalar stands for a vector across the plane: along z, or along the angle. This gives it
   * the sign for that direction, as (r, z, angle) is left-handed.
   */
  public Scalar oriented(Scalar value) {
    return radial == 0 ? value.negated() : value;
  }

  /** In 1D a scalar may stand where only a vector can be meant. */
  public Tensor asVector(Tensor value) {
    return dimension == 1 && value.rank() == 0 ? Tensor.vector(1, value::at) : value;
  }
}
