package org.sdtm.figures.shapes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sdtm.figures.Curve;
import org.sdtm.figures.GridAxis;

/** The curves on which values on a grid have one level, by marching squares. */
public final class Isolines {
  private final GridAxis x;
  private final GridAxis y;
  private final double[] values;
  private final double level;

  /** From one crossed edge to the next. Edge 2 n runs right from node n, and 2 n + 1 up. */
  private final Map<Integer, Integer> next = new LinkedHashMap<>();

  private Isolines(GridAxis x, GridAxis y, double[] values, double level) {
    this.x = x;
    this.y = y;
    this.values = values;
    this.level = level;
  }

  /**
   * Curves end at cells with a value that is not finite.
   *
   * @param values with x fastest
   * @param flat cells whose values differ by no more than this have no curve
   */
  public static List<Curve> of(GridAxis x, GridAxis y, double[] values, double level, double flat) {
    Isolines lines = new Isolines(x, y, values, level);
    int row = x.count();
    for (int j = 0; j < y.count() - 1; j++) {
      for (int n = j * row; n < (j + 1) * row - 1; n++) {
        double low =
            Math.min(
                Math.min(values[n], values[n + 1]), Math.min(values[n + row], values[n + row + 1]));
        double high =
            Math.max(
                Math.max(values[n], values[n + 1]), Math.max(values[n + row], values[n + row + 1]));
        if (low <= level && high > level && high - low > flat && Double.isFinite(high - low)) {
          lines.link(n);
        }
      }
    }
    return lines.joined();
  }

  /** Anticlockwise, a curve runs from an edge that rises through the level to one that falls. */
  private void link(int node) {
    int row = x.count();
    int[] corners = {node, node + 1, node + 1 + row, node + row};
    int[] edges = {2 * node, 2 * (node + 1) + 1, 2 * (node + row), 2 * node + 1};
    double sum = 0;
    for (int corner : corners) {
      sum += values[corner];
    }
    // At a saddle, the middle tells which corners are joined.
    int turn = sum / 4 > level ? 3 : 1;
    for (int k = 0; k < 4; k++) {
      if (!above(corners[k]) && above(corners[(k + 1) % 4])) {
        int end = k;
        while (!above(corners[end]) || above(corners[(end + 1) % 4])) {
          end = (end + turn) % 4;
        }
        next.put(edges[k], edges[end]);
      }
    }
  }

  private boolean above(int node) {
    return values[node] > level;
  }

  /** Open curves first, as each must be followed from its start. */
  private List<Curve> joined() {
    Set<Integer> reached = new HashSet<>(next.values());
    List<Integer> starts = new ArrayList<>(next.keySet());
    starts.removeIf(reached::contains);
    starts.addAll(next.keySet());
    List<Curve> curves = new ArrayList<>();
    for (int start : starts) {
      List<Integer> edges = new ArrayList<>(List.of(start));
      while (next.containsKey(edges.getLast())) {
        int last = edges.getLast();
        edges.add(next.getOrDefault(last, start));
        next.remove(last);
      }
      if (edges.size() > 1) {
        curves.add(through(edges));
      }
    }
    return curves;
  }

  private Curve through(List<Integer> edges) {
    Curve curve = new Curve(new double[edges.size()], new double[edges.size()]);
    int row = x.count();
    for (int i = 0; i < curve.size(); i++) {
      int from = edges.get(i) / 2;
      int to = from + (edges.get(i) % 2 == 0 ? 1 : row);
      double share = (level - values[from]) / (values[to] - values[from]);
      curve.x()[i] = (1 - share) * x.at(from % row) + share * x.at(to % row);
      curve.y()[i] = (1 - share) * y.at(from / row) + share * y.at(to / row);
    }
    return curve;
  }
}
