package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdtm.problem.geometry.Probes.Probe;

/** Gathers the cells of a tessellation, and gives a vertex one point for each of its materials. */
final class Tiles {
  private record Copy(int vertex, Material material) {}

  private final int dimension;
  private final Map<Integer, IntStream.Builder> cells = new TreeMap<>();

  /** For each vertex its first point plus one. Further points are few, and go in the map. */
  private int[] firstPoints = {};

  private final Map<Copy, Integer> laterPoints = new HashMap<>();
  private final List<Material> materials = new ArrayList<>();
  private final IntStream.Builder vertices = IntStream.builder();
  private final BitSet sure = new BitSet();
  private final BitSet shared = new BitSet();
  private final double[][] probes;
  private double measure;

  Tiles(int dimension) {
    this.dimension = dimension;
    probes = new double[dimension][0];
  }

  /** The number of a vertex's point. The probe is asked for until one is sure. */
  int point(int vertex, Material material, Supplier<Probe> probe) {
    if (vertex >= firstPoints.length) {
      firstPoints = Arrays.copyOf(firstPoints, vertex + vertex / 2 + 1);
    }
    int next = materials.size();
    int point = firstPoints[vertex] - 1;
    if (point < 0) {
      point = next;
      firstPoints[vertex] = next + 1;
    } else if (!materials.get(point).equals(material)) {
      shared.set(vertex);
      point = laterPoints.computeIfAbsent(new Copy(vertex, material), _ -> next);
    }
    if (point == next) {
      materials.add(material);
      vertices.add(vertex);
      if (next == probes[0].length) {
        Arrays.setAll(probes, axis -> Arrays.copyOf(probes[axis], next + next / 2 + 1));
      }
    }
    if (!sure.get(point)) {
      Probe found = probe.get();
      sure.set(point, found.isSure());
      for (int axis = 0; axis < dimension; axis++) {
        probes[axis][point] = found.point()[axis];
      }
    }
    return point;
  }

  void add(double size, int... points) {
    measure += size;
    IntStream.Builder own = cells.computeIfAbsent(points.length, _ -> IntStream.builder());
    for (int point : points) {
      own.add(point);
    }
  }

  /**
   * Gives the result, and marks in {@code plain} the points that are nodes of a single material.
   */
  Tessellation finish(Vertices places, int nodes, boolean resolved, BitSet plain) {
    int[] numbers = vertices.build().toArray();
    double[][] points = new double[dimension][numbers.length];
    for (int point = 0; point < numbers.length; point++) {
      double[] place = places.point(numbers[point]);
      for (int axis = 0; axis < dimension; axis++) {
        points[axis][point] = place[axis];
      }
      plain.set(point, numbers[point] < nodes && !shared.get(numbers[point]));
    }
    Arrays.setAll(probes, axis -> Arrays.copyOf(probes[axis], numbers.length));
    Map<Integer, int[]> lists = new TreeMap<>();
    cells.forEach((corners, own) -> lists.put(corners, own.build().toArray()));
    return new Tessellation(points, probes, lists, measure, resolved);
  }
}
