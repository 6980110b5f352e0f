package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Parallel;

/**
 * A square matrix of dense blocks, each made when first written. Threads may share out its rows.
 */
public final class BlockMatrix {
  /** Up to this many entries, a native call for a block costs more than it saves. */
  private static final int SMALL = 512;

  private final BlockPattern pattern;
  private final @Nullable Matrix[][] blocks;

  /** A matrix of zeros. */
  public BlockMatrix(BlockPattern pattern) {
    this.pattern = pattern;
    blocks = new @Nullable Matrix[pattern.count()][];
    Arrays.setAll(blocks, row -> new @Nullable Matrix[pattern.row(row).neighbours().length]);
  }

  public BlockPattern pattern() {
    return pattern;
  }

  /** The block itself, to be added to. */
  public Matrix block(int row, int column) {
    int slot = Arrays.binarySearch(pattern.row(row).neighbours(), column);
    Matrix block = blocks[row][slot];
    if (block == null) {
      block = new Matrix(pattern.row(row).size(), pattern.row(column).size());
      blocks[row][slot] = block;
    }
    return block;
  }

  /** The block in the column of a row's neighbour of this index, or null if it is zero. */
  public @Nullable Matrix stored(int row, int slot) {
    return blocks[row][slot];
  }

  /** {@code y += factor A x}, for two different arrays. */
  public void multiplyAdd(double factor, double[] x, double[] y, DenseAlgebra algebra) {
    Parallel.forRanges(
        blocks.length,
        pattern.grain(),
        (first, end) -> {
          for (int row = first; row < end; row++) {
            int[] columns = pattern.row(row).neighbours();
            int to = pattern.offset(row);
            for (int slot = 0; slot < columns.length; slot++) {
              Matrix block = blocks[row][slot];
              if (block == null) {
                continue;
              }
              int from = pattern.offset(columns[slot]);
              if (block.data().length <= SMALL) {
                multiplyAdd(factor, block, x, from, y, to);
              } else {
                algebra.multiply(factor, block, Op.PLAIN, x, from, 1, y, to);
              }
            }
          }
        });
  }

  private static void multiplyAdd(
      double factor, Matrix block, double[] x, int from, double[] y, int to) {
    double[] a = block.data();
    int rows = block.rows();
    int j = 0;
    for (; j + 4 <= block.columns(); j += 4) {
      double x0 = factor * x[from + j];
      double x1 = factor * x[from + j + 1];
      double x2 = factor * x[from + j + 2];
      double x3 = factor * x[from + j + 3];
      for (int i = 0, at = j * rows; i < rows; i++, at++) {
        y[to + i] +=
            a[at] * x0 + a[at + rows] * x1 + (a[at + 2 * rows] * x2 + a[at + 3 * rows] * x3);
      }
    }
    for (; j < block.columns(); j++) {
      double x0 = factor * x[from + j];
      for (int i = 0; i < rows; i++) {
        y[to + i] += a[j * rows + i] * x0;
      }
    }
  }

  public BlockMatrix transposed() {
    BlockMatrix flipped = new BlockMatrix(pattern);
    for (int row = 0; row < pattern.count(); row++) {
      int[] columns = pattern.row(row).neighbours();
      for (int slot = 0; slot < columns.length; slot++) {
        Matrix block = stored(row, slot);
        if (block != null) {
          flipped.block(columns[slot], row).addBlock(0, 0, 1, block.transposed());
        }
      }
    }
    return flipped;
  }
}
