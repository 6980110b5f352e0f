package org.sdtm.numerics.internal;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * A column-major matrix, or a part of one, of real or complex numbers in single or double
 * precision. Indices count numbers. In an array of doubles that is passed in, a complex number
 * takes two places, the real part first.
 */
public final class Panel {
  /** What a panel holds, with its letter in BLAS. */
  public enum Type {
    SINGLE("s", 1, true),
    DOUBLE("d", 1, false),
    SINGLE_COMPLEX("c", 2, true),
    DOUBLE_COMPLEX("z", 2, false);

    final String prefix;
    final int parts;
    final boolean single;

    Type(String prefix, int parts, boolean single) {
      this.prefix = prefix;
      this.parts = parts;
      this.single = single;
    }

    public static Type of(int parts, boolean single) {
      if (parts == 1) {
        return single ? SINGLE : DOUBLE;
      }
      return single ? SINGLE_COMPLEX : DOUBLE_COMPLEX;
    }

    public boolean isSingle() {
      return single;
    }
  }

  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};

  final Type type;
  final double[] doubles;
  final int stride;
  final MemorySegment start;
  private final float[] floats;
  private final int rows;
  private final int columns;
  private final int offset;

  /** A matrix of zeros. */
  public Panel(Type type, int rows, int columns) {
    int length = Math.toIntExact((long) rows * columns * type.parts);
    this.type = type;
    this.rows = rows;
    this.columns = columns;
    doubles = type.single ? NO_DOUBLES : new double[length];
    floats = type.single ? new float[length] : NO_FLOATS;
    offset = 0;
    stride = rows;
    start = type.single ? MemorySegment.ofArray(floats) : MemorySegment.ofArray(doubles);
  }

  private Panel(Panel whole, int offset, int rows, int columns, int stride) {
    type = whole.type;
    doubles = whole.doubles;
    floats = whole.floats;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    start = whole.start.asSlice((long) (offset - whole.offset) * (type.single ? 4 : 8));
  }

  /** A view that shares the entries. */
  public Panel part(int row, int column, int partRows, int partColumns) {
    Objects.checkFromIndexSize(row, partRows, rows);
    Objects.checkFromIndexSize(column, partColumns, columns);
    int first = partRows == 0 || partColumns == 0 ? offset : index(row, column);
    return new Panel(this, first, partRows, partColumns, stride);
  }

  /** A view of a single column as a matrix with as many entries. */
  Panel folded(int newRows, int newColumns) {
    return new Panel(this, offset, newRows, newColumns, newRows);
  }

  /** A view of a single column as a row. */
  public Panel asRow() {
    return folded(1, rows);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  boolean isEmpty() {
    return rows == 0 || columns == 0;
  }

  int index(int row, int column) {
    return offset + (row + column * stride) * type.parts;
  }

  /** The sum of the sizes of an entry's parts. */
  public double magnitude(int row, int column) {
    double sum = 0;
    for (int at = index(row, column), end = at + type.parts; at < end; at++) {
      sum += Math.abs(type.single ? floats[at] : doubles[at]);
    }
    return sum;
  }

  /** Adds to the real part of an entry. */
  public void add(int row, int column, double value) {
    if (type.single) {
      floats[index(row, column)] += (float) value;
    } else {
      doubles[index(row, column)] += value;
    }
  }

  /** Zeroes a run of the first column. */
  public void clear(int row, int count) {
    if (type.single) {
      Arrays.fill(floats, index(row, 0), index(row + count, 0), 0);
    } else {
      Arrays.fill(doubles, index(row, 0), index(row + count, 0), 0);
    }
  }

  /** Adds a run of another panel's column to a run of a column of this one. */
  public void add(int row, int column, Panel source, int fromRow, int fromColumn, int count) {
    int to = index(row, column);
    int from = source.index(fromRow, fromColumn);
    int length = count * type.parts;
    if (type.single) {
      float[] values = source.floats;
      for (int i = 0; i < length; i++) {
        floats[to + i] += values[from + i];
      }
    } else {
      double[] values = source.doubles;
      for (int i = 0; i < length; i++) {
        doubles[to + i] += values[from + i];
      }
    }
  }

  /** Replaces a run of the first column by one of another panel's. */
  public void copy(int row, Panel source, int fromRow, int count) {
    int from = source.index(fromRow, 0);
    if (type.single) {
      System.arraycopy(source.floats, from, floats, index(row, 0), count * type.parts);
    } else {
      System.arraycopy(source.doubles, from, doubles, index(row, 0), count * type.parts);
    }
  }

  /** Replaces a run of a column by the numbers of an array. */
  public void load(int row, int column, double[] values, int first, int count) {
    int to = index(row, column);
    int from = first * type.parts;
    int length = count * type.parts;
    if (type.single) {
      for (int i = 0; i < length; i++) {
        floats[to + i] = (float) values[from + i];
      }
    } else {
      System.arraycopy(values, from, doubles, to, length);
    }
  }

  /** Copies a run of the first column into an array. */
  public void store(int row, double[] values, int first, int count) {
    int from = index(row, 0);
    int to = first * type.parts;
    int length = count * type.parts;
    if (type.single) {
      for (int i = 0; i < length; i++) {
        values[to + i] = floats[from + i];
      }
    } else {
      System.arraycopy(doubles, from, values, to, length);
    }
  }

  /** Swaps row i with row {@code pivots[i] - 1}, for each i of a range in turn, as LAPACK does. */
  public void swapRows(int[] pivots, int first, int end) {
    int parts = type.parts;
    for (int i = first; i < end; i++) {
      int distance = (pivots[i] - 1 - i) * parts;
      for (int j = 0; distance != 0 && j < columns; j++) {
        for (int at = index(i, j), stop = at + parts; at < stop; at++) {
          if (type.single) {
            float kept = floats[at];
            floats[at] = floats[at + distance];
            floats[at + distance] = kept;
          } else {
            double kept = doubles[at];
            doubles[at] = doubles[at + distance];
            doubles[at + distance] = kept;
          }
        }
      }
    }
  }
}
