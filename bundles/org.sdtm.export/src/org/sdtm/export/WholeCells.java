package org.sdtm.export;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdtm.results.Result;

/** The points of an export that lie in the domain, and the cells whose corners all do. */
final class WholeCells implements VtkMesh {
  private static final int CHUNK = 1 << 16;

  /** By the number of axes that vary: VTK's vertex, line, quadrilateral and hexahedron. */
  private static final int[] CELL_TYPES = {1, 3, 9, 12};

  /** VTK's order of a cell's corners; bit i is a step along axis i. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  private final Sampling sampling;
  private final int count;

  /** The sampling's dimensions along which there are cells. */
  private final int[] varying;

  private final int[] strides;

  /** The sampling's columns that give VTK's three coordinates. */
  private final int[] shown;

  /** Each point's number among those in the domain, or -1. */
  private final int[] numbers;

  /** Each cell by its first corner. */
  private final int[] starts;

  private int inside;

  WholeCells(Result result, Sampling sampling) {
    this.sampling = sampling;
    List<Dimension> dimensions = sampling.dimensions();
    if (dimensions.size() == 1) {
      throw Choices.fault(
          "--output",
          sampling.hasPoints()
              ? "a time series needs the same points at each time; add --time all"
              : "ParaView needs a quantity that varies in space; write .csv for these");
    }
    int axes = sampling.columns().size() - 1;
    varying =
        IntStream.range(1, dimensions.size())
            .filter(each -> sampling.isGrid() && dimensions.get(each).size() > 1)
            .toArray();
    shown =
        IntStream.rangeClosed(1, axes)
            .filter(
                column ->
                    axes <= 3
                        || Arrays.stream(sampling.columns().get(column).values())
                                .distinct()
                                .limit(2)
                                .count()
                            > 1)
            .toArray();
    if (shown.length > 3 || sampling.stride(0) > MOST_POINTS) {
      throw Choices.fault(
          "--output",
          "a .pvd file can have three axes that vary, and "
              + MOST_POINTS
              + " points; hold more axes with --slice");
    }
    strides = Arrays.stream(varying).map(each -> (int) sampling.stride(each)).toArray();
    count = (int) sampling.stride(0);
    numbers = new int[count];
    for (int first = 0; first < count; first += CHUNK) {
      double[][] block = sampling.block(first, Math.min(CHUNK, count - first));
      IntPredicate contains = result.containing(Arrays.copyOfRange(block, 1, block.length));
      for (int i = 0; i < block[0].length; i++) {
        numbers[first + i] = contains.test(i) ? inside++ : -1;
      }
    }
    starts = IntStream.range(0, count).filter(this::startsCell).toArray();
  }

  @Override
  public Sampling sampling() {
    return sampling;
  }

  @Override
  public int inside() {
    return inside;
  }

  @Override
  public boolean contains(int point) {
    return numbers[point] >= 0;
  }

  @Override
  public double[][] coordinates(int first, int size) {
    double[][] block = sampling.block(first, size);
    return IntStream.range(0, 3)
        .mapToObj(i -> i < shown.length ? block[shown[i]] : new double[size])
        .toArray(double[][]::new);
  }

  @Override
  public List<Cells> cells() {
    int corners = 1 << varying.length;
    return List.of(
        new Cells(
            CELL_TYPES[varying.length],
            corners,
            starts.length,
            i -> corner(starts[i / corners], i % corners)));
  }

  private boolean startsCell(int point) {
    for (int axis = 0; axis < varying.length; axis++) {
      int size = sampling.dimensions().get(varying[axis]).size();
      if (point / strides[axis] % size == size - 1) {
        return false;
      }
    }
    return IntStream.range(0, 1 << varying.length).allMatch(corner -> corner(point, corner) >= 0);
  }

  /** The number of a cell's corner among the points in the domain. */
  private int corner(int cell, int corner) {
    int point = cell;
    for (int axis = 0; axis < varying.length; axis++) {
      point += (CORNERS[corner] >> axis & 1) * strides[axis];
    }
    return numbers[point];
  }
}
