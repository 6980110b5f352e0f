package org.sdtm.numerics.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.SingularMatrixException;

/**
 * Solves systems {@code (shift m + j) x = b} of one pattern, by multifrontal LU or by two-level
 * GMRES, whichever is predicted to cost less.
 *
 * <p>The accuracy bounds the error beside the solution, in the 2-norm, after the unknowns have been
 * scaled to equilibrate the matrix. Where rounding does not allow that much, the residual is
 * brought down to rounding. A solver refers to m and j, which must not change while it is in use.
 *
 * <p>Factoring throws {@link SingularMatrixException} for a matrix that is singular to working
 * precision or not finite, and solving throws it if an iteration stalls.
 */
public final class SparseSolver {
  /** The steps of two or three solves, as in an iteration of Newton's method. */
  private static final double USUAL_STEPS = 50;

  /** In operations of a large product: a fifth of a second, too little to try to save. */
  private static final double QUICK = 5e9;

  /** Larger factors are made only if iteration fails. A time step may hold three times this. */
  private static final double MODEST_BYTES = 1e9;

  private final BlockPattern pattern;
  private final DenseAlgebra algebra;
  private final Runnable checkDeadline;
  private final DirectMethod direct;

  /** Made when first needed. */
  private @Nullable IterativeMethod iterative;

  /** Whether iteration has failed or cost more than factoring, as it then would again. */
  private volatile boolean iterationLost;

  /**
   * Orders the blocks and lays out the factors.
   *
   * @param checkDeadline called often, from any thread. What it throws ends the work
   */
  public SparseSolver(BlockPattern pattern, DenseAlgebra algebra, Runnable checkDeadline) {
    checkSymmetry(pattern);
    this.pattern = pattern;
    this.algebra = algebra;
    this.checkDeadline = checkDeadline;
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

  /**
   * A solver of the transposed system, from one that {@link #factor} gave; none unless that has
   * factors.
   */
  public Optional<LinearSolver> transposed(LinearSolver solver, double accuracy) {
    return solver instanceof ScaledSolver own
        ? own.transposed(accuracy, checkDeadline)
        : Optional.empty();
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
    Optional<IterativeMethod> method = iteration(pencil.parts());
    if (method.isPresent()) {
      try {
        return new ScaledSolver(pencil, new Iteration(pencil, method.get(), accuracy));
      } catch (SingularMatrixException coarseLevel) {
        // The whole matrix is most likely singular too, so a second opinion must be cheap.
        if (!isModest(pencil.parts())) {
          throw coarseLevel;
        }
      }
    }
    return new ScaledSolver(pencil, direct.invert(pencil, accuracy));
  }

  /** The iterative method, if it is the one to begin with. */
  private synchronized Optional<IterativeMethod> iteration(int parts) {
    double least = Math.max(QUICK, IterativeMethod.leastTime(pattern, USUAL_STEPS));
    if (iterationLost && fits(parts) || isModest(parts) && direct.time() <= least) {
      return Optional.empty();
    }
    IterativeMethod method = iterative;
    if (method == null) {
      method = new IterativeMethod(pattern, algebra, checkDeadline);
      iterative = method;
    }
    return isModest(parts) && direct.time() <= method.setUp() + USUAL_STEPS * method.step()
        ? Optional.empty()
        : Optional.of(method);
  }

  private boolean isModest(int parts) {
    return parts * direct.bytes() <= MODEST_BYTES && fits(parts);
  }

  /** Whether factors in double precision leave half the heap to the rest. */
  private boolean fits(int parts) {
    return parts * Double.BYTES * direct.tree().peak() <= Runtime.getRuntime().maxMemory() / 2.0;
  }

  /** The operations of one real factorization, or what the set-up of an iteration is worth. */
  public double work() {
    Optional<IterativeMethod> method = iteration(1);
    return method.isPresent() ? method.get().setUp() : direct.tree().flops();
  }

  /** The memory of one real factorization or set-up, with its work space. */
  public long bytes() {
    Optional<IterativeMethod> method = iteration(1);
    return (long) (method.isPresent() ? method.get().bytes() : direct.bytes());
  }

  /**
   * Iterates until that has cost as much as factoring would, and then factors. However many solves
   * follow, that takes at most about twice the time of the better choice.
   */
  private final class Iteration implements Inverse {
    private final Pencil pencil;
    private final double accuracy;
    private final double stepsWorthFactoring;
    private Inverse inverse;
    private boolean factored;
    private long steps;

    Iteration(Pencil pencil, IterativeMethod method, double accuracy) {
      this.pencil = pencil;
      this.accuracy = accuracy;
      stepsWorthFactoring = direct.time() / method.step();
      int most =
          fits(pencil.parts())
              ? Math.clamp((long) stepsWorthFactoring, 2 * Gmres.RESTART, Gmres.MAX_STEPS)
              : Gmres.MAX_STEPS;
      inverse = new Gmres(pencil, method.preconditioner(pencil), accuracy, most, checkDeadline);
    }

    @Override
    public void apply(double[] b, double[] x) {
      if (!factored && steps > stepsWorthFactoring && isModest(pencil.parts())) {
        factor();
      }
      try {
        inverse.apply(b, x);
        steps += inverse instanceof Gmres gmres ? gmres.steps() : 0;
      } catch (SingularMatrixException stalled) {
        if (factored || !fits(pencil.parts())) {
          throw stalled;
        }
        factor();
        inverse.apply(b, x);
      }
    }

    private void factor() {
      iterationLost = true;
      inverse = direct.invert(pencil, accuracy);
      factored = true;
    }
  }
}
