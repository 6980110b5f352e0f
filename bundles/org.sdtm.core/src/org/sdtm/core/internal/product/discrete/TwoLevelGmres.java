package org.sdtm.core.internal.product.discrete;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.SingularMatrixException;

/**
 * GMRES for steady problems, which have no shorter step to turn to. The mode-by-mode preconditioner
 * leaves out transport, which outweighs diffusion in the long waves. So where the iteration is
 * slow, the block of the lowest modes is assembled and factored, and preconditions again by block
 * Gauss-Seidel. That block serves later operators too, until they are slow again.
 */
final class TwoLevelGmres {
  /** The block costs a product for each mode, and a solve with it about as much as one product. */
  private static final int LOW_MODES = 1800;

  /** So many iterations cost about half as much as a new block. */
  private static final int PATIENCE = 200;

  /** Restarts stall on transport, so the basis is as long as these numbers allow: 400 MB. */
  private static final int MAX_NUMBERS = 50_000_000;

  private static final int MAX_RESTART = 1000;
  private static final int MIN_RESTART = 30;

  /** What so many cycles leave, more would not remove. */
  private static final int MAX_CYCLES = 10;

  /** The factors of the lowest modes' part of an operator. */
  private record Block(
      BiConsumer<double[][], double[][]> operator, int[] entries, LinearSolver solver) {}

  private final TensorSpace space;
  private Optional<Block> block = Optional.empty();

  TwoLevelGmres(TensorSpace space) {
    this.space = space;
  }

  /** As {@link Gmres#solve}, for real vectors. */
  void solve(
      BiConsumer<double[][], double[][]> operator,
      double[][] b,
      double[] scales,
      double tolerance) {
    int restart = Math.clamp(MAX_NUMBERS / b[0].length, MIN_RESTART, MAX_RESTART);
    if (block.filter(known -> known.operator.equals(operator)).isEmpty()) {
      double[] given = b[0].clone();
      try {
        int length = Math.min(restart, PATIENCE);
        solve(
            new Gmres(1, given.length, length, PATIENCE / length), operator, b, scales, tolerance);
        return;
      } catch (StepFailedException slow) {
        System.arraycopy(given, 0, b[0], 0, given.length);
        block = Optional.of(assemble(operator));
      }
    }
    solve(new Gmres(1, b[0].length, restart, MAX_CYCLES), operator, b, scales, tolerance);
  }

  private void solve(
      Gmres gmres,
      BiConsumer<double[][], double[][]> operator,
      double[][] b,
      double[] scales,
      double tolerance) {
    double[][][] work = new double[2][1][b[0].length];
    correct(operator, b[0], work);
    gmres.solve(
        (x, y) -> {
          operator.accept(x, y);
          correct(operator, y[0], work);
        },
        b,
        scales,
        tolerance);
  }

  /** Solves for the lowest modes, and takes what they cause from the others. */
  private void correct(
      BiConsumer<double[][], double[][]> operator, double[] residual, double[][][] work) {
    if (block.isEmpty()) {
      return;
    }
    int[] entries = block.get().entries;
    double[] low = new double[entries.length];
    block.get().solver.solve(Arrays.stream(entries).mapToDouble(i -> residual[i]).toArray(), low);
    for (int i = 0; i < low.length; i++) {
      work[0][0][entries[i]] = low[i];
    }
    operator.accept(work[0], work[1]);
    Arithmetic.add(residual, -1, work[1][0]);
    for (int i = 0; i < low.length; i++) {
      residual[entries[i]] = low[i];
    }
  }

  private Block assemble(BiConsumer<double[][], double[][]> operator) {
    int[] entries = lowestModes();
    Matrix matrix = new Matrix(entries.length, entries.length);
    double[][] unit = new double[1][space.stateSize()];
    double[][] image = new double[1][space.stateSize()];
    for (int column = 0; column < entries.length; column++) {
      unit[0][entries[column]] = 1;
      operator.accept(unit, image);
      unit[0][entries[column]] = 0;
      for (int row = 0; row < entries.length; row++) {
        matrix.add(row, column, image[0][entries[row]]);
      }
    }
    try {
      return new Block(operator, entries, space.algebra().lu(matrix));
    } catch (SingularMatrixException singular) {
      throw new StepFailedException("the Jacobian is singular");
    }
  }

  /** Those of a pressure too, whose Schur complement misses transport most. */
  private int[] lowestModes() {
    int[] shape = space.shape();
    int unknowns = space.system().count();

    double side = Math.pow((double) LOW_MODES / unknowns, 1.0 / shape.length);
    IntPredicate low =
        mode -> {
          int rest = mode;
          for (int size : shape) {
            if (rest % size + 1 > side) {
              return false;
            }
            rest /= size;
          }
          return true;
        };
    return IntStream.range(0, unknowns)
        .flatMap(
            unknown ->
                IntStream.range(0, space.size())
                    .filter(low)
                    .map(mode -> unknown * space.size() + mode))
        .toArray();
  }
}
