package org.sdtm.core.cells;

/** The products of a layer's functions in one to three axes, in order of their total degree. */
public final class Modes {
  /** Past any layer's, so that one table serves all. */
  public static final int MAX_DEGREE = 12;

  private static final int[][][] INDICES = {enumerate(1), enumerate(2), enumerate(3)};

  private Modes() {}

  /** The number of products up to a total degree; 0 for a negative one. */
  public static int count(int dimension, int degree) {
    int count = degree < 0 ? 0 : 1;
    for (int axis = 1; axis <= dimension; axis++) {
      count = count * (degree + axis) / axis;
    }
    return count;
  }

  /** The degree of each product along an axis; not to be changed. */
  public static int[] degrees(int dimension, int axis) {
    return INDICES[dimension - 1][axis];
  }

  private static int[][] enumerate(int dimension) {
    int[][] indices = new int[dimension][count(dimension, MAX_DEGREE)];
    int mode = 0;
    for (int total = 0; total <= MAX_DEGREE; total++) {
      for (int third = 0; third <= (dimension > 2 ? total : 0); third++) {
        for (int second = 0; second <= (dimension > 1 ? total - third : 0); second++) {
          int[] own = {total - second - third, second, third};
          for (int axis = 0; axis < dimension; axis++) {
            indices[axis][mode] = own[axis];
          }
          mode++;
        }
      }
    }
    return indices;
  }
}
