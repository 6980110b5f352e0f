package org.sdtm.core.internal.product.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.form.AxisConditions;
import org.sdtm.core.internal.product.form.EndCondition;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Svd;

/**
 * An orthonormal basis of an axis's span that suits one unknown. The first {@link #free} functions
 * meet its end conditions, and are the eigenfunctions of the derivative that those belong to
 * (Lynch, Rice and Thomas 1964). The others lift the boundary data.
 */
public final class AxisModes {
  /** A pressure has two functions fewer than a velocity has, as in the P_N - P_(N-2) pair. */
  private static final int MULTIPLIER_DEFICIT = 2;

  private final AxisSpace space;
  private final AxisConditions conditions;
  private final DenseAlgebra algebra;
  private final int free;

  /** Columns are the modes in the space's functions. Empty where they are the same. */
  private final Optional<Matrix> rotation;

  /** Those of the highest derivative, where the free modes diagonalize it. */
  private double[] eigenvalues = {};

  private Matrix lifts = new Matrix(0, 0);
  private final Map<Integer, Matrix> tables = new HashMap<>();
  private final Lazy<Matrix> projection;
  private final Map<List<Object>, AxisMap> maps = new HashMap<>();

  AxisModes(AxisSpace space, AxisConditions conditions, DenseAlgebra algebra) {
    this.space = space;
    this.conditions = conditions;
    this.algebra = algebra;
    free =
        space.count() - (conditions.multiplier() ? MULTIPLIER_DEFICIT : conditions.ends().size());
    rotation =
        conditions.multiplier()
            ? Optional.of(multiplierModes())
            : conditions.ends().isEmpty() ? Optional.empty() : Optional.of(eigenfunctions());
    projection = new Lazy<>(() -> space.projection(table(0)));
  }

  public AxisSpace space() {
    return space;
  }

  public int free() {
    return free;
  }

  /** From coefficients of the modes to those of the space's functions. */
  public AxisMap toFunctions() {
    return rotation.<AxisMap>map(AxisMap.Dense::new).orElse(AxisMap.IDENTITY);
  }

  /** Rows that act on coefficients of the space's functions, as rows for those of the modes. */
  public Matrix rotated(Matrix rows) {
    return rotation.map(each -> algebra.product(rows, Op.PLAIN, each, Op.PLAIN)).orElse(rows);
  }

  /** A derivative of the modes, as nodes by modes. */
  public Matrix table(int order) {
    return tables.computeIfAbsent(order, _ -> rotated(space.table(order)));
  }

  /** A derivative of the modes at one end, as a row. */
  public Matrix atEnd(boolean upper, int order) {
    return rotated(space.atEnd(upper, order));
  }

  /** From values at the nodes to coefficients. */
  public Matrix projection() {
    return projection.get();
  }

  /** The mix of the lifting functions that gives 1 in this end condition and 0 in the others. */
  public double[] lift(int condition) {
    return lifts.column(condition);
  }

  /**
   * The Galerkin matrix of a derivative of these modes, tested with the given ones. Only the rows
   * of free modes mean anything.
   *
   * @param lifted whether the lifting functions may have a part in the argument
   */
  public AxisMap galerkin(AxisModes test, int order, boolean lifted) {
    if (test == this && order == 0) {
      return AxisMap.IDENTITY;
    }
    return maps.computeIfAbsent(List.of(test, order, lifted), _ -> assemble(test, order, lifted));
  }

  /** The diagonal of an even derivative's Galerkin matrix. */
  public double[] diagonal(int order) {
    return switch (galerkin(this, order, false)) {
      case AxisMap.Identity _ -> IntStream.range(0, space.count()).mapToDouble(_ -> 1).toArray();
      case AxisMap.Scaling scaling -> scaling.factors();
      case AxisMap.Bordered bordered -> bordered.diagonal().factors();
      case AxisMap.Dense(Matrix matrix) ->
          IntStream.range(0, space.count())
              .mapToDouble(j -> j < free ? matrix.get(j, j) : 0)
              .toArray();
    };
  }

