package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Nested dissection (George 1973). Each part is swept by planes along the axes and the diagonals,
 * and by distance in the graph, which follows rings around a corner and the bends of a shape. The
 * best cut of all sweeps is then improved.
 */
final class Dissection {
  /** Minimum degree does better on parts of up to this many blocks. */
  private static final int LEAF = 24;

  private final BlockPattern pattern;
  private final MinimumDegree leaves;
  private final Separator separator;

  /** In each of these orders, the blocks of a part fill the same range. */
  private final List<int[]> sweeps = new ArrayList<>();

  private final int[] order;
  private final int[] scratch;

  private Dissection(BlockPattern pattern) {
    this.pattern = pattern;
    leaves = new MinimumDegree(pattern);
    separator = new Separator(pattern);
    order = IntStream.range(0, pattern.count()).toArray();
    scratch = new int[order.length];
  }

  /** The blocks in the order of their elimination. */
  static int[] order(BlockPattern pattern) {
    Dissection dissection = new Dissection(pattern);
    dissection.dissect(0, dissection.prepare());
    return dissection.order;
  }

  /** Puts dense rows last, and sorts the others. Returns how many those are. */
  private int prepare() {
    int count = 0;
    int last = order.length;
    int axes = 3;
    for (int block = 0; block < order.length; block++) {
      if (pattern.isDense(block)) {
        order[--last] = block;
      } else {
        order[count++] = block;
        axes = Math.min(axes, pattern.row(block).centre().length);
      }
    }
    // The digits of a number in base 3, less one, are a direction. Half of them are opposites.
    int directions = (int) Math.pow(3, axes);
    for (int code = directions / 2 + 1; code < directions; code++) {
      sweeps.add(sortedAlong(code, axes, count));
    }
    return count;
  }

  private int[] sortedAlong(int code, int axes, int count) {
    double[] places = new double[count];
    for (int i = 0; i < count; i++) {
      double[] centre = pattern.row(order[i]).centre();
      for (int axis = 0, digits = code; axis < axes; axis++, digits /= 3) {
        places[i] += (digits % 3 - 1) * centre[axis];
      }
    }
    double[] sorted = places.clone();
    Arrays.sort(sorted);
    long[] keys = new long[count];
    Arrays.setAll(keys, i -> (long) Arrays.binarySearch(sorted, places[i]) << 32 | order[i]);
    Arrays.sort(keys);
    int[] blocks = new int[count];
    Arrays.setAll(blocks, i -> (int) keys[i]);
    return blocks;
  }

  private void dissect(int from, int to) {
    if (to - from <= LEAF) {
      leaves.order(order, from, to);
      return;
    }
    separator.begin(order, from, to);
    for (int[] sweep : sweeps) {
      separator.sweep(sweep);
    }
    separator.sweepByDistance();
    if (!separator.finish()) {
      // Nothing separates these blocks, so they make one dense front.
      return;
    }
    int[] ends = partition(order, from, to);
    for (int[] sweep : sweeps) {
      partition(sweep, from, to);
    }
    dissect(from, ends[0]);
    dissect(ends[0], ends[1]);
  }

  /** Sorts a range stably by side, the separator last, and returns where each side ends. */
  private int[] partition(int[] blocks, int from, int to) {
    int[] next = {from, from + separator.count(0), from + separator.count(0) + separator.count(1)};
    for (int i = from; i < to; i++) {
      scratch[next[separator.side(blocks[i])]++] = blocks[i];
    }
    System.arraycopy(scratch, from, blocks, from, to - from);
    return next;
  }
}
