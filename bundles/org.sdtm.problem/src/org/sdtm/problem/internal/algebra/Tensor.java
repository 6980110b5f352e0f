package org.sdtm.problem.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.problem.formula.Expr;

/**
 * The value of a formula: a scalar, a vector or a matrix. The constant 0 is the zero of every
 * shape.
 *
 * @param shape empty, the length, or the numbers of rows and columns
 * @param entries row by row
 * @param hoop under a symmetry, a matrix's diagonal entry for each angle, if that is known
 */
public record Tensor(List<Integer> shape, List<Scalar> entries, Optional<Scalar> hoop) {
  public static final Tensor ZERO = of(Scalar.ZERO);

  /** As many as there may be axes or fields. */
  private static final int MAX_LENGTH = 100;

  /** The entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    Scalar at(int row, int column);
  }

  public static Tensor of(Scalar value) {
    return new Tensor(List.of(), List.of(value), Optional.empty());
  }

  public static Tensor of(Expr value) {
    return of(Scalar.real(value));
  }

  public static Tensor vector(int length, IntFunction<Scalar> component) {
    checkLength(length);
    return new Tensor(
        List.of(length), IntStream.range(0, length).mapToObj(component).toList(), Optional.empty());
  }

  public static Tensor matrix(int rows, int columns, Entries entry, Optional<Scalar> hoop) {
    checkLength(Math.max(rows, columns));
    return new Tensor(
        List.of(rows, columns),
        IntStream.range(0, rows * columns)
            .mapToObj(index -> entry.at(index / columns, index % columns))
            .toList(),
        hoop);
  }

  /** A vector of scalars, or a matrix of rows. */
  public static Tensor stack(List<Tensor> items) {
    Tensor first = items.getFirst();
    for (Tensor item : items) {
      if (item.rank() == 2) {
        throw new OperandException("[...] holds scalars or vectors, not " + item.describe());
      }
      if (!item.shape.equals(first.shape)) {
        throw mismatch("the items of [...]", first, item);
      }
    }
    return first.rank() == 0
        ? vector(items.size(), index -> items.get(index).at(0))
        : matrix(
            items.size(),
            first.rows(),
            (row, column) -> items.get(row).at(column),
            Optional.empty());
  }

  /** 0 for a scalar, 1 for a vector and 2 for a matrix. */
  public int rank() {
    return shape.size();
  }

  /** For a vector, its length. */
  public int rows() {
    return shape.getFirst();
  }

  /** For a vector, its length. */
  public int columns() {
    return shape.getLast();
  }

  public Scalar at(int index) {
    return entries.get(index);
  }

  public Scalar at(int row, int column) {
    return entries.get(row * columns() + column);
  }

  public boolean isZero() {
    return equals(ZERO);
  }

  public boolean isVector(int length) {
    return rank() == 1 && rows() == length;
  }

  public boolean isComplex() {
    return entries.stream().anyMatch(Scalar::isComplex);
  }

  /** The formula, if this is a real scalar. */
  public Optional<Expr> asReal() {
    return rank() == 0 && !at(0).isComplex() ? Optional.of(at(0).re()) : Optional.empty();
  }

  /** The formula of a real scalar; {@code what} begins the complaint about any other value. */
  public Expr real(String what) {
    if (scalar(what).isComplex()) {
      throw new OperandException(
          what + " must be real, but it is complex; take real(...), imag(...) or abs(...)");
    }
    return at(0).re();
  }

  /** As {@link #real}, but it may be complex. */
  public Scalar scalar(String what) {
    if (rank() > 0) {
      throw new OperandException(
          what + " must be a scalar, not " + describe() + "; norm(...) and dot(...) give one");
    }
    return at(0);
  }

  /** Every real formula in it. */
  public List<Expr> parts() {
    return Stream.concat(entries.stream(), hoop.stream())
        .flatMap(entry -> entry.parts().stream())
        .toList();
  }

  /** The shape in words. */
  public String describe() {
    return switch (rank()) {
      case 0 -> "a scalar";
      case 1 -> "a vector of " + rows() + (rows() == 1 ? " component" : " components");
      default -> "a " + rows() + " by " + columns() + " matrix";
    };
  }

  public Tensor map(UnaryOperator<Scalar> function) {
    return new Tensor(shape, entries.stream().map(function).toList(), hoop.map(function));
  }

  /** Applies a real linear map, such as a derivative, to each real formula. */
  public Tensor mapParts(UnaryOperator<Expr> linear) {
    return map(entry -> entry.map(linear));
  }

  /** Combines entry with entry; {@code what} names the two in the complaint about their shapes. */
  public Tensor zip(Tensor other, String what, BinaryOperator<Scalar> function) {
    Tensor a = shapedLike(other);
    Tensor b = other.shapedLike(this);
    if (!a.shape.equals(b.shape)) {
      throw mismatch(what, a, b);
    }
    List<Scalar> combined = new ArrayList<>();
    for (int index = 0; index < a.entries.size(); index++) {
      combined.add(function.apply(a.at(index), b.at(index)));
    }
    return new Tensor(
        a.shape,
        combined,
        a.hoop.flatMap(left -> b.hoop.map(right -> function.apply(left, right))));
  }

  /** The constant 0 in the shape of the other; any other value as it is. */
  public Tensor shapedLike(Tensor other) {
    return other.rank() > 0 && isZero()
        ? new Tensor(
            other.shape,
            Collections.nCopies(other.entries.size(), Scalar.ZERO),
            other.hoop.map(_ -> Scalar.ZERO))
        : this;
  }

  /** Of a matrix. */
  public Tensor transposed() {
    return matrix(columns(), rows(), (row, column) -> at(column, row), hoop);
  }

  public Tensor times(Tensor other) {
    if (rank() > 0 && other.rank() > 0) {
      throw new OperandException(
          "'*' cannot multiply %s by %s; write dot(a, b), cross(a, b) or outer(a, b)"
              .formatted(describe(), other.describe()));
    }
    return rank() == 0
        ? other.map(entry -> at(0).times(entry))
        : map(entry -> entry.times(other.at(0)));
  }

  public Tensor over(Tensor other) {
    if (other.rank() > 0) {
      throw new OperandException("'/' cannot divide " + describe() + " by " + other.describe());
    }
    return map(entry -> entry.over(other.at(0)));
  }

  public Tensor power(Tensor exponent) {
    return of(scalar("the base of a power").power(exponent.scalar("an exponent")));
  }

  private static void checkLength(int length) {
    if (length > MAX_LENGTH) {
      throw new OperandException("a vector has more components than the limit of " + MAX_LENGTH);
    }
  }

  static OperandException mismatch(String what, Tensor a, Tensor b) {
    return new OperandException(
        what + " differ in shape: " + a.describe() + " and " + b.describe());
  }
}
