package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdtm.problem.geometry.GridSurvey.Block;
import org.sdtm.problem.geometry.GridSurvey.Leaf;
import org.sdtm.problem.geometry.Probes.Probe;
import org.sdtm.problem.geometry.Vertices.Vertex;

/** Makes the cells of a surveyed grid. */
final class Tessellator {
  private final Lattice lattice;
  private final GridSurvey survey;
  private final Vertices vertices;
  private final Probes probes;
  private final Tiles tiles;

  /** All cells are cut by the atoms in one order, so that they agree on their common faces. */
  private final Map<Atom, Integer> ranks = new HashMap<>();

  Tessellator(Lattice lattice, GridSurvey survey, Box domain) {
    this.lattice = lattice;
    this.survey = survey;
    vertices = new Vertices(lattice);
    probes = new Probes(domain, lattice.free);
    tiles = new Tiles(domain.dimension());
  }

  /** As {@link Tiles#finish}. */
  Tessellation run(BitSet plain, Runnable checkCancelled) {
    for (Block block : survey.blocks) {
      checkCancelled.run();
      fill(block, block.first(), 0);
    }
    for (Leaf leaf : survey.leaves) {
      checkCancelled.run();
      cut(leaf);
    }
    return tiles.finish(vertices, lattice.nodes(), !survey.isBent(), plain);
  }

  private void fill(Block block, int cell, int level) {
    if (level == lattice.free.length) {
      whole(cell, block.material());
      return;
    }
    int axis = lattice.free[level];
    for (int i = 0;
        i <= lattice.index(block.last(), axis) - lattice.index(block.first(), axis);
        i++) {
      fill(block, cell + i * lattice.stride(axis), level + 1);
    }
  }

  private void whole(int cell, Material material) {
    int[] corners = new int[1 << lattice.free.length];
    for (int steps = 0; steps < corners.length; steps++) {
      int node = lattice.corner(cell, steps);
      corners[steps] =
          tiles.point(node, material, () -> inward(lattice.point(node), lattice.box(cell, cell)));
    }
    boolean meetsTriangles = false;
    for (int side = 0; side < 6 && lattice.free.length == 3; side++) {
      meetsTriangles |= isCrossedBeyond(cell, side);
    }
    if (meetsTriangles) {
      fan(cell, material, corners);
    } else {
      int[] ordered = new int[corners.length];
      Arrays.setAll(ordered, i -> corners[Lattice.CORNERS[i]]);
      tiles.add(1, ordered);
    }
  }

  private Probe inward(double[] corner, Box box) {
    return new Probe(probes.toward(corner, box.centre()), true);
  }

  /** A step off the grid lands on a node that starts no cell, or on none. */
  private boolean isCrossedBeyond(int cell, int side) {
    int other = cell + (side % 2 == 0 ? -1 : 1) * lattice.stride(side / 2);
    return other >= 0 && survey.crossed.get(other);
  }

  /**
   * A cube as pyramids on its faces, halved where the neighbour has triangles, to leave no seam.
   */
  private void fan(int cell, Material material, int[] corners) {
    double[] centre = lattice.box(cell, cell).centre();
    int apex = tiles.point(vertices.at(centre).number(), material, () -> new Probe(centre, true));
    for (int side = 0; side < 6; side++) {
      int axis = side / 2;
      int upper = side % 2;
      int base = upper << axis;
      int first = 1 << (axis + 1 + upper) % 3;
      int second = 1 << (axis + 2 - upper) % 3;
      int low = corners[base];
      int high = corners[base | first | second];
      if (isCrossedBeyond(cell, side)) {
        tiles.add(1.0 / 12, low, corners[base | first], high, apex);
        tiles.add(1.0 / 12, low, high, corners[base | second], apex);
      } else {
        tiles.add(1.0 / 6, low, corners[base | first], high, corners[base | second], apex);
      }
    }
  }

  private void cut(Leaf leaf) {
    List<Atom> atoms = new ArrayList<>(leaf.scene().atoms());
    atoms.forEach(atom -> ranks.putIfAbsent(atom, ranks.size()));
    // Planes go first, since an edge that lies in one is exact and a chord is not.
    atoms.sort(
        Comparator.comparingInt(
            atom ->
                ranks.getOrDefault(atom, 0) - (atom.body() instanceof Plane ? ranks.size() : 0)));
    Simplices simplices = new Simplices(leaf.box(), leaf.offset(), lattice, vertices);
    atoms.forEach(simplices::cut);
    for (Vertex[] simplex : simplices.all()) {
      // Only the atoms that decide the material are asked, and only they bind the probes.
      Map<Atom, Boolean> negative = new LinkedHashMap<>();
      Scene.State state =
          leaf.scene()
              .state(
                  false,
                  atom -> negative.computeIfAbsent(atom, _ -> simplices.isNegative(simplex, atom)));
      if (state.isInside()) {
        int[] points = new int[simplex.length];
        for (int i = 0; i < points.length; i++) {
          double[] point = simplex[i].point();
          points[i] =
              tiles.point(
                  simplex[i].number(),
                  state.material(),
                  () -> probes.beside(point, Simplices.centroid(simplex), negative, leaf.offset()));
        }
        tiles.add(Simplices.measure(simplex, lattice), points);
      }
    }
  }
}
