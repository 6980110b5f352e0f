package org.sdtm.figures;

/** Points that straight pieces join. The arrays are shared, and not to be changed. */
public record Curve(double[] x, double[] y) {
  public int size() {
    return x.length;
  }
}
