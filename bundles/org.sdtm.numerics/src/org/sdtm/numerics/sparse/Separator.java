package org.sdtm.numerics.sparse;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Finds a light set of blocks that parts a subgraph in two. It serves one subgraph at a time. */
final class Separator {
  private static final int BETWEEN = 2;
  private static final int OUTSIDE = 3;

  /** Moves without gain after which a pass gives up. More found under 1% on graded trees. */
  private static final int PATIENCE = 30;

  /** The least share of a side, which bounds the depth of the dissection. */
  private static final double LEAST_SHARE = 0.05;

  private final BlockPattern pattern;
  private final int[] sides;
  private final int[] ranks;
  private final int[] best;
  private final int[] queue;
  private final long[] weights = new long[3];
  private final int[] counts = new int[3];
  private int[] members = {};
  private int from;
  private long total;
  private double lowest;
  private int cut;

  /** Pairs of a block and its former side, to undo moves. */
  private int[] journal = new int[64];

  private int moves;

  Separator(BlockPattern pattern) {
    this.pattern = pattern;
    sides = new int[pattern.count()];
    Arrays.fill(sides, OUTSIDE);
    ranks = new int[sides.length];
    best = new int[sides.length];
    queue = new int[sides.length];
  }

  /** Takes the blocks of a range as the subgraph. */
  void begin(int[] blocks, int first, int end) {
    for (int block : members) {
      sides[block] = OUTSIDE;
    }
    members = Arrays.copyOfRange(blocks, first, end);
    from = first;
    total = 0;
    for (int block : members) {
      sides[block] = 1;
      total += weight(block);
    }
    lowest = Double.POSITIVE_INFINITY;
  }

  private int weight(int block) {
    return Math.max(1, pattern.size(block));
  }

  /** The ratio cut, which weighs a separator against the balance of the sides. */
  private double cost(long left, long right, long between) {
    return Math.min(left, right) < LEAST_SHARE * total
        ? Double.POSITIVE_INFINITY
        : (between + 0.5) / left / right;
  }

  /** Tries every cut of an order that has the subgraph in the same range. */
  void sweep(int[] blocks) {
    sweep(blocks, from);
  }

  private void sweep(int[] blocks, int first) {
    int count = members.length;
    for (int i = 0; i < count; i++) {
      ranks[blocks[first + i]] = i;
    }
    // A block before the cut is in the separator until the cut has passed its last neighbour.
    long[] released = new long[count];
    long left = 0;
    long passed = 0;
    double before = lowest;
    for (int i = 0; i < count; i++) {
      int block = blocks[first + i];
      int last = i;
      for (int other : pattern.neighbours(block)) {
        last = sides[other] == OUTSIDE ? last : Math.max(last, ranks[other]);
      }
      released[last] += weight(block);
      passed += weight(block);
      left += released[i];
      double cost = cost(left, total - passed, passed - left);
      if (cost < lowest) {
        lowest = cost;
        cut = i + 1;
      }
    }
    if (lowest < before) {
      System.arraycopy(blocks, first, best, 0, count);
    }
  }

  /** Sweeps breadth first, each time from the block that the sweep before reached last. */
  void sweepByDistance() {
    int start = members[0];
    for (int round = 0; round < 3; round++) {
      for (int block : members) {
        ranks[block] = -1;
      }
      int end = search(start, 0);
      start = queue[end - 1];
      for (int block : members) {
        end = ranks[block] < 0 ? search(block, end) : end;
      }
      sweep(queue, 0);
    }
  }

  private int search(int start, int first) {
    int end = first;
    ranks[start] = end;
    queue[end++] = start;
    for (int i = first; i < end; i++) {
      for (int other : pattern.neighbours(queue[i])) {
        if (sides[other] != OUTSIDE && ranks[other] < 0) {
          ranks[other] = end;
          queue[end++] = other;
        }
      }
    }
    return end;
  }

  /** Takes the best cut and improves it. False if there was none. */
  boolean finish() {
    if (lowest == Double.POSITIVE_INFINITY) {
      return false;
    }
    Arrays.fill(weights, 0);
    Arrays.fill(counts, 0);
    weights[1] = total;
    counts[1] = members.length;
    for (int i = 0; i < cut; i++) {
      assign(best[i], 0);
    }
    for (int i = 0; i < cut; i++) {
      if (pulled(best[i], 1) > 0) {
        assign(best[i], BETWEEN);
      }
    }
    for (int side = 0, idle = 0; idle < 2; side = 1 - side) {
      idle = improve(side) ? 0 : idle + 1;
    }
    return true;
  }

  /**
   * One pass of Fiduccia and Mattheyses's method for vertex separators (Ashcraft and Liu 1994).
   * Blocks move from the separator to one side, and pull in their neighbours on the other.
   */
  private boolean improve(int side) {
    PriorityQueue<Long> candidates = new PriorityQueue<>();
    for (int block : members) {
      if (sides[block] == BETWEEN) {
        candidates.add(key(block, side));
      }
    }
    moves = 0;
    int kept = 0;
    for (int idle = 0; idle < PATIENCE && !candidates.isEmpty(); ) {
      long key = candidates.remove();
      int block = (int) key;
      if (sides[block] != BETWEEN || key != key(block, side)) {
        continue;
      }
      move(block, side, candidates);
      double cost = cost(weights[0], weights[1], weights[BETWEEN]);
      idle++;
      if (cost < lowest) {
        lowest = cost;
        kept = moves;
        idle = 0;
      }
    }
    for (; moves > kept; moves -= 2) {
      assign(journal[moves - 2], journal[moves - 1]);
    }
    return kept > 0;
  }

  private void move(int block, int side, PriorityQueue<Long> candidates) {
    note(block, side);
    for (int other : pattern.neighbours(block)) {
      if (sides[other] == 1 - side) {
        note(other, BETWEEN);
        for (int touched : pattern.neighbours(other)) {
          if (sides[touched] == BETWEEN) {
            candidates.add(key(touched, side));
          }
        }
      }
    }
  }

  /** Sorts by what the separator gains in weight when the block moves to the side. */
  private long key(int block, int side) {
    return (pulled(block, 1 - side) - weight(block)) << 32 | block;
  }

  private long pulled(int block, int side) {
    long sum = 0;
    for (int other : pattern.neighbours(block)) {
      sum += sides[other] == side ? weight(other) : 0;
    }
    return sum;
  }

  private void note(int block, int side) {
    if (moves == journal.length) {
      journal = Arrays.copyOf(journal, 2 * moves);
    }
    journal[moves++] = block;
    journal[moves++] = sides[block];
    assign(block, side);
  }

  private void assign(int block, int side) {
    weights[sides[block]] -= weight(block);
    counts[sides[block]]--;
    sides[block] = side;
    weights[side] += weight(block);
    counts[side]++;
  }

  /** 0 or 1, or 2 for the separator. */
  int side(int block) {
    return sides[block];
  }

  int count(int side) {
    return counts[side];
  }
}
