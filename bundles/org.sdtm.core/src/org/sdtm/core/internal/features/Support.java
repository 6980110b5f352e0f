package org.sdtm.core.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sdtm.core.internal.points.PointKind;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.interval.Interval;

/**
 * Where and when a formula holds: the domain or a part of its boundary, over an interval of time. A
 * point lists its coordinates and then its time.
 */
final class Support {
  /** Enough that whatever fills a tenth of the support is met 29 times in 30. */
  private static final int SAMPLES = 32;

  /** Newton's method doubles its digits in each step, so a start that needs more is a bad one. */
  private static final int MAX_NEWTON_STEPS = 12;

  /** After a relative step this short, the next would be lost in rounding. */
  private static final double LAST_NEWTON_STEP = 1e-10;

  /** The cuts are judged this far inside a face, as {@link Shape} does. */
  private static final double FACE_OFFSET = 1e-9;

  private final Shape shape;
  private final Optional<BoundaryPart> part;
  private final Interval[] box;
  private final Work work;
  private final List<Tape> levels = new ArrayList<>();
  private final List<Tape> gradient = new ArrayList<>();

  /** The index of the cut that the points lie on, or -1. */
  private final int surface;

  Support(Shape shape, Optional<BoundaryPart> part, Interval span, Work work) {
    this.shape = shape;
    this.part = part;
    this.work = work;
    int dimension = shape.hull().size();
    box = new Interval[dimension + 1];
    for (int axis = 0; axis < dimension; axis++) {
      box[axis] = new Interval(shape.hull().get(axis).low(), shape.hull().get(axis).high());
    }
    box[dimension] = span;
    if (part.isPresent() && part.get() instanceof Face face) {
      Axis across = shape.domain().axes().get(face.axis());
      box[face.axis()] = Interval.of(face.upper() ? across.high() : across.low());
    }
    surface =
        part.isPresent() && part.get() instanceof Cut cut ? shape.domain().cuts().indexOf(cut) : -1;
  }

  /** The box around the support, as a new array. */
  Interval[] box() {
    return box.clone();
  }

  double length(int variable) {
    return box[variable].width();
  }

  /** The variables along which a function of the given ones can change within the support. */
  BitSet freeVariables(BitSet held) {
    BitSet free = (BitSet) held.clone();
    if (surface >= 0 && held.previousSetBit(box.length - 2) >= 0) {
      free.or(levels().get(surface).variables());
    }
    for (int variable = 0; variable < box.length; variable++) {
      free.set(variable, free.get(variable) && !box[variable].isPoint());
    }
    return free;
  }

  /** The variables of the cuts that pass through a box; empty if the box misses the support. */
  Optional<BitSet> cutVariables(Interval[] within) {
    Interval[] judged = within.clone();
    if (part.isPresent() && part.get() instanceof Face face) {
      judged[face.axis()] = Interval.of(justInside(face));
    }
    BitSet variables = new BitSet();
    for (int cut = 0; cut < levels().size(); cut++) {
      Interval level = levels().get(cut).enclosure(judged);
      if (level.low() > 0 || cut == surface && level.high() < 0) {
        return Optional.empty();
      }
      if (level.high() >= 0) {
        variables.or(levels().get(cut).variables());
      }
    }
    return Optional.of(variables);
  }

  /** A few points spread over the support; none if the shape does not reach the part. */
  List<double[]> samples() {
    SplittableRandom random = new SplittableRandom(0);
    double[][] places =
        (part.isPresent()
                ? shape.boundary(part.get(), PointKind.LHS, SAMPLES, 0).points()
                : shape.interior(PointKind.LHS, SAMPLES, random))
            .coordinates();
    int count = places[0].length;

    List<double[]> samples = new ArrayList<>();
    for (int i = 0; i < SAMPLES && count > 0; i++) {
      double[] point = new double[box.length];
      for (int axis = 0; axis < places.length; axis++) {
        point[axis] = places[axis][i * count / SAMPLES];
      }
      point[places.length] = box[places.length].at(random.nextDouble());
      samples.add(point);
    }
    return samples;
  }

  /** The point of the support at a share of a variable's length from another, if there is one. */
  Optional<double[]> moved(double[] from, int variable, double share) {
    double[] point = from.clone();
    point[variable] += share * length(variable);
    return settle(point) ? Optional.of(point) : Optional.empty();
  }

  /** Moves a point onto the cut, if any, and into the period; says if it is then in the support. */
  boolean settle(double[] point) {
    return settle(point, box);
  }

  /** The same, moving mostly along the long sides of a box. */
  boolean settle(double[] point, Interval[] metric) {
    if (surface >= 0 && !project(point, metric)) {
      return false;
    }
    for (int variable = 0; variable < box.length; variable++) {
      if (variable < box.length - 1 && shape.hull().get(variable).periodic()) {
        double turns = Math.floor((point[variable] - box[variable].low()) / length(variable));
        point[variable] -= turns * length(variable);
      } else if (!box[variable].contains(point[variable])) {
        return false;
      }
    }
    double[] judged = point.clone();
    if (part.isPresent() && part.get() instanceof Face face) {
      judged[face.axis()] = justInside(face);
    }
    for (int cut = 0; cut < levels().size(); cut++) {
      if (cut != surface && !(levels().get(cut).value(judged) <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** Newton's method for the level, by the shortest steps in units of the metric's sides. */
  private boolean project(double[] point, Interval[] metric) {
    int dimension = box.length - 1;
    Tape level = levels().get(surface);
    while (gradient.size() < dimension) {
      Cut cut = shape.domain().cuts().get(surface);
      gradient.add(level.of(Formulas.differentiate(cut.level(), gradient.size())));
    }
    double[] direction = new double[dimension];
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      double slope = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double partial = gradient.get(axis).value(point);
        direction[axis] = partial * metric[axis].width() * metric[axis].width();
        slope += partial * direction[axis];
      }
      double distance = level.value(point) / slope;
      double longest = 0;
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] -= distance * direction[axis];
        longest = Math.max(longest, Math.abs(distance * direction[axis]) / length(axis));
      }
      if (!(longest > LAST_NEWTON_STEP)) {
        return !Double.isNaN(longest);
      }
    }
    return false;
  }

  private double justInside(Face face) {
    return shape.domain().axes().get(face.axis()).length() * (face.upper() ? -1 : 1) * FACE_OFFSET
        + box[face.axis()].low();
  }

  /** Made on demand, as most formulas need no search. */
  private List<Tape> levels() {
    List<Cut> cuts = shape.domain().cuts();
    while (levels.size() < cuts.size()) {
      levels.add(new Tape(cuts.get(levels.size()).level(), box.length - 1, work));
    }
    return levels;
  }
}
