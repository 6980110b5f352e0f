package org.sdtm.numerics;

/**
 * A matrix rounded to single precision, column-major.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public record FloatMatrix(int rows, int columns, float[] data) {
  public FloatMatrix {
    if (rows < 0 || columns < 0 || data.length != (long) rows * columns) {
      throw new IllegalArgumentException("the entries do not fill " + rows + " x " + columns);
    }
  }

  public static FloatMatrix of(Matrix matrix) {
    double[] entries = matrix.data();
    float[] data = new float[entries.length];
    for (int i = 0; i < data.length; i++) {
      data[i] = (float) entries[i];
    }
    return new FloatMatrix(matrix.rows(), matrix.columns(), data);
  }
}
