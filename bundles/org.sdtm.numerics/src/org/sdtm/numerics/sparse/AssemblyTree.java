package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.sparse.Supernodes.Node;

/** The fronts of a multifrontal factorization (Liu 1992), and how threads share them. */
final class AssemblyTree {
  /** Dissection wins on larger graphs, and minimum degree takes quadratic time. */
  private static final int MINIMUM_DEGREE_BLOCKS = 2000;

  /** Subtrees for each thread: enough for all to finish at about the same time. */
  private static final int TASKS_PER_THREAD = 6;

  /** With fewer entries in the factors, a solve is over before a second thread has woken. */
  private static final double LEAST_SHARED = 3e5;

  /** A range of fronts that one thread takes in order. */
  private record Task(int first, int last, double time) {}

  private final BlockPattern pattern;
  private final Front[] fronts;
  private final int[] places;

  /** The tasks of a stage are independent, and need only those of earlier stages. */
  private final List<List<Task>> stages = new ArrayList<>();

  private final double time;
  private double flops;
  private double entries;
  private double largest;

  AssemblyTree(BlockPattern pattern) {
    this.pattern = pattern;
    List<Node> nodes = Supernodes.of(pattern, Dissection.order(pattern));
    if (pattern.count() <= MINIMUM_DEGREE_BLOCKS) {
      int[] order = IntStream.range(0, pattern.count()).toArray();
      new MinimumDegree(pattern).order(order, 0, order.length);
      List<Node> other = Supernodes.of(pattern, order);
      nodes = time(other) < time(nodes) ? other : nodes;
    }
    places = new int[pattern.count()];
    int[] order = new int[places.length];
    int place = 0;
    for (Node node : nodes) {
      for (int block : node.blocks) {
        order[place] = block;
        places[block] = place++;
      }
      flops += Supernodes.flops(node.pivots, node.rest);
      entries += Supernodes.entries(node.pivots, node.rest);
      largest = Math.max(largest, Math.pow(node.pivots + node.rest, 2));
    }
    fronts = new Front[nodes.size()];
    int[] firsts = new int[fronts.length];
    for (int f = 0; f < fronts.length; f++) {
      int[] children = new int[nodes.get(f).children.size()];
      firsts[f] = f;
      for (int c = children.length - 1; c >= 0; c--) {
        children[c] = firsts[f] - 1;
        firsts[f] = firsts[children[c]];
      }
      fronts[f] = layOut(nodes.get(f), order, children);
      for (int child : children) {
        fronts[child] = linked(fronts[child], fronts[f]);
      }
    }
    time = time(nodes);
    schedule(firsts, time / (TASKS_PER_THREAD * Parallel.threads()));
  }

  private static double time(List<Node> nodes) {
    double sum = 0;
    for (Node node : nodes) {
      sum += Supernodes.time(node.pivots, node.rest);
    }
    return sum;
  }

  private Front layOut(Node node, int[] order, int[] children) {
    int own = node.blocks.size();
    int[] blocks = new int[own + node.border.length];
    Arrays.setAll(blocks, i -> places[i < own ? node.blocks.get(i) : node.border[i - own]]);
    Arrays.sort(blocks);
    int[] starts = new int[blocks.length + 1];
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = order[blocks[i]];
      starts[i + 1] = starts[i] + pattern.size(blocks[i]);
    }
    return new Front(blocks, own, starts, children, new int[0]);
  }

  private Front linked(Front child, Front parent) {
    int[] runs = new int[3 * (child.blocks().length - child.own())];
    int count = 0;
    for (int i = child.own(), at = 0; i < child.blocks().length; i++) {
      while (parent.blocks()[at] != child.blocks()[i]) {
        at++;
      }
      int start = parent.starts()[at];
      if (count == 0 || runs[count - 2] + runs[count - 1] != start || start == parent.pivots()) {
        runs[count] = child.starts()[i] - child.pivots();
        runs[count + 1] = start;
        count += 3;
      }
      runs[count - 1] += pattern.size(child.blocks()[i]);
    }
    return new Front(
        child.blocks(), child.own(), child.starts(), child.children(), Arrays.copyOf(runs, count));
  }

  /** Whole subtrees make the first stage. Each front above them follows its children. */
  private void schedule(int[] firsts, double share) {
    double[] times = new double[fronts.length];
    int[] levels = new int[fronts.length];
    for (int f = 0; f < fronts.length; f++) {
      times[f] = Supernodes.time(fronts[f].pivots(), fronts[f].rest());
      for (int child : fronts[f].children()) {
        times[f] += times[child];
        levels[f] = Math.max(levels[f], levels[child] + 1);
      }
      levels[f] = times[f] <= share ? 0 : levels[f];
    }
    for (int f = fronts.length - 1; f >= 0; ) {
      while (stages.size() <= levels[f]) {
        stages.add(new ArrayList<>());
      }
      int first = levels[f] == 0 ? firsts[f] : f;
      stages.get(levels[f]).add(new Task(first, f, times[f]));
      f = first - 1;
    }
    stages.forEach(stage -> stage.sort((a, b) -> Double.compare(b.time, a.time)));
  }

  /** Visits every front, after its children if upward and otherwise before them. */
  void visit(boolean upward, IntConsumer action) {
    if (entries < LEAST_SHARED) {
      visit(0, fronts.length - 1, upward, action);
      return;
    }
    for (List<Task> stage : upward ? stages : stages.reversed()) {
      AtomicInteger next = new AtomicInteger();
      Parallel.forRanges(
          Math.min(stage.size(), Parallel.threads()),
          1,
          (_, _) -> {
            for (int i = next.getAndIncrement(); i < stage.size(); i = next.getAndIncrement()) {
              visit(stage.get(i).first, stage.get(i).last, upward, action);
            }
          });
    }
  }

  private static void visit(int first, int last, boolean upward, IntConsumer action) {
    for (int f = first; f <= last; f++) {
      action.accept(upward ? f : first + last - f);
    }
  }

  /** Where a block begins in a front, or -1 if it was eliminated before. */
  int start(Front front, int block) {
    int low = 0;
    int high = front.blocks().length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (places[front.blocks()[middle]] < places[block]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return front.blocks()[low] == block ? front.starts()[low] : -1;
  }

  int count() {
    return fronts.length;
  }

  Front front(int index) {
    return fronts[index];
  }

  /** Of one real factorization. */
  double flops() {
    return flops;
  }

  /** The same with the time for moving entries, in operations of a large product. */
  double time() {
    return time;
  }

  /** Of the factors. */
  double entries() {
    return entries;
  }

  /** The entries of the factors, the largest front and its children's updates. */
  double peak() {
    return entries + 2 * largest;
  }
}
