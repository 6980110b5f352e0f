package org.sdtm.figures.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The surface on which values on a grid have one level (Lorensen and Cline 1987). The polygons of a
 * cell follow from marching squares on its faces, so neighbours agree and leave no holes.
 */
public final class MarchingCubes {
  /**
   * By the set of corners above the level, the polygons as lists of edges. Bit k of a corner is its
   * side along axis k, and edge 3 c + k runs from corner c along axis k.
   */
  private static final List<List<int[]>> POLYGONS =
      IntStream.range(0, 256).mapToObj(MarchingCubes::polygons).toList();

  private final Block grid;
  private final double[] values;
  private final double level;
  private final double[] carried;
  private final Patch patch = new Patch();

  /** By edge of the grid, one more than its vertex. */
  private final int[] vertices;

  private MarchingCubes(Block grid, double[] values, double level, double[] carried) {
    this.grid = grid;
    this.values = values;
    this.level = level;
    this.carried = carried;
    vertices = new int[3 * values.length];
  }

  /**
   * Normals point to higher values. Cells with a value that is not finite are left out.
   *
   * @param carried on the same grid, and interpolated to be the values of the vertices
   */
  public static Patch surface(Block grid, double[] values, double level, double[] carried) {
    MarchingCubes cubes = new MarchingCubes(grid, values, level, carried);
    int[] offsets = new int[8];
    Arrays.setAll(
        offsets, c -> (c & 1) + (c >> 1 & 1) * grid.stride(1) + (c >> 2) * grid.stride(2));
    for (int k = 0; k < grid.count(2) - 1; k++) {
      for (int j = 0; j < grid.count(1) - 1; j++) {
        int first = k * grid.stride(2) + j * grid.stride(1);
        for (int node = first, end = first + grid.count(0) - 1; node < end; node++) {
          cubes.addCell(node, offsets);
        }
      }
    }
    return cubes.patch;
  }

  private void addCell(int node, int[] offsets) {
    int above = 0;
    for (int corner = 0; corner < 8; corner++) {
      double value = values[node + offsets[corner]];
      if (!Double.isFinite(value)) {
        return;
      }
      above |= value > level ? 1 << corner : 0;
    }
    for (int[] polygon : POLYGONS.get(above)) {
      int[] corners = new int[polygon.length];
      Arrays.setAll(corners, i -> vertex(node + offsets[polygon[i] / 3], polygon[i] % 3));
      patch.addPolygon(corners, corners.length);
    }
  }

  private int vertex(int from, int axis) {
    if (vertices[3 * from + axis] == 0) {
      int to = from + grid.stride(axis);
      double share = (level - values[from]) / (values[to] - values[from]);
      double[] vertex = new double[Patch.NUMBERS];
      for (int k = 0; k < 3; k++) {
        double start = grid.coordinate(from, k);
        vertex[k] = start + share * (grid.coordinate(to, k) - start);
        vertex[3 + k] =
            (1 - share) * grid.slope(values, from, k) + share * grid.slope(values, to, k);
      }
      vertex[6] = carried[from] + share * (carried[to] - carried[from]);
      vertices[3 * from + axis] = 1 + patch.addVertex(vertex);
    }
    return vertices[3 * from + axis] - 1;
  }

  private static List<int[]> polygons(int above) {
    int[] next = new int[24];
    Arrays.fill(next, -1);
    for (int axis = 0; axis < 3; axis++) {
      int a = 1 << (axis + 1) % 3;
      int b = 1 << (axis + 2) % 3;
      int c = 1 << axis;
      // Both anticlockwise as seen from outside.
      link(new int[] {0, b, a + b, a}, above, next);
      link(new int[] {c, c + a, c + a + b, c + b}, above, next);
    }
    List<int[]> polygons = new ArrayList<>();
    for (int start = 0; start < next.length; start++) {
      IntStream.Builder edges = IntStream.builder();
      boolean any = next[start] >= 0;
      for (int edge = start; next[edge] >= 0; ) {
        edges.add(edge);
        int following = next[edge];
        next[edge] = -1;
        edge = following;
      }
      if (any) {
        polygons.add(edges.build().toArray());
      }
    }
    return polygons;
  }

  /** Joins each edge of a face that rises through the level to the next that falls. */
  private static void link(int[] face, int above, int[] next) {
    for (int k = 0; k < 4; k++) {
      if ((above >> face[k] & 1) == 0 && (above >> face[(k + 1) % 4] & 1) == 1) {
        int end = k + 1;
        while ((above >> face[(end + 1) % 4] & 1) == 1) {
          end++;
        }
        next[edge(face[k], face[(k + 1) % 4])] = edge(face[end % 4], face[(end + 1) % 4]);
      }
    }
  }

  private static int edge(int corner, int other) {
    return 3 * Math.min(corner, other) + Integer.numberOfTrailingZeros(corner ^ other);
  }
}
