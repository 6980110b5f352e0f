package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.SingularMatrixException;

/**
 * Solves systems {@code (shift m + j) x = b} of one pattern.
 *
 * <p>The accuracy bounds the error beside the solution, in the 2-norm, after the unknowns have been
 * scaled to equilibrate the matrix. Where rounding does not allow that much, the residual is
 * brought down to rounding. A solver refers to m and j, which must not change while it is in use.
 *
 * <p>Factoring throws {@link SingularMatrixException} for a matrix that is singular to working
 * precision or not finite, and solving throws it if an iteration stalls.
 */
public final class SparseSolver {
  private final BlockPattern pattern;
  private final DenseAlgebra algebra;
  private final DirectMethod direct;

  /**
   * Orders the blocks and lays out the factors.
   *
   * @param checkDeadline called often, from any thread. What it throws ends the work
   */
  public SparseSolver(BlockPattern pattern, DenseAlgebra algebra, Runnable checkDeadline) {
    checkSymmetry(pattern);
    this.pattern = pattern;
    this.algebra = algebra;
    direct = new DirectMethod(new AssemblyTree(pattern), algebra.isNative(), checkDeadline);
  }

  private static void checkSymmetry(BlockPattern pattern) {
    for (int block = 0; block < pattern.count(); block++) {
      int[] neighbours = pattern.neighbours(block);
      boolean sound = Arrays.binarySearch(neighbours, block) >= 0;
      for (int slot = 0; slot < neighbours.length; slot++) {
        sound &= slot == 0 || neighbours[slot - 1] < neighbours[slot];
        sound &= Arrays.binarySearch(pattern.neighbours(neighbours[slot]), block) >= 0;
      }
      if (!sound) {
        throw new IllegalArgumentException(
            "the neighbours of block " + block + " must ascend, include it, and list it in turn");
      }
    }
  }

  /** Prepares to solve with {@code shift m + j}. */
  public LinearSolver factor(BlockMatrix m, double shift, BlockMatrix j, double accuracy) {
    return solver(pencil(m, shift, 0, j, 1), accuracy);
  }

  /** Prepares to solve with {@code (re + i im) m + j}. */
  public ComplexSolver factor(BlockMatrix m, double re, double im, BlockMatrix j, double accuracy) {
    return solver(pencil(m, re, im, j, 2), accuracy);
  }

  private Pencil pencil(BlockMatrix m, double re, double im, BlockMatrix j, int parts) {
    if (m.pattern() != pattern || j.pattern() != pattern) {
      throw new IllegalArgumentException("the matrices must have the solver's pattern");
    }
    Pencil pencil = new Pencil(m, re, im, j, parts, algebra);
    Equilibration.apply(pencil);
    return pencil;
  }

  private ScaledSolver solver(Pencil pencil, double accuracy) {
    return new ScaledSolver(pencil, direct.invert(pencil, accuracy));
  }

  /** The operations of one real factorization. */
  public double work() {
    return direct.tree().flops();
  }

  /** The memory of one real factorization, with its work space. */
  public long bytes() {
    return (long) (Double.BYTES * (direct.tree().entries() + 2 * direct.tree().largest()));
  }
}
