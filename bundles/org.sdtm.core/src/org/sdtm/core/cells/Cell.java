package org.sdtm.core.cells;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.sdtm.problem.geometry.Box;

/**
 * A box of a binary tree: a leaf with the degree of its functions, or split in two along one axis.
 * Immutable, and equal only to itself.
 */
public final class Cell {
  private final Box box;
  private final int degree;
  private final int axis;
  private final List<Cell> halves;

  /** A leaf. */
  public Cell(Box box, int degree) {
    this(box, degree, -1, List.of());
  }

  private Cell(Box box, int degree, int axis, List<Cell> halves) {
    this.box = box;
    this.degree = degree;
    this.axis = axis;
    this.halves = halves;
  }

  public Box box() {
    return box;
  }

  public int degree() {
    return degree;
  }

  public boolean isLeaf() {
    return halves.isEmpty();
  }

  /** The lower and the upper part; none for a leaf. */
  public List<Cell> halves() {
    return halves;
  }

  /** Two leaves of this one's degree. */
  public Cell split(int along, double place) {
    return new Cell(
        box,
        degree,
        along,
        List.of(
            new Cell(box.with(along, box.low()[along], place), degree),
            new Cell(box.with(along, place, box.high()[along]), degree)));
  }

  /** The cell that two parts make up, which meet across an axis. */
  public static Cell joined(int along, Cell lower, Cell upper) {
    return new Cell(new Box(lower.box.low(), upper.box.high()), 0, along, List.of(lower, upper));
  }

  /** With the images of its two parts in their place. */
  public Cell withHalves(UnaryOperator<Cell> image) {
    return new Cell(box, degree, axis, halves.stream().map(image).toList());
  }

  /** With the image of each leaf in its place. */
  public Cell withLeaves(UnaryOperator<Cell> image) {
    return isLeaf() ? image.apply(this) : withHalves(half -> half.withLeaves(image));
  }

  public List<Cell> leaves() {
    return touching(box);
  }

  /** The leaves that have a point in common with a box, which may be flat. */
  public List<Cell> touching(Box other) {
    List<Cell> found = new ArrayList<>();
    collect(other, found);
    return found;
  }

  /** The leaf that holds one of some points, or the nearest if it lies outside. */
  Cell leafAt(double[][] points, int point) {
    Cell cell = this;
    while (!cell.isLeaf()) {
      cell = cell.halves.get(points[cell.axis][point] <= cell.place() ? 0 : 1);
    }
    return cell;
  }

  /** For each cell from the root down, its axis and place of splitting, or -1 and its degree. */
  public double[] numbers() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    write(numbers);
    return numbers.build().toArray();
  }

  /**
   * Rebuilds a tree from its {@link #numbers}.
   *
   * @throws IllegalArgumentException if they describe none in this box
   */
  public static Cell restore(Box box, double[] numbers) {
    DoubleBuffer source = DoubleBuffer.wrap(numbers);
    Cell root = read(box, source);
    if (source.hasRemaining()) {
      throw new IllegalArgumentException("the tree of cells has numbers left over");
    }
    return root;
  }

  private static Cell read(Box box, DoubleBuffer source) {
    if (source.remaining() < 2) {
      throw new IllegalArgumentException("the tree of cells ends too soon");
    }
    int along = (int) source.get();
    double value = source.get();
    if (along < 0) {
      return new Cell(box, (int) value);
    }
    if (along >= box.dimension() || !(box.low()[along] < value && value < box.high()[along])) {
      throw new IllegalArgumentException("a cell is split outside itself");
    }
    return new Cell(box, 0).split(along, value).withHalves(half -> read(half.box, source));
  }

  private void write(DoubleStream.Builder numbers) {
    numbers.add(axis).add(isLeaf() ? degree : place());
    halves.forEach(half -> half.write(numbers));
  }

  private double place() {
    return halves.getFirst().box.high()[axis];
  }

  private void collect(Box other, List<Cell> found) {
    if (isLeaf()) {
      found.add(this);
      return;
    }
    if (other.low()[axis] <= place()) {
      halves.getFirst().collect(other, found);
    }
    if (other.high()[axis] >= place()) {
      halves.getLast().collect(other, found);
    }
  }
}
