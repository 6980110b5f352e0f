package org.sdtm.numerics.sparse;

import java.util.SplittableRandom;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.internal.Panel.Type;
import org.sdtm.numerics.internal.PanelAlgebra;

/**
 * Factors pencils of one pattern, and measures each factorization on known solutions. Factors that
 * are accurate enough are used as they are, so that a solve need not compute a residual.
 */
final class DirectMethod {
  /** Single precision seldom reaches a smaller error without iteration. */
  private static final double LOOSE = 1e-5;

  /** Under this many operations, a factorization is mostly overhead in either precision. */
  private static final double LEAST_SINGLE = 3e8;

  /** Operations per entry over which a factorization outweighs some fifty solves. */
  private static final double FACTORING_DOMINATES = 1000;

  /** With a larger error, factors in single precision need too many steps. */
  private static final double USEFUL = 0.02;

  /** A matrix that does not fix three digits of its solution is singular to working precision. */
  private static final double SINGULAR = 1e-3;

  /** Two samples may miss the worst error by about this factor. */
  private static final double SAFETY = 4;

  private final AssemblyTree tree;
  private final boolean isNative;
  private final Runnable checkDeadline;

  /** The error of the last factors in single precision, which foretells that of the next. */
  private volatile double singleError;

  DirectMethod(AssemblyTree tree, boolean isNative, Runnable checkDeadline) {
    this.tree = tree;
    this.isNative = isNative;
    this.checkDeadline = checkDeadline;
  }

  AssemblyTree tree() {
    return tree;
  }

  /** Of a real factorization, in operations of a large product in double precision. */
  double time() {
    return tree.time() / (prefersSingle(0) ? 2 : 1);
  }

  /** Of a real factorization, with its work space. */
  double bytes() {
    return (prefersSingle(0) ? Float.BYTES : Double.BYTES) * tree.peak();
  }

  Inverse invert(Pencil pencil, double accuracy) {
    if (prefersSingle(accuracy)) {
      Inverse factors = factor(pencil, true);
      double error = error(pencil, factors);
      singleError = error;
      if (error <= USEFUL) {
        return refined(pencil, factors, error, accuracy);
      }
    }
    Inverse factors = factor(pencil, false);
    double error = error(pencil, factors);
    if (!(error <= SINGULAR
        || error(pencil, new Gmres(pencil, factors, 0, Gmres.MAX_STEPS, checkDeadline))
            <= SINGULAR)) {
      throw new SingularMatrixException(
          "a sparse matrix of " + pencil.pattern().size() + " unknowns is singular");
    }
    return refined(pencil, factors, error, accuracy);
  }

  private boolean prefersSingle(double accuracy) {
    if (!isNative || tree.flops() < LEAST_SINGLE) {
      return false;
    }
    return tree.flops() > FACTORING_DOMINATES * tree.entries()
        ? singleError <= USEFUL
        : accuracy >= LOOSE && singleError <= Math.min(USEFUL, accuracy / SAFETY);
  }

  private Inverse factor(Pencil pencil, boolean single) {
    Type type = Type.of(pencil.parts(), single);
    return new Multifrontal(
        tree, pencil, new PanelAlgebra(type, isNative, checkDeadline), checkDeadline);
  }

  private Inverse refined(Pencil pencil, Inverse factors, double error, double accuracy) {
    return SAFETY * error <= accuracy
        ? factors
        : new Gmres(pencil, factors, accuracy, Gmres.MAX_STEPS, checkDeadline);
  }

  /**
   * The norm of {@code I - inverse A}, by two steps of the power method. The first error lies along
   * the directions that the inverse gets most wrong, such as a null vector, and the second shows
   * how wrong.
   */
  private static double error(Pencil pencil, Inverse inverse) {
    SplittableRandom random = new SplittableRandom(0);
    double[] known = new double[pencil.length()];
    for (int i = 0; i < known.length; i++) {
      known[i] = random.nextDouble() - 0.5;
    }
    double[] side = new double[known.length];
    double[] found = new double[known.length];
    double worst = 0;
    double norm = Vectors.norm(known);
    for (int step = 0; step < 2 && norm > 0; step++) {
      Vectors.scale(1 / norm, known);
      pencil.multiply(known, side);
      inverse.apply(side, found);
      Vectors.add(-1, found, known);
      norm = Vectors.norm(known);
      worst = Math.max(worst, norm);
    }
    return worst;
  }
}
