package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.figures.GridAxis;

/** A regular grid of points in a domain's box, along a line, in a plane or in a volume. */
public final class Lattice {
  private final List<GridAxis> axes;
  private final double[] origin;

  /** By axis of the lattice, a unit vector. */
  private final double[][] directions;

  private Lattice(List<GridAxis> axes, double[] origin, double[][] directions) {
    this.axes = List.copyOf(axes);
    this.origin = origin;
    this.directions = directions;
  }

  /** Through a point, along the domain's axes with the given indices. */
  public static Lattice along(List<Double> point, List<Integer> indices, List<GridAxis> axes) {
    double[] origin = point.stream().mapToDouble(Double::doubleValue).toArray();
    double[][] directions = new double[axes.size()][origin.length];
    for (int k = 0; k < directions.length; k++) {
      origin[indices.get(k)] = 0;
      directions[k][indices.get(k)] = 1;
    }
    return new Lattice(axes, origin, directions);
  }

  /** From one point to another, by the distance from the first. */
  static Lattice between(List<Double> from, List<Double> to, String label) {
    double[] gaps =
        IntStream.range(0, from.size()).mapToDouble(k -> to.get(k) - from.get(k)).toArray();
    double length = Arrays.stream(gaps).reduce(0, Math::hypot);
    return new Lattice(
        List.of(new GridAxis(label, 0, length, 2)),
        from.stream().mapToDouble(Double::doubleValue).toArray(),
        new double[][] {Arrays.stream(gaps).map(gap -> gap / length).toArray()});
  }

  public GridAxis axis(int index) {
    return axes.get(index);
  }

  List<GridAxis> axes() {
    return axes;
  }

  /** The axis of the domain that one of a plane's or a volume's runs along. */
  int index(int axis) {
    return IntStream.range(0, origin.length)
        .filter(k -> directions[axis][k] != 0)
        .findFirst()
        .orElseThrow();
  }

  public int size() {
    return axes.stream().mapToInt(GridAxis::count).reduce(1, Math::multiplyExact);
  }

  /** The same extent with other numbers of samples. */
  public Lattice resampled(int... counts) {
    List<GridAxis> others = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      others.add(axes.get(k).resampled(counts[k]));
    }
    return new Lattice(others, origin, directions);
  }

  /** As {@code [axis of the domain][point]}, with the lattice's first axis fastest. */
  public double[][] coordinates() {
    return coordinates(IntStream.range(0, size()).toArray());
  }

  /** The same for some of the points. */
  double[][] coordinates(int[] points) {
    double[][] places = new double[axes.size()][points.length];
    for (int k = 0, stride = 1; k < places.length; stride *= axes.get(k++).count()) {
      double[] samples = axes.get(k).samples();
      for (int i = 0; i < points.length; i++) {
        places[k][i] = samples[points[i] / stride % samples.length];
      }
    }
    return inDomain(places);
  }

  /** Points in the lattice's own coordinates, as {@code [axis][point]}, in those of the domain. */
  double[][] inDomain(double[][] places) {
    double[][] coordinates = new double[origin.length][places[0].length];
    for (int axis = 0; axis < origin.length; axis++) {
      for (int i = 0; i < places[0].length; i++) {
        double coordinate = origin[axis];
        for (int k = 0; k < places.length; k++) {
          coordinate += directions[k][axis] * places[k][i];
        }
        coordinates[axis][i] = coordinate;
      }
    }
    return coordinates;
  }
}
