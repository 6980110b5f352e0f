package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Outline.Segment;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Face;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.support.Numbers;

/**
 * The domain in its first two axes, with its regions and the parts of its boundary. Further axes
 * are held at their middles, and a line is drawn as a bar.
 *
 * @param fill for each sample with x fastest: {@link #OUTSIDE}, 0, or the number of its region
 * @param caption the extent of the box, and the values of the further axes
 */
record Sketch(
    GridAxis x,
    GridAxis y,
    boolean line,
    int[] fill,
    List<Part> parts,
    List<Region> regions,
    List<Segment> borders,
    String caption) {
  static final int OUTSIDE = -1;

  /** About one for each pixel of the form's preview. */
  private static final int SAMPLES = 361;

  /** A part of the boundary; it has no segments if the plane does not meet it. */
  record Part(String name, String conditions, List<Segment> segments, Side side) {}

  /** The side of the box that a part lies in, as a direction out of it; both are 0 for a cut. */
  record Side(int across, int up) {}

  /** A region that shows, with a point in it. */
  record Region(String name, int number, double x, double y) {}

  static Sketch of(Problem problem) {
    Domain domain = problem.domain();
    boolean line = domain.dimension() == 1;
    Slice slice = Slice.middle(domain);
    GridAxis x = slice.samples(0, Optional.empty(), SAMPLES);
    GridAxis y = line ? new GridAxis("", 0, 1, 3) : slice.samples(1, Optional.empty(), SAMPLES);
    double[][] points = line ? slice.repeated(SAMPLES * y.count()) : slice.plane(x, y);
    Arrays.setAll(points[0], i -> x.at(i % SAMPLES));
    int[] fill =
        Arrays.stream(Outline.levels(Outline.level(domain), points))
            .mapToInt(level -> level <= 0 ? 0 : OUTSIDE)
            .toArray();
    List<Region> regions = paintRegions(problem, points, fill, x, y);
    Outline outline = Outline.of(problem, points, x, y);
    Map<String, List<Segment>> cuts = byCut(slice, outline.segments());
    List<Part> parts = new ArrayList<>();
    for (BoundaryPart part : domain.parts()) {
      Side side = new Side(0, 0);
      List<Segment> segments = cuts.getOrDefault(part.name(), List.of());
      if (part instanceof Face face && face.axis() < 2) {
        int sign = face.upper() ? 1 : -1;
        side = face.axis() == 0 ? new Side(sign, 0) : new Side(0, sign);
        segments = along(side, fill, x, y);
      }
      if (!segments.isEmpty() || domain.dimension() > 2) {
        parts.add(new Part(part.name(), conditions(problem, part), segments, side));
      }
    }
    return new Sketch(x, y, line, fill, parts, regions, outline.borders(), caption(problem));
  }

  private static String caption(Problem problem) {
    List<Axis> axes = problem.domain().axes();
    if (Inspection.of(problem).moving().isPresent()) {
      return "The length along " + axes.getFirst().name() + " changes with time";
    }
    return axes.stream()
            .limit(2)
            .map(
                axis ->
                    Numbers.rounded(axis.low(), 4)
                        + " ≤ "
                        + axis.name()
                        + " ≤ "
                        + Numbers.rounded(axis.high(), 4))
            .collect(Collectors.joining(", "))
        + Slice.middle(problem.domain()).fixedExcept(0, 1)
        + axes.stream()
            .filter(Axis::periodic)
            .map(axis -> ", periodic in " + axis.name())
            .collect(Collectors.joining());
  }

  private static String conditions(Problem problem, BoundaryPart part) {
    return problem.boundary().stream()
        .filter(each -> each.part().name().equals(part.name()))
        .map(BoundaryCondition::text)
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /** A later region covers an earlier one. */
  private static List<Region> paintRegions(
      Problem problem, double[][] points, int[] fill, GridAxis x, GridAxis y) {
    List<String> names = new ArrayList<>();
    Outline.regions(problem)
        .forEach(
            (name, level) -> {
              names.add(name);
              double[] levels = Outline.levels(level, points);
              Arrays.setAll(
                  fill, i -> fill[i] != OUTSIDE && levels[i] <= 0 ? names.size() : fill[i]);
            });
    int[] depth = depths(fill, x.count());
    List<Region> regions = new ArrayList<>();
    for (int index = 0; index < names.size(); index++) {
      int number = index + 1;
      int deepest =
          IntStream.range(0, fill.length)
              .filter(i -> fill[i] == number)
              .map(i -> depth[i])
              .max()
              .orElse(0);
      int[] best =
          IntStream.range(0, fill.length)
              .filter(i -> fill[i] == number && depth[i] == deepest)
              .toArray();
      if (best.length > 0) {
        int at = best[best.length / 2];
        regions.add(
            new Region(names.get(index), number, x.at(at % x.count()), y.at(at / x.count())));
      }
    }
    return regions;
  }

  /** The steps from each sample to another fill or to the box, by a sweep in each direction. */
  private static int[] depths(int[] fill, int row) {
    int[] depth = new int[fill.length];
    for (int i = row; i < fill.length - row; i++) {
      boolean inner =
          i % row > 0
              && i % row < row - 1
              && fill[i - 1] == fill[i]
              && fill[i + 1] == fill[i]
              && fill[i - row] == fill[i]
              && fill[i + row] == fill[i];
      depth[i] = inner ? 1 + Math.min(depth[i - 1], depth[i - row]) : 0;
    }
    for (int i = fill.length - row - 1; i >= row; i--) {
      depth[i] = Math.min(depth[i], 1 + Math.min(depth[i + 1], depth[i + row]));
    }
    return depth;
  }

  /** A piece of the outline belongs to the cut whose level is highest there. */
  private static Map<String, List<Segment>> byCut(Slice slice, List<Segment> outline) {
    Map<String, List<Segment>> owned = new HashMap<>();
    if (outline.isEmpty()) {
      return owned;
    }
    double[][] middles = slice.repeated(outline.size());
    Arrays.setAll(middles[slice.up()], i -> (outline.get(i).y1() + outline.get(i).y2()) / 2);
    Arrays.setAll(middles[0], i -> (outline.get(i).x1() + outline.get(i).x2()) / 2);
    List<Cut> cuts = slice.domain().cuts();
    List<double[]> levels = cuts.stream().map(cut -> Outline.levels(cut.level(), middles)).toList();
    for (int i = 0; i < outline.size(); i++) {
      int owner = 0;
      for (int cut = 1; cut < cuts.size(); cut++) {
        owner = levels.get(cut)[i] > levels.get(owner)[i] ? cut : owner;
      }
      owned.computeIfAbsent(cuts.get(owner).name(), _ -> new ArrayList<>()).add(outline.get(i));
    }
    return owned;
  }

  /** The pieces of a side of the box that the domain reaches. */
  private static List<Segment> along(Side side, int[] fill, GridAxis x, GridAxis y) {
    int row = x.count();
    int step = side.across() == 0 ? 1 : row;
    int first = side.across() > 0 ? row - 1 : side.up() > 0 ? fill.length - row : 0;
    List<Segment> segments = new ArrayList<>();
    for (int k = 0; k < (side.across() == 0 ? row : y.count()) - 1; k++) {
      int from = first + k * step;
      int to = from + step;
      if (fill[from] != OUTSIDE && fill[to] != OUTSIDE) {
        segments.add(
            new Segment(x.at(from % row), y.at(from / row), x.at(to % row), y.at(to / row)));
      }
    }
    return segments;
  }
}
