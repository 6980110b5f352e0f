package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/**
 * A square matrix of dense blocks, each made when first written. Threads may share out its rows.
 */
public final class BlockMatrix {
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

  /** {@code y += factor A x}. */
  public void multiplyAdd(double factor, double[] x, double[] y, DenseAlgebra algebra) {
    for (int row = 0; row < blocks.length; row++) {
      int[] columns = pattern.row(row).neighbours();
      for (int slot = 0; slot < columns.length; slot++) {
        Matrix block = blocks[row][slot];
        if (block != null) {
          algebra.multiply(
              factor, block, Op.PLAIN, x, pattern.offset(columns[slot]), 1, y, pattern.offset(row));
        }
      }
    }
  }
}
