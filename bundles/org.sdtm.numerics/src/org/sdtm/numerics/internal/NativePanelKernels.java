package org.sdtm.numerics.internal;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.EnumMap;
import java.util.Map;
import org.sdtm.numerics.internal.Panel.Type;

/** OpenBLAS on the heap, so each call must be short. */
final class NativePanelKernels implements PanelKernels {
  private static final int LEFT = 141;
  private static final int RIGHT = 142;
  private static final int ORDER = Blas.COLUMN_MAJOR;
  private static final int PLAIN = Blas.PLAIN;
  private static final Map<Type, NativePanelKernels> LINKED = new EnumMap<>(Type.class);

  private final Type type;
  private final MethodHandle gemm;
  private final MethodHandle gemv;
  private final MethodHandle trsm;
  private final MethodHandle trsv;
  private final MethodHandle getrf;

  /** Complex factors are passed by address. */
  private final MemorySegment one;

  private final MemorySegment minusOne;

  private NativePanelKernels(Type type) {
    this.type = type;
    String real = type.single ? "f" : "d";
    String factor = type.parts == 2 ? "*" : real;
    String prefix = "cblas_" + type.prefix;
    gemm = Blas.link(prefix + "gemm", "iiiiiiF*i*iF*i".replace("F", factor));
    gemv = Blas.link(prefix + "gemv", "iiiiF*i*iF*i".replace("F", factor));
    trsm = Blas.link(prefix + "trsm", "iiiiiiiF*i*i".replace("F", factor));
    trsv = Blas.link(prefix + "trsv", "iiiii*i*i");
    getrf = Blas.link("LAPACKE_" + type.prefix + "getrf_work", "iii*i*");
    one = constant(type, 1);
    minusOne = constant(type, -1);
  }

  static synchronized PanelKernels of(Type type) {
    return LINKED.computeIfAbsent(type, NativePanelKernels::new);
  }

  private static MemorySegment constant(Type type, double value) {
    Panel number = new Panel(type, 1, 1);
    number.add(0, 0, value);
    return number.start;
  }

  @Override
  public void subtractProduct(Panel a, Panel b, Panel c) {
    OpenBlas.enter();
    try {
      if (c.columns() == 1) {
        gemv(a, b.start, c.start);
      } else {
        gemm(a, b, c);
      }
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  private void gemv(Panel a, MemorySegment x, MemorySegment y) throws Throwable {
    int m = a.rows();
    int n = a.columns();
    if (type.parts == 2) {
      gemv.invokeExact(ORDER, PLAIN, m, n, minusOne, a.start, a.stride, x, 1, one, y, 1);
    } else if (type.single) {
      gemv.invokeExact(ORDER, PLAIN, m, n, -1f, a.start, a.stride, x, 1, 1f, y, 1);
    } else {
      gemv.invokeExact(ORDER, PLAIN, m, n, -1d, a.start, a.stride, x, 1, 1d, y, 1);
    }
  }

  private void gemm(Panel a, Panel b, Panel c) throws Throwable {
    int m = c.rows();
    int n = c.columns();
    int k = a.columns();
    MemorySegment x = a.start;
    MemorySegment y = b.start;
    MemorySegment z = c.start;
    if (type.parts == 2) {
      gemm.invokeExact(
          ORDER, PLAIN, PLAIN, m, n, k, minusOne, x, a.stride, y, b.stride, one, z, c.stride);
    } else if (type.single) {
      gemm.invokeExact(
          ORDER, PLAIN, PLAIN, m, n, k, -1f, x, a.stride, y, b.stride, 1f, z, c.stride);
    } else {
      gemm.invokeExact(
          ORDER, PLAIN, PLAIN, m, n, k, -1d, x, a.stride, y, b.stride, 1d, z, c.stride);
    }
  }

  @Override
  public void solveLower(Panel a, Panel b) {
    solve(LEFT, Blas.LOWER, Blas.UNIT_DIAGONAL, a, b);
  }

  @Override
  public void solveUpper(Panel a, Panel b) {
    solve(LEFT, Blas.UPPER, Blas.STORED_DIAGONAL, a, b);
  }

  @Override
  public void divideByUpper(Panel a, Panel b) {
    solve(RIGHT, Blas.UPPER, Blas.STORED_DIAGONAL, a, b);
  }

  private void solve(int side, int half, int diagonal, Panel a, Panel b) {
    int m = b.rows();
    int n = b.columns();
    MemorySegment x = a.start;
    MemorySegment y = b.start;
    OpenBlas.enter();
    try {
      if (side == LEFT && n == 1) {
        trsv.invokeExact(ORDER, half, PLAIN, diagonal, m, x, a.stride, y, 1);
      } else if (type.parts == 2) {
        trsm.invokeExact(ORDER, side, half, PLAIN, diagonal, m, n, one, x, a.stride, y, b.stride);
      } else if (type.single) {
        trsm.invokeExact(ORDER, side, half, PLAIN, diagonal, m, n, 1f, x, a.stride, y, b.stride);
      } else {
        trsm.invokeExact(ORDER, side, half, PLAIN, diagonal, m, n, 1d, x, a.stride, y, b.stride);
      }
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
  }

  @Override
  public int[] factor(Panel a) {
    int[] pivots = new int[a.columns()];
    MemorySegment swaps = MemorySegment.ofArray(pivots);
    OpenBlas.enter();
    try {
      getrf.invokeExact(ORDER, a.rows(), a.columns(), a.start, a.stride, swaps);
    } catch (Throwable e) {
      throw OpenBlas.unchecked(e);
    } finally {
      OpenBlas.leave();
    }
    return pivots;
  }
}
