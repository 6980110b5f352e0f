package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdtm.problem.interval.Interval;

/**
 * Orders the axes of a box so that every surface is a gentle graph along the innermost, and so on
 * outwards for the curves in which surfaces meet each other and the faces (Saye 2015).
 */
final class Reduction {
  private final Box box;
  private final FaceSigns faces;
  private final boolean forced;

  /** By axis, how much a split would help where the first attempt failed. */
  private double[] needs = {};

  /**
   * Works on one box.
   *
   * @param forced whether to take the best order even if it is not good
   */
  Reduction(Box box, FaceSigns faces, boolean forced) {
    this.faces = faces;
    this.box = box;
    this.forced = forced;
  }

  /** The stages from the outermost, for atoms that change sign; none if the box must be split. */
  Optional<List<Stage>> stages(List<Atom> atoms) {
    for (Atom atom : atoms) {
      BitSet rough = forced ? new BitSet() : Roughness.axes(atom, box);
      if (!rough.isEmpty()) {
        needs =
            IntStream.range(0, box.dimension())
                .mapToDouble(axis -> rough.get(axis) ? 1 : 0)
                .toArray();
        return Optional.empty();
      }
    }
    return reduce(List.copyOf(atoms), box);
  }

  /** After a failure: the axes that are worth splitting. */
  BitSet axesToSplit() {
    double most = Arrays.stream(needs).max().orElse(0);
    BitSet axes = new BitSet();
    // Needs are rough, so all of the same order count.
    IntStream.range(0, needs.length).filter(axis -> needs[axis] > most / 4).forEach(axes::set);
    return axes;
  }

  /** In {@code base}, the axes of the inner stages are flat. */
  private Optional<List<Stage>> reduce(List<Level> levels, Box base) {
    List<Integer> free =
        IntStream.range(0, box.dimension()).filter(axis -> base.width(axis) > 0).boxed().toList();
    if (free.isEmpty()) {
      return Optional.of(new ArrayList<>());
    }
    List<Slopes> slopes =
        levels.stream().map(level -> new Slopes(level, base, free.size())).toList();
    double[] scores = new double[box.dimension()];
    for (int axis : free) {
      scores[axis] = slopes.stream().mapToDouble(each -> each.score(axis)).min().orElse(1);
    }
    List<Integer> order = new ArrayList<>(free.reversed());
    order.sort(Comparator.comparingDouble((Integer axis) -> -scores[axis]));
    for (int axis : order) {
      if (forced || scores[axis] > 0) {
        Optional<List<Stage>> stages = along(axis, slopes, base, free.size());
        if (stages.isPresent()) {
          return stages;
        }
      }
    }
    if (needs.length == 0) {
      blame(slopes, free);
    }
    return Optional.empty();
  }

  private Optional<List<Stage>> along(int axis, List<Slopes> slopes, Box base, int freeAxes) {
    Box next = base.with(axis, base.at(axis, 0.5), base.at(axis, 0.5));
    List<Level> outer = new ArrayList<>();
    List<Height> heights = new ArrayList<>();
    int[] bottom = new int[slopes.size()];
    int[] top = new int[slopes.size()];
    for (int i = 0; i < bottom.length; i++) {
      Slopes own = slopes.get(i);
      if (freeAxes > 1 && own.isConstant(axis)) {
        bottom[i] = outer.size();
        top[i] = outer.size();
        outer.add(own.level());
        continue;
      }
      Pinned low = new Pinned(own.level(), axis, base.low()[axis]);
      Pinned high = new Pinned(own.level(), axis, base.high()[axis]);
      Sign below = Sign.of(low, next);
      Sign above = Sign.of(high, next);
      if (own.level() instanceof Atom atom) {
        below = faces.on(atom, box, axis, false, below);
        above = faces.on(atom, box, axis, true, above);
      }
      // A zero in a face is not crossed within the box.
      bottom[i] = reference(low, below == Sign.ZERO && above != Sign.MIXED ? above : below, outer);
      top[i] = reference(high, above == Sign.ZERO && below != Sign.MIXED ? below : above, outer);
      if (bottom[i] != top[i]
          && own.gradient()[axis].mignitude() > 0
          && Double.isFinite(own.gradient()[axis].width())) {
        heights.add(new Height(own.level(), own.gradient(), axis, base));
      }
    }
    if (freeAxes > 1) {
      addMeetings(heights, next, outer);
    }
    Optional<List<Stage>> stages = reduce(outer, next);
    List<Level> levels = slopes.stream().map(each -> each.level()).toList();
    stages.ifPresent(all -> all.add(new Stage(axis, levels, bottom, top)));
    return stages;
  }

  private static int reference(Level level, Sign sign, List<Level> outer) {
    if (sign != Sign.MIXED) {
      return sign.isNegative() ? Stage.NEGATIVE : Stage.POSITIVE;
    }
    outer.add(level);
    return outer.size() - 1;
  }

  /**
   * Curves that cross only as seen along an inner axis leave the integral over a slice smooth.
   * Those that do meet have a surface in common, so that no more surfaces meet than there are axes.
   */
  private void addMeetings(List<Height> heights, Box next, List<Level> outer) {
    Set<Set<Object>> seen = new HashSet<>();
    for (int i = 0; i < heights.size(); i++) {
      for (int j = 0; j < i; j++) {
        Meeting meeting = new Meeting(heights.get(i), heights.get(j));
        Set<Object> surfaces = meeting.surfaces();
        List<Body> bodies =
            surfaces.stream()
                .filter(Atom.class::isInstance)
                .map(each -> ((Atom) each).body())
                .toList();
        if (surfaces.size() <= box.dimension()
            && Set.copyOf(bodies).size() == bodies.size()
            && seen.add(surfaces)
            && Sign.of(meeting, next) == Sign.MIXED) {
          outer.add(meeting);
        }
      }
    }
  }

  /**
   * A level that is no graph at all must get flatter; levels that want different axes must part.
   */
  private void blame(List<Slopes> slopes, List<Integer> free) {
    List<Slopes> bent =
        slopes.stream()
            .filter(each -> free.stream().noneMatch(axis -> each.isGraph(axis)))
            .toList();
    needs = new double[box.dimension()];
    bent.forEach(each -> addNeeds(each.level(), Interval::width));
    if (Arrays.stream(needs).sum() == 0) {
      slopes.forEach(each -> addNeeds(each.level(), Interval::magnitude));
    }
  }

  private void addNeeds(Level level, ToDoubleFunction<Interval> measure) {
    for (Level source : level.sources()) {
      Interval[] gradient = source.over(box).gradient();
      double size =
          IntStream.range(0, needs.length).mapToDouble(a -> box.change(a, gradient[a])).sum();
      for (int axis = 0; axis < needs.length; axis++) {
        if (box.change(axis, gradient[axis]) > 0) {
          double need = box.width(axis) * measure.applyAsDouble(gradient[axis]) / size;
          needs[axis] = Math.max(needs[axis], Double.isFinite(size) ? need : 1);
        }
      }
    }
  }
}