  private AxisMap assemble(AxisModes test, int order, boolean lifted) {
    if (space.axis().periodic()) {
      return space.derivative(order);
    }
    boolean diagonal = test == this && eigenvalues.length > 0 && order == conditions.ends().size();
    if (diagonal) {
      AxisMap.Scaling scaling = new AxisMap.Scaling(eigenvalues, false);
      return lifted
          ? new AxisMap.Bordered(
              scaling, byParts(order).block(0, free, space.count(), space.count() - free))
          : scaling;
    }
    if (test == this
        && !lifted
        && conditions.harmonic()
        && order % 2 == 0
        && order < conditions.ends().size()) {
      // Sines and cosines. Only the few modes that are neither differ from this, by some percent.
      double power = (double) order / conditions.ends().size();
      double sign = order % 4 == 0 ? 1 : -1;
      return new AxisMap.Scaling(
          Arrays.stream(eigenvalues).map(each -> sign * Math.pow(Math.abs(each), power)).toArray(),
          false);
    }
    if (order == 1 && test.conditions.multiplier() && !conditions.multiplier()) {
      return new AxisMap.Dense(divergence(test));
    }
    return new AxisMap.Dense(algebra.product(test.projection(), Op.PLAIN, table(order), Op.PLAIN));
  }

  /**
   * The first derivative, tested with a multiplier's modes, by parts. It is then the transpose of
   * the gradient whatever the quadrature's error, so the projection is orthogonal and its Laplacian
   * diagonalizes.
   */
  public Matrix divergence(AxisModes test) {
    Matrix matrix = new Matrix(space.count(), space.count());
    algebra.multiply(-1, space.projection(test.table(1)), Op.PLAIN, table(0), Op.PLAIN, 0, matrix);
    for (boolean upper : new boolean[] {false, true}) {
      Matrix values = atEnd(upper, 0).copy();
      if (conditions.ends().contains(EndCondition.pure(upper, 0))) {
        Arrays.fill(values.data(), 0, free, 0);
      }
      algebra.multiply(
          (upper ? 1 : -1) / space.axis().length(),
          test.atEnd(upper, 0),
          Op.TRANSPOSED,
          values,
          Op.PLAIN,
          1,
          matrix);
    }
    return matrix;
  }

  /**
   * With half of the derivatives moved to the test functions, as in the eigenvalues. A smooth
   * function is a sum of rough free and lifting parts, whose quadrature errors cancel only in one
   * form.
   */
  private Matrix byParts(int order) {
    int half = order / 2;
    Matrix matrix = new Matrix(space.count(), space.count());
    algebra.multiply(
        half % 2 == 0 ? 1 : -1,
        space.projection(table(half)),
        Op.PLAIN,
        table(half),
        Op.PLAIN,
        0,
        matrix);
    for (boolean upper : new boolean[] {false, true}) {
      for (int moved = 0; moved < half; moved++) {
        double sign = (upper ? 1 : -1) * (moved % 2 == 0 ? 1 : -1);
        // Where the free modes vanish, their rounding must not be multiplied by a lift's slope.
        if (!conditions.ends().contains(EndCondition.pure(upper, moved))) {
          algebra.multiply(
              sign / space.axis().length(),
              atEnd(upper, moved),
              Op.TRANSPOSED,
              atEnd(upper, order - 1 - moved),
              Op.PLAIN,
              1,
              matrix);
        }
      }
    }
    return matrix;
  }

