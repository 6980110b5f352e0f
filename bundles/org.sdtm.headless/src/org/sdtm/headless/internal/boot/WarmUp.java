package org.sdtm.headless.internal.boot;

import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.FloatMatrix;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/** Loads OpenBLAS and links its routines on another core, while Equinox starts. */
final class WarmUp {
  private WarmUp() {}

  /** Join the thread before the process ends, which unloads the library. */
  static Thread start() {
    // The run meets any fault again, and reports it.
    return Thread.ofPlatform()
        .name("warm-up")
        .uncaughtExceptionHandler((_, _) -> {})
        .start(WarmUp::linkRoutines);
  }

  private static void linkRoutines() {
    DenseAlgebra algebra = DenseAlgebra.fastest();
    double[] x = {1};
    algebra.product(one(), Op.PLAIN, one(), Op.PLAIN);
    algebra.multiply(1, one(), Op.PLAIN, x, 0, 0, new double[1], 0);
    algebra.triangularFactor(one());
    algebra.svd(one());
    algebra.multiplyAlong(FloatMatrix.of(one()), 1, 1, new float[1], 0, false, new float[1], 0);
    algebra.lu(one()).solve(x, new double[1]);
    algebra.complexLu(one(), one()).solve(x, x, new double[1], new double[1]);
  }

  private static Matrix one() {
    Matrix one = new Matrix(1, 1);
    one.set(0, 0, 1);
    return one;
  }
}
