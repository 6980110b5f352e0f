package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sdtm.numerics.Parallel;

/**
 * A sweep through the blocks along the diagonal of space, in levels of blocks that are not coupled
 * to each other. Threads share a level, and the result is that of one thread.
 */
final class Wavefronts {
  private final BlockPattern pattern;
  private final int[] levels;
  private final List<int[]> members = new ArrayList<>();

  Wavefronts(BlockPattern pattern) {
    this.pattern = pattern;
    double[] places = new double[pattern.count()];
    Arrays.setAll(places, block -> place(pattern, block));
    levels = new int[places.length];
    Arrays.fill(levels, -1);
    List<List<Integer>> lists = new ArrayList<>();
    for (int block :
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(each -> places[each]))
            .toList()) {
      int level = 0;
      for (int other : pattern.neighbours(block)) {
        level = Math.max(level, levels[other] + 1);
      }
      levels[block] = level;
      if (level == lists.size()) {
        lists.add(new ArrayList<>());
      }
      lists.get(level).add(block);
    }
    lists.forEach(list -> members.add(list.stream().mapToInt(each -> each).sorted().toArray()));
  }

  /** A multiplier comes last, where its pivot is no longer zero. */
  private static double place(BlockPattern pattern, int block) {
    return pattern.isDense(block)
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(pattern.row(block).centre()).sum();
  }

  /** The slots of a block's neighbours that come before or after it, in the order of the sweep. */
  int[] slots(int block, boolean before) {
    int[] neighbours = pattern.neighbours(block);
    return IntStream.range(0, neighbours.length)
        .filter(
            slot -> Integer.signum(levels[neighbours[slot]] - levels[block]) == (before ? -1 : 1))
        .boxed()
        .sorted(Comparator.comparingInt(slot -> levels[neighbours[slot]]))
        .mapToInt(slot -> slot)
        .toArray();
  }

  void visit(boolean forward, IntConsumer action) {
    for (int[] level : forward ? members : members.reversed()) {
      Parallel.forRanges(
          level.length,
          pattern.grain(),
          (first, end) -> {
            for (int i = first; i < end; i++) {
              action.accept(level[i]);
            }
          });
    }
  }
}
