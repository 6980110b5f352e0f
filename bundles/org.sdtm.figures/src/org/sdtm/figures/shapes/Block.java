package org.sdtm.figures.shapes;

import java.util.List;
import org.sdtm.figures.GridAxis;

/** A regular grid along three axes, with the first fastest. */
public record Block(List<GridAxis> axes) {
  /** With cells about as long as the spacing. */
  public static Block of(double[] low, double[] high, double spacing) {
    GridAxis[] axes = new GridAxis[3];
    for (int k = 0; k < 3; k++) {
      // An odd number of cells keeps nodes off the middle, where a level often lies exactly.
      int cells = Math.max(3, (int) Math.ceil((high[k] - low[k]) / spacing)) | 1;
      axes[k] = new GridAxis("", low[k], high[k], cells + 1);
    }
    return new Block(List.of(axes));
  }

  int count(int axis) {
    return axes.get(axis).count();
  }

  int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? count(0) : count(0) * count(1);
  }

  int index(int node, int axis) {
    return node / stride(axis) % count(axis);
  }

  double coordinate(int node, int axis) {
    return axes.get(axis).at(index(node, axis));
  }

  /** As {@code [axis][node]}. */
  public double[][] nodes() {
    double[][] nodes = new double[3][stride(2) * count(2)];
    for (int k = 0; k < 3; k++) {
      double[] samples = axes.get(k).samples();
      int stride = stride(k);
      for (int node = 0; node < nodes[k].length; node++) {
        nodes[k][node] = samples[node / stride % samples.length];
      }
    }
    return nodes;
  }

  /** A central difference, or a one-sided one beside a face or a value that is not finite. */
  double slope(double[] values, int node, int axis) {
    int index = index(node, axis);
    int stride = stride(axis);
    int back = index > 0 && Double.isFinite(values[node - stride]) ? 1 : 0;
    int ahead = index < count(axis) - 1 && Double.isFinite(values[node + stride]) ? 1 : 0;
    double step = axes.get(axis).length() / (count(axis) - 1);
    return (values[node + ahead * stride] - values[node - back * stride])
        / (Math.max(1, back + ahead) * step);
  }
}
