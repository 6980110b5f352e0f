package org.sdtm.core.internal.product.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.form.LinearTerm;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.AxisModes;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Svd;
import org.sdtm.problem.formula.Derivative;

/**
 * The eigenvectors of the discrete Laplacian D G of a multiplier. With the Galerkin matrices D of
 * the derivative and E of the value from a velocity to it, that is a sum of Kronecker products of D
 * D' on one axis and E E' on the others, so each axis solves D D' z = k^2 E E' z.
 */
final class PressureModes {
  private final TensorSpace space;
  private final int unknown;
  private final AxisMap[] toModes;
  private final AxisMap[] fromModes;
  private final double[][] wavenumbers;

  PressureModes(TensorSpace space, int unknown) {
    this.space = space;
    this.unknown = unknown;
    wavenumbers = space.axes().stream().map(AxisSpace::wavenumbers).toArray(double[][]::new);
    fromModes =
        space.maps(
            axis ->
                space.axes().get(axis).axis().periodic()
                    ? AxisMap.IDENTITY
                    : new AxisMap.Dense(eigenvectors(axis)));
    toModes =
        space.maps(
            axis ->
                fromModes[axis] instanceof AxisMap.Dense(Matrix matrix)
                    ? new AxisMap.Dense(matrix.transposed())
                    : AxisMap.IDENTITY);
  }

  /**
   * The inverse of the Schur complement D H^-1 G, with H as it would be without walls (Cahouet and
   * Chabard 1988). It is exact where H is a mass matrix.
   *
   * @return it overwrites the multiplier's part of a real or complex state
   */
  Consumer<double[][]> schurInverse(List<LinearTerm> terms, Shift shift) {
    double[] re = new double[space.size()];
    double[] im = new double[space.size()];
    for (int axis = 0; axis < wavenumbers.length; axis++) {
      addComplement(terms, shift, axis, re, im);
    }
    for (int i = 0; i < re.length; i++) {
      double square = re[i] * re[i] + im[i] * im[i];
      re[i] = i > 0 && square > 0 ? re[i] / square : 0;
      im[i] = i > 0 && square > 0 ? -im[i] / square : 0;
    }
    double[][] modes = new double[shift.parts()][re.length];
    double[] product = new double[re.length];
    return state -> {
      int offset = unknown * space.size();
      for (int part = 0; part < modes.length; part++) {
        space
            .kronecker()
            .apply(toModes, space.shape(), 1, state[part], offset, false, modes[part], 0);
      }
      for (int part = 0; part < modes.length; part++) {
        Arrays.fill(product, 0);
        Arithmetic.addProduct(product, 1, re, modes[part], re.length);
        if (modes.length > 1) {
          Arithmetic.addProduct(product, part == 0 ? -1 : 1, im, modes[1 - part], re.length);
        }
        space
            .kronecker()
            .apply(fromModes, space.shape(), 1, product, 0, false, state[part], offset);
      }
    };
  }

  private void addComplement(
      List<LinearTerm> terms, Shift shift, int axis, double[] re, double[] im) {
    int velocity = space.system().flux(unknown, axis);
    Derivative along = Derivative.along(axis, 1);
    double factor =
        coefficient(terms, unknown, velocity, along) * coefficient(terms, velocity, unknown, along);
    if (factor == 0) {
      return;
    }
    double[] ownRe = new double[re.length];
    double[] ownIm = new double[re.length];
    for (LinearTerm term : terms) {
      if (term.row() == velocity
          && term.unknown() == velocity
          && IntStream.range(0, wavenumbers.length)
              .allMatch(each -> term.derivative().order(each) % 2 == 0)) {
        double[] symbol = symbol(term.derivative());
        Arithmetic.add(ownRe, term.coefficient() * (term.rate() ? shift.real() : 1), symbol);
        Arithmetic.add(ownIm, term.coefficient() * (term.rate() ? shift.imaginary() : 0), symbol);
      }
    }
    double[] symbol = symbol(Derivative.along(axis, 2));
    for (int i = 0; i < re.length; i++) {
      double weight =
          symbol[i] == 0 ? 0 : factor * symbol[i] / (ownRe[i] * ownRe[i] + ownIm[i] * ownIm[i]);
      re[i] += weight * ownRe[i];
      im[i] -= weight * ownIm[i];
    }
  }

  /** Of a derivative that is even along every axis. */
  private double[] symbol(Derivative derivative) {
    return space.outer(
        axis ->
            Arrays.stream(wavenumbers[axis])
                .map(k -> Math.pow(-k * k, derivative.order(axis) / 2))
                .toArray());
  }

  private static double coefficient(
      List<LinearTerm> terms, int row, int column, Derivative derivative) {
    return terms.stream()
        .filter(
            term ->
                term.row() == row
                    && term.unknown() == column
                    && term.derivative().equals(derivative))
        .mapToDouble(LinearTerm::coefficient)
        .sum();
  }

  /** As columns, the constant first; and zeros in place of the modes that are not free. */
  private Matrix eigenvectors(int axis) {
    DenseAlgebra algebra = space.algebra();
    int free = space.modes(unknown, axis).free();
    int across = space.system().flux(unknown, (axis + 1) % wavenumbers.length);
    Svd values = algebra.svd(galerkin(across, axis, 0));
    Matrix whitening = values.left();
    whitening.scaleColumns(Arrays.stream(values.values()).map(each -> 1 / each).toArray());
    Svd slopes =
        algebra.svd(
            algebra.product(
                whitening,
                Op.TRANSPOSED,
                galerkin(space.system().flux(unknown, axis), axis, 1),
                Op.PLAIN));
    int[] ascending = IntStream.range(0, free).map(j -> free - 1 - j).toArray();
    int n = space.shape()[axis];
    wavenumbers[axis] = new double[n];
    for (int j = 1; j < free; j++) {
      wavenumbers[axis][j] = slopes.values()[ascending[j]];
    }
    Matrix vectors = new Matrix(n, n);
    vectors.addBlock(
        0, 0, 1, algebra.product(whitening, Op.PLAIN, slopes.left().select(ascending), Op.PLAIN));
    return vectors;
  }

  private Matrix galerkin(int velocity, int axis, int order) {
    AxisModes test = space.modes(unknown, axis);
    AxisModes trial = space.modes(velocity, axis);
    Matrix whole =
        order == 1
            ? trial.divergence(test)
            : space.algebra().product(test.projection(), Op.PLAIN, trial.table(0), Op.PLAIN);
    return whole.block(0, 0, test.free(), trial.free());
  }
}
