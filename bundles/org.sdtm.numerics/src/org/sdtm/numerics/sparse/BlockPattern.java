package org.sdtm.numerics.sparse;

import java.util.List;

/** Which blocks of a square matrix may be nonzero. Block i has its unknowns side by side. */
public final class BlockPattern {
  /**
   * One row of blocks. The arrays are not to be changed.
   *
   * @param neighbours the blocks that it is coupled to, itself included, in ascending order. The
   *     relation is symmetric
   * @param centre its place in space, for the ordering
   * @param coarse those of its unknowns that span a coarse level, counted within the block: each
   *     field's constant and linear functions, but only the constant of a pressure, as linear ones
   *     are not inf-sup stable
   */
  public record Row(int size, int[] neighbours, double[] centre, int[] coarse) {}

  /** Entries that take a thread about as long to read as it takes to hand it a task. */
  private static final double LEAST_TASK = 5e4;

  private final List<Row> rows;
  private final int[] offsets;
  private final long entries;

  public BlockPattern(List<Row> rows) {
    this.rows = List.copyOf(rows);
    offsets = new int[rows.size() + 1];
    long sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      offsets[i + 1] = Math.addExact(offsets[i], rows.get(i).size());
      for (int other : rows.get(i).neighbours()) {
        sum += (long) rows.get(i).size() * rows.get(other).size();
      }
    }
    entries = sum;
  }

  /** The number of blocks along a side. */
  public int count() {
    return rows.size();
  }

  /** The number of unknowns. */
  public int size() {
    return offsets[rows.size()];
  }

  public Row row(int block) {
    return rows.get(block);
  }

  /** Where a block's unknowns begin in a vector. */
  public int offset(int block) {
    return offsets[block];
  }

  /** The unknowns of one block. */
  int size(int block) {
    return offsets[block + 1] - offsets[block];
  }

  int[] neighbours(int block) {
    return rows.get(block).neighbours();
  }

  /** Whether a block is coupled to very many, as a multiplier is, by the rule of AMD. */
  boolean isDense(int block) {
    return neighbours(block).length > 10 * Math.sqrt(count());
  }

  /** The entries of all blocks together. */
  long entries() {
    return entries;
  }

  /** The fewest rows of blocks that are worth a task of their own. */
  int grain() {
    return (int) Math.ceil(LEAST_TASK * count() / Math.max(LEAST_TASK, entries));
  }
}