  /**
   * The singular vectors of the derivative of half the order. Forming the stiffness matrix would
   * square its condition, and lose the smooth modes of a graded axis.
   */
  private Matrix eigenfunctions() {
    int n = space.count();
    List<EndCondition> ends = conditions.ends();
    Matrix functionals = new Matrix(ends.size(), n);
    for (int i = 0; i < ends.size(); i++) {
      for (int order = 0; order <= ends.get(i).order(); order++) {
        functionals.addBlock(
            i, 0, ends.get(i).coefficients().get(order), space.atEnd(ends.get(i).upper(), order));
      }
    }
    Matrix basis = nullSpaceFirst(functionals);
    Matrix bound = times(functionals, basis.block(0, free, n, ends.size()));
    lifts = algebra.lu(bound).solve(Matrix.identity(ends.size()), ends.size());

    int half = (ends.size() + 1) / 2;
    Matrix energy = new Matrix(space.nodes().length + ends.size(), n);
    energy.addBlock(0, 0, 1, space.rootWeighted(space.table(half)));
    for (int i = 0; i < ends.size(); i++) {
      EndCondition end = ends.get(i);
      if (ends.size() == 2 && end.order() == 1) {
        double robin = Math.abs(end.coefficients().getFirst()) / space.axis().length();
        energy.addBlock(space.nodes().length + i, 0, Math.sqrt(robin), space.atEnd(end.upper(), 0));
      }
    }
    Matrix unsorted = basis.block(0, 0, n, free);
    Svd svd = algebra.svd(times(energy, unsorted));
    int[] ascending = IntStream.range(0, free).map(j -> free - 1 - j).toArray();
    System.arraycopy(
        times(unsorted, svd.right().select(ascending)).data(), 0, basis.data(), 0, n * free);
    if (conditions.selfAdjoint()) {
      eigenvalues = new double[n];
      for (int j = 0; j < free; j++) {
        eigenvalues[j] = (half % 2 == 0 ? 1 : -1) * Math.pow(svd.values()[ascending[j]], 2);
      }
    }
    return basis;
  }

  /**
   * Leaves out the weakest directions that have values at the ends, where the spurious modes of an
   * equal-order pair live. Smooth functions have next to no part in those. The constant comes
   * first.
   */
  private Matrix multiplierModes() {
    int n = space.count();
    double[] strengths = space.strengths();
    Matrix functionals = new Matrix(MULTIPLIER_DEFICIT + 1, n);
    functionals.addBlock(0, 0, 1, space.atEnd(false, 0));
    functionals.addBlock(1, 0, 1, space.atEnd(true, 0));
    functionals.scaleColumns(
        Arrays.stream(strengths).map(each -> strengths[n - 1] / each).toArray());
    Matrix weights = Matrix.wrap(1, space.nodes().length, space.weights());
    functionals.addBlock(MULTIPLIER_DEFICIT, 0, 1, times(weights, space.table(0)));
    return nullSpaceFirst(functionals)
        .select(IntStream.range(0, n).map(j -> j >= free ? j : (j + free - 1) % free).toArray());
  }

  /**
   * An orthogonal matrix whose leading columns span the null space of the rows, by Householder
   * reflections. The last column lies along the first row.
   */
  private Matrix nullSpaceFirst(Matrix rows) {
    int n = rows.columns();
    Matrix basis = Matrix.identity(n);
    for (int i = 0; i < rows.rows(); i++) {
      Matrix normal = times(rows.block(i, 0, 1, n), basis);
      double[] v = normal.data();
      Arrays.fill(v, n - i, n, 0);
      double norm = Math.sqrt(Arrays.stream(v).map(each -> each * each).sum());
      double pivot = Math.abs(v[n - 1 - i]) + norm;
      v[n - 1 - i] = Math.copySign(pivot, v[n - 1 - i]);
      Matrix image = algebra.product(basis, Op.PLAIN, normal, Op.TRANSPOSED);
      algebra.multiply(-1 / (norm * pivot), image, Op.PLAIN, normal, Op.PLAIN, 1, basis);
    }
    return basis;
  }

  private Matrix times(Matrix a, Matrix b) {
    return algebra.product(a, Op.PLAIN, b, Op.PLAIN);
  }
}
