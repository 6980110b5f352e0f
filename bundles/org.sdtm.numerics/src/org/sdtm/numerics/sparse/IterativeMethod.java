package org.sdtm.numerics.sparse;

import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.internal.Panel.Type;
import org.sdtm.numerics.internal.PanelAlgebra;

/** Makes two-level preconditioners for pencils of one pattern, and predicts what they cost. */
final class IterativeMethod {
  /** The time that a step spends on an entry of the matrix, in operations of a large product. */
  private static final double STEP = 80;

  /** The same for an entry of the coarse factors. */
  private static final double COARSE_STEP = 25;

  /** The set-up copies the matrix twice and factors its blocks, which is like this many steps. */
  private static final double SET_UP_STEPS = 10;

  private final BlockPattern pattern;
  private final DenseAlgebra algebra;
  private final Runnable checkDeadline;
  private final Wavefronts sweep;
  private final BlockPattern coarse;
  private final DirectMethod direct;

  IterativeMethod(BlockPattern pattern, DenseAlgebra algebra, Runnable checkDeadline) {
    this.pattern = pattern;
    this.algebra = algebra;
    this.checkDeadline = checkDeadline;
    sweep = new Wavefronts(pattern);
    coarse = CoarseLevel.of(pattern);
    direct = new DirectMethod(new AssemblyTree(coarse), algebra.isNative(), checkDeadline);
  }

  Inverse preconditioner(Pencil pencil) {
    Type type = Type.of(pencil.parts(), algebra.isNative());
    PanelAlgebra panels = new PanelAlgebra(type, algebra.isNative(), checkDeadline);
    Inverse smoother = new IncompleteLu(sweep, pencil, panels, checkDeadline);
    return new CoarseLevel(pencil, smoother, coarse, direct, algebra);
  }

  /** The time of a step, in operations of a large product. */
  double step() {
    return STEP * pattern.entries() + COARSE_STEP * direct.tree().entries();
  }

  /** The same of a set-up and this many steps, without the coarse level. */
  static double leastTime(BlockPattern pattern, double steps) {
    return (SET_UP_STEPS + steps) * STEP * pattern.entries();
  }

  /** The same of the set-up. */
  double setUp() {
    return leastTime(pattern, 0) + direct.time();
  }

  /** Of the smoother, the coarse rows and factors, and the Krylov vectors of a real pencil. */
  double bytes() {
    double share = (double) coarse.size() / Math.max(1, pattern.size());
    return (algebra.isNative() ? Float.BYTES : Double.BYTES) * (double) pattern.entries()
        + Double.BYTES
            * (share * pattern.entries() + coarse.entries() + 2.0 * Gmres.RESTART * pattern.size())
        + direct.bytes();
  }
}
