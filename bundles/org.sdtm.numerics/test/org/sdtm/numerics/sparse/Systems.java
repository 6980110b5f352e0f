package org.sdtm.numerics.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.sparse.Tree.Cell;

/** Systems with known solutions, whose right sides come from plain loops. */
final class Systems {
  static final DenseAlgebra ALGEBRA = DenseAlgebra.fastest();

  private Systems() {}

  static SparseSolver solver(BlockPattern pattern) {
    return new SparseSolver(pattern, ALGEBRA, () -> {});
  }

  static Galerkin diffusion(Tree tree, int degree) {
    return new Galerkin(tree, _ -> degree, false).assemble(_ -> 1, 0, 6);
  }

  /** A good conductor that touches no boundary. */
  static double inclusion(Cell cell) {
    return Arrays.stream(cell.centre()).allMatch(x -> Math.abs(x - 0.5) < 0.25) ? 1e6 : 1;
  }

  static double[] random(int size, int seed) {
    return new SplittableRandom(seed).doubles(size, -1, 1).toArray();
  }

  /** Returns y, after {@code y += factor A x}. */
  static double[] add(double factor, BlockMatrix a, double[] x, double[] y) {
    BlockPattern pattern = a.pattern();
    for (int row = 0; row < pattern.count(); row++) {
      int[] columns = pattern.row(row).neighbours();
      for (int slot = 0; slot < columns.length; slot++) {
        Matrix block = a.stored(row, slot);
        for (int k = 0; block != null && k < block.columns(); k++) {
          for (int i = 0; i < block.rows(); i++) {
            y[pattern.offset(row) + i] +=
                factor * block.get(i, k) * x[pattern.offset(columns[slot]) + k];
          }
        }
      }
    }
    return y;
  }

  static double[] product(Galerkin system, double shift, double[] x) {
    return add(1, system.stiffness, x, add(shift, system.mass, x, new double[x.length]));
  }

  static double error(double[] expected, double[] actual) {
    double difference = 0;
    double size = 0;
    for (int i = 0; i < expected.length; i++) {
      difference += Math.pow(expected[i] - actual[i], 2);
      size += Math.pow(expected[i], 2);
    }
    return Math.sqrt(difference / size);
  }

  /** The worse of the errors for a rough solution and a smooth one. */
  static double error(Galerkin system, double shift, LinearSolver solver) {
    double worst = 0;
    for (double[] known :
        new double[][] {random(system.pattern.size(), 1), system.piecewise(_ -> 1)}) {
      double[] x = product(system, shift, known);
      solver.solve(x, x);
      worst = Math.max(worst, error(known, x));
    }
    return worst;
  }

  static double error(Galerkin system, double re, double im, ComplexSolver solver) {
    double[] knownRe = random(system.pattern.size(), 1);
    double[] knownIm = random(system.pattern.size(), 2);
    double[] xRe = add(-im, system.mass, knownIm, product(system, re, knownRe));
    double[] xIm = add(im, system.mass, knownRe, product(system, re, knownIm));
    solver.solve(xRe, xIm, xRe, xIm);
    return Math.max(error(knownRe, xRe), error(knownIm, xIm));
  }
}
