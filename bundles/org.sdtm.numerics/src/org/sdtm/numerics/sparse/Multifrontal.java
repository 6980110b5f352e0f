package org.sdtm.numerics.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.internal.Panel;
import org.sdtm.numerics.internal.PanelAlgebra;
import org.sdtm.numerics.internal.PanelStore;

/**
 * The multifrontal LU factors of a pencil (Duff and Reid 1983). Each front adds up its children's
 * updates in a fixed order, so the result does not depend on the threads.
 */
final class Multifrontal implements Inverse {
  /** Entries of an update that are worth a task of their own. */
  private static final int LEAST_TASK = 100_000;

  /** A front's share of L and U, and its work vector: whole, for the pivots, and for the rest. */
  private record Factors(
      PivotBlock pivot, Panel lower, Panel upper, Panel vector, Panel head, Panel tail) {}

  /** The four quarters of a frontal matrix. */
  private record Quarters(Panel pivot, Panel lower, Panel upper, Panel update) {
    Panel at(int row, int column) {
      int pivots = pivot.rows();
      if (row < pivots) {
        return column < pivots ? pivot : upper;
      }
      return column < pivots ? lower : update;
    }

    /** The index within its quarter. */
    int local(int index) {
      return index < pivot.rows() ? index : index - pivot.rows();
    }
  }

  private final AssemblyTree tree;
  private final BlockPattern pattern;
  private final PanelAlgebra algebra;
  private final Factors[] factors;
  private final IntConsumer forward = index -> forward(index, false);
  private final IntConsumer backward = index -> backward(index, false);

  /** The right side on the way up the tree, and the solution on the way down. */
  private double[] values = {};

  Multifrontal(AssemblyTree tree, Pencil pencil, PanelAlgebra algebra, Runnable checkDeadline) {
    this.tree = tree;
    this.algebra = algebra;
    pattern = pencil.pattern();
    factors = new Factors[tree.count()];
    Panel[] updates = new Panel[tree.count()];
    PanelStore store = new PanelStore(algebra.type(), (long) tree.entries());
    Panel spent = algebra.zeros(0, 0);
    tree.visit(
        true,
        index -> {
          checkDeadline.run();
          Front front = tree.front(index);
          Quarters matrix = assemble(front, pencil, store);
          for (int child : front.children()) {
            extendAdd(updates[child], tree.front(child).runs(), matrix);
            updates[child] = spent;
          }
          factors[index] = eliminate(front, matrix);
          updates[index] = matrix.update;
        });
  }

  private Quarters assemble(Front front, Pencil pencil, PanelStore store) {
    int pivots = front.pivots();
    int rest = front.rest();
    Quarters matrix =
        new Quarters(
            store.zeros(pivots, pivots),
            store.zeros(rest, pivots),
            store.zeros(pivots, rest),
            algebra.zeros(rest, rest));
    for (int i = 0; i < front.own(); i++) {
      int block = front.blocks()[i];
      int own = front.starts()[i];
      int[] neighbours = pattern.neighbours(block);
      for (int slot = 0; slot < neighbours.length; slot++) {
        int other = tree.start(front, neighbours[slot]);
        if (other >= pivots) {
          int back = Arrays.binarySearch(pattern.neighbours(neighbours[slot]), block);
          pencil.copy(block, slot, matrix.upper, own, other - pivots);
          pencil.copy(neighbours[slot], back, matrix.lower, other - pivots, own);
        } else if (other >= 0) {
          pencil.copy(block, slot, matrix.pivot, own, other);
        }
      }
    }
    return matrix;
  }

  private static void extendAdd(Panel update, int[] runs, Quarters matrix) {
    Parallel.forRanges(
        update.columns(),
        1 + LEAST_TASK / (1 + update.rows()),
        (first, end) -> {
          for (int c = 0; c < runs.length; c += 3) {
            for (int j = Math.max(first, runs[c]); j < Math.min(end, runs[c] + runs[c + 2]); j++) {
              addColumn(update, j, runs, matrix, runs[c + 1] + j - runs[c]);
            }
          }
        });
  }

  private static void addColumn(Panel update, int from, int[] runs, Quarters matrix, int column) {
    for (int r = 0; r < runs.length; r += 3) {
      int row = runs[r + 1];
      matrix
          .at(row, column)
          .add(matrix.local(row), matrix.local(column), update, runs[r], from, runs[r + 2]);
    }
  }

  private Factors eliminate(Front front, Quarters matrix) {
    PivotBlock pivot = new PivotBlock(matrix.pivot, algebra);
    pivot.solveLower(matrix.upper);
    pivot.divideByUpper(matrix.lower);
    algebra.subtractProduct(matrix.lower, matrix.upper, matrix.update);
    Panel vector = algebra.zeros(front.size(), 1);
    Panel head = vector.part(0, 0, front.pivots(), 1);
    Panel tail = vector.part(front.pivots(), 0, front.rest(), 1);
    return new Factors(pivot, matrix.lower, matrix.upper, vector, head, tail);
  }

  @Override
  public void apply(double[] b, double[] x) {
    values = b;
    tree.visit(true, forward);
    values = x;
    tree.visit(false, backward);
  }

  @Override
  public Optional<Inverse> transposed() {
    return Optional.of(
        (b, x) -> {
          values = b;
          tree.visit(true, index -> forward(index, true));
          values = x;
          tree.visit(false, index -> backward(index, true));
        });
  }

  private void forward(int index, boolean transposed) {
    Front front = tree.front(index);
    Factors own = factors[index];
    for (int i = 0; i < front.own(); i++) {
      int block = front.blocks()[i];
      own.head.load(front.starts()[i], 0, values, pattern.offset(block), pattern.size(block));
    }
    own.tail.clear(0, front.rest());
    for (int child : front.children()) {
      int[] runs = tree.front(child).runs();
      for (int r = 0; r < runs.length; r += 3) {
        own.vector.add(runs[r + 1], 0, factors[child].tail, runs[r], 0, runs[r + 2]);
      }
    }
    if (transposed) {
      own.pivot.divideByUpper(own.head.asRow());
      algebra.subtractProduct(own.head.asRow(), own.upper, own.tail.asRow());
    } else {
      own.pivot.solveLower(own.head);
      algebra.subtractProduct(own.lower, own.head, own.tail);
    }
  }

  private void backward(int index, boolean transposed) {
    Front front = tree.front(index);
    Factors own = factors[index];
    if (transposed) {
      algebra.subtractProduct(own.tail.asRow(), own.lower, own.head.asRow());
      own.pivot.solveLowerTransposed(own.head);
    } else {
      algebra.subtractProduct(own.upper, own.tail, own.head);
      own.pivot.solveUpper(own.head);
    }
    for (int i = 0; i < front.own(); i++) {
      int block = front.blocks()[i];
      own.head.store(front.starts()[i], values, pattern.offset(block), pattern.size(block));
    }
    for (int child : front.children()) {
      int[] runs = tree.front(child).runs();
      for (int r = 0; r < runs.length; r += 3) {
        factors[child].tail.copy(runs[r], own.vector, runs[r + 1], runs[r + 2]);
      }
    }
  }
}
