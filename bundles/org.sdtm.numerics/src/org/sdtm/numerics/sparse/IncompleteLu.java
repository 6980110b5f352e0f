package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.sdtm.numerics.internal.Panel;
import org.sdtm.numerics.internal.PanelAlgebra;
import org.sdtm.numerics.internal.PanelStore;

/**
 * Block ILU(0): elimination that drops every block outside the pattern. Each row is kept divided by
 * its pivot block, so that a sweep takes one product for each row.
 */
final class IncompleteLu implements Inverse {
  /**
   * With the pivot block D, and the blocks L before it and U after it.
   *
   * @param lower {@code D^-1 [-I, L]}
   * @param upper {@code D^-1 U}
   * @param known work space for what lower multiplies
   * @param later the same for upper
   */
  private record Row(
      int[] before, int[] after, Panel lower, Panel upper, Panel known, Panel later, Panel value) {}

  private final BlockPattern pattern;
  private final Wavefronts sweep;
  private final PanelAlgebra algebra;
  private final PanelStore store;
  private final Row[] rows;

  IncompleteLu(Wavefronts sweep, Pencil pencil, PanelAlgebra algebra, Runnable checkDeadline) {
    this.sweep = sweep;
    this.algebra = algebra;
    pattern = pencil.pattern();
    store = new PanelStore(algebra.type(), pattern.entries());
    rows = new Row[pattern.count()];
    sweep.visit(
        true,
        block -> {
          checkDeadline.run();
          rows[block] = eliminate(block, pencil);
        });
  }

  private Row eliminate(int block, Pencil pencil) {
    int size = pattern.size(block);
    int[] neighbours = pattern.neighbours(block);
    int[] before = sweep.slots(block, true);
    int[] after = sweep.slots(block, false);
    int own = Arrays.binarySearch(neighbours, block);
    Panel[] parts = new Panel[neighbours.length];
    parts[own] = algebra.zeros(size, size);
    Panel lower = strip(block, before, size, parts);
    Panel upper = strip(block, after, 0, parts);
    for (int slot = 0; slot < parts.length; slot++) {
      pencil.copy(block, slot, parts[slot], 0, 0);
    }
    for (int slot : before) {
      Row earlier = rows[neighbours[slot]];
      int column = 0;
      for (int other : earlier.after) {
        int target = Arrays.binarySearch(neighbours, other);
        if (target >= 0) {
          Panel factor = earlier.upper.part(0, column, earlier.upper.rows(), pattern.size(other));
          algebra.subtractProduct(parts[slot], factor, parts[target]);
        }
        column += pattern.size(other);
      }
    }
    // Products with the inverse are several times quicker than solves with small triangles.
    Panel inverse = algebra.zeros(size, size);
    for (int i = 0; i < size; i++) {
      inverse.add(i, i, -1);
      lower.add(i, i, -1);
    }
    PivotBlock pivot = new PivotBlock(parts[own], algebra);
    pivot.solveLower(inverse);
    pivot.solveUpper(inverse);
    Arrays.setAll(before, i -> neighbours[before[i]]);
    Arrays.setAll(after, i -> neighbours[after[i]]);
    return new Row(
        before,
        after,
        negatedProduct(inverse, lower),
        negatedProduct(inverse, upper),
        algebra.zeros(lower.columns(), 1),
        algebra.zeros(upper.columns(), 1),
        algebra.zeros(size, 1));
  }

  /** Lays blocks side by side after some free columns, and enters a view of each. */
  private Panel strip(int block, int[] slots, int free, Panel[] parts) {
    int[] neighbours = pattern.neighbours(block);
    int width = free;
    for (int slot : slots) {
      width += pattern.size(neighbours[slot]);
    }
    Panel strip = algebra.zeros(pattern.size(block), width);
    int column = free;
    for (int slot : slots) {
      parts[slot] = strip.part(0, column, strip.rows(), pattern.size(neighbours[slot]));
      column += parts[slot].columns();
    }
    return strip;
  }

  private Panel negatedProduct(Panel a, Panel b) {
    Panel product = store.zeros(a.rows(), b.columns());
    algebra.subtractProduct(a, b, product);
    return product;
  }

  @Override
  public void apply(double[] b, double[] x) {
    sweep.visit(
        true,
        block -> {
          Row row = rows[block];
          row.known.load(0, 0, b, pattern.offset(block), pattern.size(block));
          gather(row.before, row.known, pattern.size(block));
          row.value.clear(0, pattern.size(block));
          algebra.subtractProduct(row.lower, row.known, row.value);
        });
    sweep.visit(
        false,
        block -> {
          Row row = rows[block];
          gather(row.after, row.later, 0);
          algebra.subtractProduct(row.upper, row.later, row.value);
          row.value.store(0, x, pattern.offset(block), pattern.size(block));
        });
  }

  private void gather(int[] blocks, Panel target, int first) {
    int at = first;
    for (int block : blocks) {
      target.copy(at, rows[block].value, 0, pattern.size(block));
      at += pattern.size(block);
    }
  }
}
