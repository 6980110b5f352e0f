package org.sdtm.numerics.internal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.sdtm.numerics.Op;

/**
 * BLAS routines that work in place on heap arrays. Such a call holds up the garbage collector and
 * signals, so it must be short. Each handle has a class of its own, to be linked on first use.
 */
final class Blas {
  static final int COLUMN_MAJOR = 102;
  static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;
  private static final int CONJUGATE_TRANSPOSED = 113;
  static final int UPPER = 121;
  static final int LOWER = 122;
  static final int STORED_DIAGONAL = 131;
  static final int UNIT_DIAGONAL = 132;

  /** What an array holds. A complex number is its real part followed by its imaginary part. */
  enum Scalar {
    REAL(1, "d"),
    COMPLEX(2, "z");

    final int doubles;
    final String prefix;

    Scalar(int doubles, String prefix) {
      this.doubles = doubles;
      this.prefix = prefix;
    }

    /** Refuses a square triangular factor that is singular. */
    void checkDiagonal(double[] triangle, int size) {
      for (int j = 0; j < size; j++) {
        int at = (j + j * size) * doubles;
        BackEnd.checkPivot(
            Math.max(Math.abs(triangle[at]), Math.abs(triangle[at + doubles - 1])), j);
      }
    }
  }

  /** Which part of a square matrix is meant. */
  enum Triangle {
    UPPER,
    UNIT_LOWER
  }

  /** A column-major block that starts at {@code data[offset]}, with columns a stride apart. */
  record Block(double[] data, int offset, int stride) {
    MemorySegment start() {
      return at(data, offset);
    }
  }

  /** The same in single precision. */
  record FloatBlock(float[] data, int offset, int stride) {
    MemorySegment start() {
      return MemorySegment.ofArray(data).asSlice((long) offset * Float.BYTES);
    }
  }

  private Blas() {}

  static MethodHandle link(String function, String arguments) {
    MemoryLayout[] layouts = new MemoryLayout[arguments.length()];
    for (int i = 0; i < layouts.length; i++) {
      layouts[i] =
          switch (arguments.charAt(i)) {
            case 'i' -> JAVA_INT;
            case 'd' -> JAVA_DOUBLE;
            case 'f' -> JAVA_FLOAT;
            default -> ADDRESS;
          };
    }
    return OpenBlas.link(
        function, FunctionDescriptor.ofVoid(layouts), Linker.Option.critical(true));
  }

  private static final class Dgemm {
    static final MethodHandle HANDLE = link("cblas_dgemm", "iiiiiid*i*id*i");
  }

  private static final class Sgemm {
    static final MethodHandle HANDLE = link("cblas_sgemm", "iiiiiif*i*if*i");
  }

  private static final class Sgemv {
    static final MethodHandle HANDLE = link("cblas_sgemv", "iiiif*i*if*i");
  }

  private static final class Dgemv {
    static final MethodHandle HANDLE = link("cblas_dgemv", "iiiid*i*id*i");
  }

  private static final class Zgemv {
    static final MethodHandle HANDLE = link("cblas_zgemv", "iiii**i*i**i");
  }

  private static final class Dtrsv {
    static final MethodHandle HANDLE = link("cblas_dtrsv", "iiiii*i*i");
  }

  private static final class Ztrsv {
    static final MethodHandle HANDLE = link("cblas_ztrsv", "iiiii*i*i");
  }

  /** The sizes of a product: (m x k) times (k x n). */
  record Sizes(int m, int n, int k) {}

  static void gemm(
      Sizes sizes, double alpha, Block a, Op opA, Block b, Op opB, double beta, Block c) {
    OpenBlas.enter();
    try {
      Dgemm.HANDLE.invokeExact(
          COLUMN_MAJOR,
          code(opA),
          code(opB),
          sizes.m,
          sizes.n,
          sizes.k,
          alpha,
          a.start(),
          a.stride,
          b.start(),
          b.stride,
          beta,
          c.start(),
          c.stride);
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  static void gemm(Sizes sizes, FloatBlock a, FloatBlock b, Op opB, boolean adds, FloatBlock c) {
    float beta = adds ? 1 : 0;
    OpenBlas.enter();
    try {
      if (sizes.n == 1 && opB == Op.PLAIN) {
        // gemm would pack the matrix, which costs more than this whole product.
        Sgemv.HANDLE.invokeExact(
            COLUMN_MAJOR,
            PLAIN,
            sizes.m,
            sizes.k,
            1f,
            a.start(),
            a.stride,
            b.start(),
            1,
            beta,
            c.start(),
            1);
        return;
      }
      Sgemm.HANDLE.invokeExact(
          COLUMN_MAJOR,
          PLAIN,
          code(opB),
          sizes.m,
          sizes.n,
          sizes.k,
          1f,
          a.start(),
          a.stride,
          b.start(),
          b.stride,
          beta,
          c.start(),
          c.stride);
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  /** A complex matrix is conjugated as well as transposed. */
  static void gemv(
      Scalar scalar,
      int rows,
      int columns,
      double alpha,
      Block a,
      Op op,
      MemorySegment x,
      double beta,
      MemorySegment y) {
    OpenBlas.enter();
    try {
      if (scalar == Scalar.REAL) {
        Dgemv.HANDLE.invokeExact(
            COLUMN_MAJOR, code(op), rows, columns, alpha, a.start(), a.stride, x, 1, beta, y, 1);
      } else {
        double[] factors = {alpha, 0, beta, 0};
        int code = op == Op.PLAIN ? PLAIN : CONJUGATE_TRANSPOSED;
        Zgemv.HANDLE.invokeExact(
            COLUMN_MAJOR,
            code,
            rows,
            columns,
            at(factors, 0),
            a.start(),
            a.stride,
            x,
            1,
            at(factors, 2),
            y,
            1);
      }
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  /** Replaces the start of x by the solution of the triangular system. */
  static void trsv(Scalar scalar, Triangle triangle, int size, double[] a, double[] x) {
    int half = triangle == Triangle.UPPER ? UPPER : LOWER;
    int diagonal = triangle == Triangle.UPPER ? STORED_DIAGONAL : UNIT_DIAGONAL;
    MethodHandle handle = scalar == Scalar.REAL ? Dtrsv.HANDLE : Ztrsv.HANDLE;
    OpenBlas.enter();
    try {
      handle.invokeExact(COLUMN_MAJOR, half, PLAIN, diagonal, size, at(a, 0), size, at(x, 0), 1);
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  static MemorySegment at(double[] array, int offset) {
    return MemorySegment.ofArray(array).asSlice((long) offset * Double.BYTES);
  }

  private static int code(Op op) {
    return op == Op.PLAIN ? PLAIN : TRANSPOSED;
  }
}
