package org.sdtm.figures.views;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdtm.figures.shapes.Block;
import org.sdtm.results.Quantity;

/**
 * Quantities on a grid over a body, continued past its curved walls so that surfaces reach them.
 */
final class Volume {
  /** In spacings: a cell's diagonal, which is as far out as a corner of a cut cell can be. */
  private static final double REACH = 1.8;

  private final Probe probe;
  private final Block grid;
  private final double[][] nodes;

  /** The nodes just outside, the nearest points of the domain, and their mirror images in those. */
  private final int[] fringe;

  private final double[][] feet;
  private final double[][] mirrored;

  Volume(Probe probe, Body body, double count) {
    this.probe = probe;
    grid = body.grid(count);
    double[][] points = grid.nodes();
    nodes = body.inDomain(points);
    IntPredicate inside = probe.result().containing(nodes);
    int[] outside = IntStream.range(0, points[0].length).filter(inside.negate()).toArray();
    double[][] from = Body.chosen(points, outside);
    double[][] to = body.pulledIn(from);
    double reach = REACH * body.spacing(count);
    int[] near =
        IntStream.range(0, outside.length)
            .filter(
                i ->
                    Math.hypot(
                            Math.hypot(to[0][i] - from[0][i], to[1][i] - from[1][i]),
                            to[2][i] - from[2][i])
                        < reach)
            .toArray();
    fringe = Arrays.stream(near).map(i -> outside[i]).toArray();
    feet = body.inDomain(Body.chosen(to, near));
    double[][] images = new double[3][];
    Arrays.setAll(
        images, k -> Arrays.stream(near).mapToDouble(i -> 2 * to[k][i] - from[k][i]).toArray());
    mirrored = body.inDomain(images);
  }

  /**
   * One quantity at one time.
   *
   * @param extremes of the values in the domain
   */
  record Values(double[] atNodes, double[] extremes) {}

  Block grid() {
    return grid;
  }

  /** As {@code [time][quantity]}. */
  Values[][] sample(List<Quantity> quantities, double[] times) {
    double[][][] inner = probe.at(quantities, times, nodes);
    double[][][] onWall = probe.at(quantities, times, feet);
    double[][][] within = probe.at(quantities, times, mirrored);
    Values[][] all = new Values[times.length][quantities.size()];
    for (int time = 0; time < times.length; time++) {
      for (int q = 0; q < quantities.size(); q++) {
        double[] values = inner[time][q];
        double[] wall = onWall[time][q];
        double[] extremes = Colouring.extremes(List.of(values, wall));
        for (int i = 0; i < fringe.length; i++) {
          double linear = 2 * wall[i] - within[time][q][i];
          values[fringe[i]] = Double.isFinite(linear) ? linear : wall[i];
        }
        all[time][q] = new Values(values, extremes);
      }
    }
    return all;
  }
}
