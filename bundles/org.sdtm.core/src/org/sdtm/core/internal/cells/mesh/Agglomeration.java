package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sdtm.problem.geometry.Rule;

/**
 * Joins each sliver to a larger neighbour of its material. Alone it would need a penalty so large
 * that digits are lost.
 */
final class Agglomeration {
  /** A piece that fills more of its leaf is about as stiff as a whole one. */
  private static final double MIN_FILL = 0.25;

  private Agglomeration() {}

  /** The pieces of each element, the largest first. */
  static List<List<Piece>> of(Map<Piece, Rule> volumes, List<Link> links) {
    Map<Piece, Double> sizes = new HashMap<>();
    volumes.forEach((piece, rule) -> sizes.put(piece, rule.measure()));
    ToDoubleFunction<Piece> size = piece -> sizes.getOrDefault(piece, 0.0);
    Map<Piece, Piece> hosts = new HashMap<>();
    Map<Piece, Double> shared = new HashMap<>();
    for (Link link : links) {
      boolean firstSmaller = size.applyAsDouble(link.first()) < size.applyAsDouble(link.second());
      Piece small = firstSmaller ? link.first() : link.second();
      Piece large = firstSmaller ? link.second() : link.first();
      // Pieces of like size, as along a thin wall, stay apart; so do the two sides of a gap.
      if (link.seam() < 0
          && small.material().equals(large.material())
          && !small.leaf().equals(large.leaf())
          && !large.equals(hosts.get(new Piece(small.leaf(), small.material(), !small.below())))
          && size.applyAsDouble(small) < MIN_FILL * Rules.tensor(small.leaf().box(), 1).measure()
          && 2 * size.applyAsDouble(small) < size.applyAsDouble(large)
          && link.rule().measure() > shared.getOrDefault(small, 0.0)) {
        hosts.put(small, large);
        shared.put(small, link.rule().measure());
      }
    }
    Map<Piece, List<Piece>> groups = new LinkedHashMap<>();
    for (Piece piece : volumes.keySet()) {
      Piece root = piece;
      while (hosts.containsKey(root)) {
        root = hosts.getOrDefault(root, root);
      }
      List<Piece> group = groups.computeIfAbsent(root, _ -> new ArrayList<>());
      group.add(root.equals(piece) ? 0 : group.size(), piece);
    }
    return List.copyOf(groups.values());
  }
}
