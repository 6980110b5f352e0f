package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.CompiledRows;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Eigenvalues;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.problem.formula.Derivative;

/** The equations linearized with mean coefficients, on plane waves. */
final class FrozenSymbol {
  /**
   * The shift of the pencil, over the inverse time span. Rates of up to its square are found, and
   * faster ones count as constraints.
   */
  private static final double SHIFT = 1000;

  private final List<CompiledRows.Partial> partials;
  private final double[] means;
  private final double[] sizes;
  private final int[] evolving;
  private final double shift;
  private final DenseAlgebra algebra;

  /**
   * Freezes the coefficients.
   *
   * @param means those of the partials
   * @param scales gives the unknowns' sizes and the time span
   */
  FrozenSymbol(
      List<CompiledRows.Partial> partials, double[] means, Scales scales, DenseAlgebra algebra) {
    this.partials = partials;
    this.means = means;
    this.algebra = algebra;
    sizes = scales.all();
    shift = SHIFT * scales.slowest();
    int[] rated =
        partials.stream()
            .map(CompiledRows.Partial::operand)
            .filter(Operand::rate)
            .mapToInt(Operand::unknown)
            .distinct()
            .toArray();
    evolving =
        IntStream.concat(
                Arrays.stream(rated), Arrays.stream(rated).map(each -> each + sizes.length))
            .toArray();
  }

  /**
   * The largest real part of a lambda with {@code det(lambda M + J) = 0}. Such a lambda is {@code s
   * - 1 / mu}, for an eigenvalue mu of {@code (s M + J)^-1 M}. A complex matrix A + iB is held as
   * [A, -B; B, A].
   */
  double growthRate(double[] wavenumbers) {
    int n = sizes.length;
    Matrix mass = new Matrix(2 * n, 2 * n);
    Matrix shifted = new Matrix(2 * n, 2 * n);
    for (int i = 0; i < means.length; i++) {
      Operand operand = partials.get(i).operand();
      double symbol = 0;
      for (Derivative derivative : operand.sum()) {
        double product = operand.order() % 4 < 2 ? 1 : -1;
        for (int axis : derivative.axes()) {
          product *= wavenumbers[axis];
        }
        symbol += product;
      }
      double value = means[i] * symbol * sizes[operand.unknown()];
      add(mass, partials.get(i), operand.rate() ? value : 0);
      add(shifted, partials.get(i), operand.rate() ? 0 : value);
    }
    shifted.addBlock(0, 0, shift, mass);
    if (n == 1) {
      // The complex quotient -J / M.
      return shift
          - (shifted.get(0, 0) * mass.get(0, 0) + shifted.get(1, 0) * mass.get(1, 0))
              / (Math.pow(mass.get(0, 0), 2) + Math.pow(mass.get(1, 0), 2));
    }
    Matrix solved;
    try {
      solved = algebra.lu(shifted).solve(mass.select(evolving), 2 * n);
    } catch (SingularMatrixException degenerate) {
      return Double.NaN;
    }
    Eigenvalues inverses = algebra.eigenvalues(solved.transposed().select(evolving));
    double rate = -SHIFT * shift;
    for (int i = 0; i < evolving.length; i++) {
      double modulus = Math.hypot(inverses.real()[i], inverses.imaginary()[i]);
      if (modulus * SHIFT * shift > 1) {
        rate = Math.max(rate, shift - inverses.real()[i] / modulus / modulus);
      }
    }
    return rate;
  }

  /** An odd derivative's symbol is imaginary. */
  private void add(Matrix matrix, CompiledRows.Partial partial, double value) {
    int n = sizes.length;
    int row = partial.row();
    int column = partial.operand().unknown();
    int odd = partial.operand().order() % 2;
    matrix.set(row + odd * n, column, matrix.get(row + odd * n, column) + value);
    matrix.set(
        row + (1 - odd) * n,
        column + n,
        matrix.get(row + (1 - odd) * n, column + n) + (odd == 1 ? -value : value));
  }
}
