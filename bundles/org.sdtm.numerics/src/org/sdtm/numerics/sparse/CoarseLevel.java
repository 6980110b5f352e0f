package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.internal.Panel;
import org.sdtm.numerics.internal.Panel.Type;
import org.sdtm.numerics.internal.PanelAlgebra;
import org.sdtm.numerics.internal.PanelStore;

/**
 * A smoother followed by a correction from each block's coarse unknowns (Persson and Peraire 2008).
 * In a hierarchical basis, their Galerkin matrix is a submatrix.
 */
final class CoarseLevel implements Inverse {
  /** The smoother leaves more than this, so the correction need be no better. */
  private static final double ACCURACY = 0.1;

  /** A block's coarse rows of the fine matrix, with work space for a product. */
  private record Rows(Panel entries, Panel known, Panel residual) {}

  private final Pencil fine;
  private final BlockPattern pattern;
  private final Inverse smoother;
  private final Inverse inverse;
  private final Rows[] rows;
  private final double[] side;
  private final double[] correction;

  /** In double precision: at a high contrast, the coarse rows cancel to many digits. */
  private final PanelAlgebra products;

  CoarseLevel(
      Pencil fine,
      Inverse smoother,
      BlockPattern pattern,
      DirectMethod direct,
      DenseAlgebra algebra) {
    this.fine = fine;
    this.smoother = smoother;
    this.pattern = pattern;
    products = new PanelAlgebra(Type.of(fine.parts(), false), algebra.isNative(), () -> {});
    rows = new Rows[pattern.count()];
    long entries = 0;
    for (int block = 0; block < rows.length; block++) {
      entries += (long) pattern.size(block) * width(block);
    }
    PanelStore store = new PanelStore(products.type(), entries);
    BlockMatrix re = new BlockMatrix(pattern);
    BlockMatrix im = new BlockMatrix(pattern);
    Parallel.forRanges(
        pattern.count(),
        fine.pattern().grain(),
        (first, end) -> {
          for (int block = first; block < end; block++) {
            rows[block] = extract(block, re, im, store);
          }
        });
    Pencil coarse = new Pencil(im, 0, fine.parts() - 1, re, fine.parts(), algebra);
    inverse = direct.invert(coarse, ACCURACY);
    side = new double[coarse.length()];
    correction = new double[side.length];
  }

  /** The pattern of the coarse unknowns. */
  static BlockPattern of(BlockPattern fine) {
    BlockPattern.Row[] rows = new BlockPattern.Row[fine.count()];
    for (int block = 0; block < rows.length; block++) {
      BlockPattern.Row row = fine.row(block);
      rows[block] =
          new BlockPattern.Row(row.coarse().length, row.neighbours(), row.centre(), new int[0]);
    }
    return new BlockPattern(Arrays.asList(rows));
  }

  /** The fine unknowns that a block is coupled to. */
  private int width(int block) {
    return Arrays.stream(pattern.neighbours(block)).map(fine.pattern()::size).sum();
  }

  private Rows extract(int block, BlockMatrix re, BlockMatrix im, PanelStore store) {
    BlockPattern whole = fine.pattern();
    int parts = fine.parts();
    int[] chosen = whole.row(block).coarse();
    int[] neighbours = whole.neighbours(block);
    int width = width(block);
    Panel entries = store.zeros(chosen.length, width);
    double[] column = new double[whole.size(block) * parts];
    for (int slot = 0, left = 0; slot < neighbours.length; left += whole.size(neighbours[slot++])) {
      int other = neighbours[slot];
      for (int k = 0; k < whole.size(other); k++) {
        fine.column(block, slot, k, column);
        for (int i = 0; i < chosen.length; i++) {
          entries.load(i, left + k, column, chosen[i], 1);
        }
      }
      int[] columns = whole.row(other).coarse();
      for (int k = 0; k < columns.length; k++) {
        fine.column(block, slot, columns[k], column);
        for (int part = 0; part < parts; part++) {
          double[] target = (part == 0 ? re : im).block(block, other).data();
          for (int i = 0; i < chosen.length; i++) {
            target[i + k * chosen.length] = column[chosen[i] * parts + part];
          }
        }
      }
    }
    return new Rows(entries, products.zeros(width, 1), products.zeros(chosen.length, 1));
  }

  @Override
  public void apply(double[] b, double[] x) {
    smoother.apply(b, x);
    BlockPattern whole = fine.pattern();
    Parallel.forRanges(
        pattern.count(),
        whole.grain(),
        (first, end) -> {
          for (int block = first; block < end; block++) {
            restrictResidual(block, b, x);
          }
        });
    inverse.apply(side, correction);
    int parts = fine.parts();
    for (int block = 0, at = 0; block < rows.length; block++) {
      for (int unknown : whole.row(block).coarse()) {
        for (int part = 0; part < parts; part++) {
          x[(whole.offset(block) + unknown) * parts + part] += correction[at++];
        }
      }
    }
  }

  private void restrictResidual(int block, double[] b, double[] x) {
    BlockPattern whole = fine.pattern();
    Rows own = rows[block];
    int[] chosen = whole.row(block).coarse();
    for (int i = 0; i < chosen.length; i++) {
      own.residual.load(i, 0, b, whole.offset(block) + chosen[i], 1);
    }
    int at = 0;
    for (int other : whole.neighbours(block)) {
      own.known.load(at, 0, x, whole.offset(other), whole.size(other));
      at += whole.size(other);
    }
    products.subtractProduct(own.entries, own.known, own.residual);
    own.residual.store(0, side, pattern.offset(block), chosen.length);
  }
}
