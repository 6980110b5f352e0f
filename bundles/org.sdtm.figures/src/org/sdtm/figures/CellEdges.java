package org.sdtm.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.figures.Outline.Segment;
import org.sdtm.figures.Strokes.Layer;

/** The edges of a map's cells as lines in pixels, which leave the colours under them readable. */
final class CellEdges {
  /** Around smaller cells, in pixels, full lines would hide most of the map. */
  private static final double FINE = 8;

  private static final int FINE_ALPHA = 0x48;
  private static final int COARSE_ALPHA = 0xC0;
  private static final double WIDTH = 0.6;

  /** Along the first axis or the second, at a place on the other. */
  private record Edge(boolean level, double place, double from, double to) {
    Curve curve() {
      double[] places = {place, place};
      double[] ends = {from, to};
      return level ? new Curve(ends, places) : new Curve(places, ends);
    }
  }

  private CellEdges() {}

  /** From edges in pixels, each of which runs along an axis. */
  static List<Layer> layers(Stream<Segment> segments, int rgb) {
    Map<Integer, List<Edge>> byAlpha =
        segments
            .map(CellEdges::edge)
            .collect(
                Collectors.groupingBy(
                    edge -> edge.to - edge.from < FINE ? FINE_ALPHA : COARSE_ALPHA,
                    TreeMap::new,
                    Collectors.toList()));
    return byAlpha.entrySet().stream()
        .map(
            each ->
                new Layer(
                    each.getKey() << 24 | rgb & 0xFFFFFF,
                    WIDTH,
                    joined(each.getValue()),
                    List.of()))
        .toList();
  }

  private static Edge edge(Segment segment) {
    boolean level = segment.y1() == segment.y2();
    double one = level ? segment.x1() : segment.y1();
    double other = level ? segment.x2() : segment.y2();
    return new Edge(
        level, level ? segment.y1() : segment.x1(), Math.min(one, other), Math.max(one, other));
  }

  /** One line for each run of edges: a grid of n by n cells then takes 2n lines, not 4n^2. */
  private static List<Curve> joined(List<Edge> edges) {
    edges.sort(
        Comparator.comparing(Edge::level)
            .thenComparingDouble(Edge::place)
            .thenComparingDouble(Edge::from));
    List<Edge> runs = new ArrayList<>(edges.subList(0, 1));
    for (Edge edge : edges) {
      Edge last = runs.getLast();
      if (last.level == edge.level && last.place == edge.place && edge.from <= last.to) {
        runs.set(
            runs.size() - 1,
            new Edge(last.level, last.place, last.from, Math.max(last.to, edge.to)));
      } else {
        runs.add(edge);
      }
    }
    return runs.stream().map(Edge::curve).toList();
  }
}
