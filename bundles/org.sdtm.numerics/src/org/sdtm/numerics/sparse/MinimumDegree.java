package org.sdtm.numerics.sparse;

import java.util.Arrays;

/**
 * Orders a small set of blocks by eliminating, each time, the one that is coupled to the fewest
 * unknowns. Neighbours outside the set count too. The elimination graph is kept as rows of bits.
 */
final class MinimumDegree {
  private final BlockPattern pattern;
  private final int[] local;

  MinimumDegree(BlockPattern pattern) {
    this.pattern = pattern;
    local = new int[pattern.count()];
    Arrays.fill(local, -1);
  }

  /** Reorders a range of the blocks. */
  void order(int[] blocks, int from, int to) {
    int count = to - from;
    int[] members = withNeighbours(blocks, from, to);
    int[] sizes = new int[members.length];
    Arrays.setAll(sizes, i -> pattern.size(members[i]));
    long[][] graph = new long[count][Math.ceilDiv(members.length, Long.SIZE)];
    int[] degrees = new int[count];
    for (int i = 0; i < count; i++) {
      for (int other : pattern.neighbours(members[i])) {
        graph[i][local[other] / Long.SIZE] |= 1L << local[other];
        degrees[i] += other == members[i] ? 0 : pattern.size(other);
      }
    }
    for (int step = 0; step < count; step++) {
      int best = 0;
      for (int i = 1; i < count; i++) {
        best = degrees[i] < degrees[best] ? i : best;
      }
      blocks[from + step] = members[best];
      eliminate(best, graph, degrees, sizes);
    }
    for (int member : members) {
      local[member] = -1;
    }
  }

  private int[] withNeighbours(int[] blocks, int from, int to) {
    int most = 0;
    for (int i = from; i < to; i++) {
      most += pattern.neighbours(blocks[i]).length;
      local[blocks[i]] = i - from;
    }
    int[] members = new int[most];
    int count = to - from;
    System.arraycopy(blocks, from, members, 0, count);
    for (int i = from; i < to; i++) {
      for (int other : pattern.neighbours(blocks[i])) {
        if (local[other] < 0) {
          local[other] = count;
          members[count++] = other;
        }
      }
    }
    return Arrays.copyOf(members, count);
  }

  /** Joins the pivot's neighbours to each other. */
  private static void eliminate(int pivot, long[][] graph, int[] degrees, int[] sizes) {
    long[] clique = graph[pivot];
    clique[pivot / Long.SIZE] &= ~(1L << pivot);
    degrees[pivot] = Integer.MAX_VALUE;
    for (int word = 0; word < clique.length; word++) {
      for (long bits = clique[word]; bits != 0; bits &= bits - 1) {
        int other = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if (other >= graph.length) {
          return;
        }
        graph[other][pivot / Long.SIZE] &= ~(1L << pivot);
        degrees[other] += join(graph[other], clique, sizes) - sizes[pivot];
      }
    }
  }

  /** Returns the unknowns that the row has gained. */
  private static int join(long[] row, long[] clique, int[] sizes) {
    int gained = 0;
    for (int word = 0; word < row.length; word++) {
      for (long bits = clique[word] & ~row[word]; bits != 0; bits &= bits - 1) {
        gained += sizes[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
      row[word] |= clique[word];
    }
    return gained;
  }
}
