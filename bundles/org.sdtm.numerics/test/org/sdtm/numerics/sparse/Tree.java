package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The unit cube in cubic cells: a grid whose cells are halved wherever a rule says so. */
final class Tree {
  /** One of {@code across} cells along each axis. */
  record Cell(long across, List<Long> index) {
    double width() {
      return 1.0 / across;
    }

    double low(int axis) {
      return index.get(axis) * width();
    }

    double[] centre() {
      return index.stream().mapToDouble(each -> (each + 0.5) * width()).toArray();
    }

    Cell parent() {
      return new Cell(across / 2, index.stream().map(each -> each / 2).toList());
    }
  }

  /** Between two cells along an axis. At the boundary one of them is -1. */
  record Face(int axis, int before, int after) {}

  final int dimension;
  final List<Cell> cells = new ArrayList<>();
  final List<Face> faces = new ArrayList<>();

  Tree(int dimension, int across, boolean periodic, Predicate<Cell> halves) {
    this.dimension = dimension;
    add(new Cell(1, Arrays.stream(new long[dimension]).boxed().toList()), across, halves);
    Map<Cell, Integer> numbers = new HashMap<>();
    cells.forEach(cell -> numbers.put(cell, numbers.size()));
    for (int number = 0; number < cells.size(); number++) {
      Cell cell = cells.get(number);
      for (int side = 0; side < 2 * dimension; side++) {
        int axis = side / 2;
        boolean forward = side % 2 == 1;
        List<Long> index = new ArrayList<>(cell.index);
        long next = index.get(axis) + (forward ? 1 : -1);
        int other = -1;
        if (periodic || next >= 0 && next < cell.across) {
          index.set(axis, Math.floorMod(next, cell.across));
          Cell found = new Cell(cell.across, index);
          while (found.across > across && !numbers.containsKey(found)) {
            found = found.parent();
          }
          other = numbers.getOrDefault(found, -1);
          // The smaller cell makes the face, or the first of two equal ones.
          if (other < 0 || found.across == cell.across && !forward) {
            continue;
          }
        }
        faces.add(forward ? new Face(axis, number, other) : new Face(axis, other, number));
      }
    }
  }

  static Tree uniform(int dimension, int across) {
    return new Tree(dimension, across, false, _ -> false);
  }

  /** Halved some times toward a point inside. */
  static Tree graded(int dimension, int across, int levels) {
    return new Tree(
        dimension,
        across,
        false,
        cell ->
            cell.across < (long) across << levels
                && Arrays.stream(cell.centre()).allMatch(x -> Math.abs(x - 0.37) < cell.width()));
  }

  private void add(Cell whole, int parts, Predicate<Cell> halves) {
    for (long code = 0; code < Math.pow(parts, dimension); code++) {
      List<Long> index = new ArrayList<>();
      for (long axis = 0, rest = code; axis < dimension; axis++, rest /= parts) {
        index.add(whole.index.get((int) axis) * parts + rest % parts);
      }
      Cell cell = new Cell(whole.across * parts, index);
      if (halves.test(cell)) {
        add(cell, 2, halves);
      } else {
        cells.add(cell);
      }
    }
  }
}
