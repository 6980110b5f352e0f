package org.sdtm.problem.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Normal;

/** Products and norms of vectors and matrices. No product conjugates a factor. */
public record VectorAlgebra(Geometry geometry) {
  public static Scalar sum(int terms, IntFunction<Scalar> term) {
    return IntStream.range(0, terms).mapToObj(term).reduce(Scalar.ZERO, Scalar::plus);
  }

  public Tensor identity() {
    int size = geometry.dimension();
    return Tensor.matrix(
        size,
        size,
        (row, column) -> row == column ? Scalar.ONE : Scalar.ZERO,
        geometry.hoop(Scalar.ONE));
  }

  public Tensor normal() {
    return Tensor.vector(geometry.dimension(), axis -> Scalar.real(new Normal(axis)));
  }

  /** Sums over the last index of the first and the first index of the second. */
  public Tensor dot(Tensor left, Tensor right) {
    if (left.isZero() || right.isZero()) {
      return Tensor.ZERO;
    }
    Tensor a = geometry.asVector(left);
    Tensor b = geometry.asVector(right);
    if (a.rank() == 0 || b.rank() == 0 || a.columns() != b.rows()) {
      throw cannotMultiply("dot", left, right, a.rank() * b.rank() == 0 ? "; write '*'" : "");
    }
    int terms = b.rows();
    if (a.rank() == 1) {
      return b.rank() == 1
          ? Tensor.of(sum(terms, k -> a.at(k).times(b.at(k))))
          : Tensor.vector(b.columns(), j -> sum(terms, k -> a.at(k).times(b.at(k, j))));
    }
    return b.rank() == 1
        ? Tensor.vector(a.rows(), i -> sum(terms, k -> a.at(i, k).times(b.at(k))))
        : Tensor.matrix(
            a.rows(),
            b.columns(),
            (i, j) -> sum(terms, k -> a.at(i, k).times(b.at(k, j))),
            a.hoop().flatMap(hoop -> b.hoop().map(hoop::times)));
  }

  public Tensor outer(Tensor left, Tensor right) {
    Tensor a = geometry.asVector(left);
    Tensor b = geometry.asVector(right);
    if (a.rank() != 1 || b.rank() != 1) {
      throw cannotMultiply("outer", left, right, "; it takes two vectors");
    }
    boolean spatial = a.isVector(geometry.dimension()) && b.isVector(geometry.dimension());
    return Tensor.matrix(
        a.rows(),
        b.rows(),
        (row, column) -> a.at(row).times(b.at(column)),
        spatial ? geometry.hoop(Scalar.ZERO) : Optional.empty());
  }

  /** With vectors of two components, a scalar stands for a vector across their plane. */
  public Tensor cross(Tensor a, Tensor b) {
    if (a.isZero() || b.isZero()) {
      return Tensor.ZERO;
    }
    if (a.isVector(3) && b.isVector(3)) {
      return Tensor.vector(3, k -> minor(a, b, (k + 1) % 3, (k + 2) % 3));
    }
    if (a.isVector(2) && b.isVector(2)) {
      return Tensor.of(geometry.oriented(minor(a, b, 0, 1)));
    }
    if (a.rank() == 0 && b.isVector(2)) {
      Scalar across = geometry.oriented(a.at(0));
      return Tensor.vector(2, k -> across.times(k == 0 ? b.at(1).negated() : b.at(0)));
    }
    if (a.isVector(2) && b.rank() == 0) {
      return cross(b, a).map(Scalar::negated);
    }
    throw cannotMultiply("cross", a, b, "; it takes two vectors of 2 or of 3 components");
  }

  /** Euclid's for a vector, and Frobenius's for a matrix. */
  public Tensor norm(Tensor value) {
    List<Expr> components = new ArrayList<>();
    value.entries().forEach(entry -> components.addAll(entry.parts()));
    for (int angle = 0; value.rank() == 2 && angle < geometry.angles(); angle++) {
      components.addAll(geometry.hoopOf(value, "norm").parts());
    }
    return Tensor.of(Scalar.modulus(components));
  }

  public Tensor transpose(Tensor matrix) {
    if (matrix.isZero()) {
      return matrix;
    }
    if (matrix.rank() != 2) {
      throw new OperandException("transpose takes a matrix, not " + matrix.describe());
    }
    return matrix.transposed();
  }

  public Tensor trace(Tensor matrix) {
    if (matrix.isZero()) {
      return matrix;
    }
    if (matrix.rank() != 2 || matrix.rows() != matrix.columns()) {
      throw new OperandException("trace takes a square matrix, not " + matrix.describe());
    }
    return Tensor.of(
        sum(matrix.rows(), k -> matrix.at(k, k))
            .plus(geometry.timesAngles(geometry.hoopOf(matrix, "trace"))));
  }

  private static Scalar minor(Tensor a, Tensor b, int i, int j) {
    return a.at(i).times(b.at(j)).minus(a.at(j).times(b.at(i)));
  }

  private static OperandException cannotMultiply(String function, Tensor a, Tensor b, String hint) {
    return new OperandException(
        function + " cannot multiply " + a.describe() + " by " + b.describe() + hint);
  }
}
