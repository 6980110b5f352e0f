package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.interval.Interval;

/**
 * Tells whether an atom is far from a polynomial of low degree in a box, as with ripples or a bump.
 */
final class Roughness {
  /** Where these six points integrate a slope to the error below, twelve reach rounding. */
  private static final GaussRule PROBE = GaussRule.legendre(6);

  private static final double PROBE_ERROR = 1e-7;

  /** Off the centre, about which many shapes are symmetric. */
  private static final double PROBE_SHARE = 0.44;

  /** Finds a bump of a millionth of the box. */
  private static final int HALVINGS_PER_AXIS = 20;

  private final Atom atom;
  private final Box box;

  /** The range of the gradient on the probes. */
  private final Interval[] seen;

  private double tolerance;

  private Roughness(Atom atom, Box box) {
    this.atom = atom;
    this.box = box;
    seen = new Interval[box.dimension()];
    double[] gradient = atom.at(box.centre()).gradient();
    Arrays.setAll(seen, axis -> Interval.of(gradient[axis]));
  }

  /** The axes along which to split the box; none if the atom is smooth in it. */
  static BitSet axes(Atom atom, Box box) {
    BitSet axes = new BitSet();
    if (!atom.body().isQuadratic()) {
      Roughness test = new Roughness(atom, box);
      int rough = test.probe();
      if (rough >= 0) {
        axes.set(rough);
      } else if (test.hasBump()) {
        return atom.axesIn(box);
      }
    }
    return axes;
  }

  /** Integrates the slope on a line along each axis, and compares that with the change. */
  private int probe() {
    double[] point = new double[box.dimension()];
    Arrays.setAll(point, axis -> box.at(axis, PROBE_SHARE));
    double worst = 0;
    int rough = -1;
    for (int axis = 0; axis < point.length; axis++) {
      if (box.width(axis) > 0) {
        Level.Sample low = look(Box.moved(point, axis, box.low()[axis]));
        Level.Sample high = look(Box.moved(point, axis, box.high()[axis]));
        double gap = high.value() - low.value();
        for (int i = 0; i < PROBE.nodes().length; i++) {
          double[] node = Box.moved(point, axis, box.at(axis, (1 + PROBE.nodes()[i]) / 2));
          double rise = look(node).gradient()[axis] * PROBE.weights()[i] * box.width(axis) / 2;
          gap -= rise;
          tolerance += PROBE_ERROR * Math.abs(rise);
        }
        if (!Double.isFinite(gap)) {
          return axis;
        }
        tolerance += low.noise() + high.noise();
        rough = Math.abs(gap) > worst ? axis : rough;
        worst = Math.max(worst, Math.abs(gap));
      }
    }
    return worst > tolerance ? rough : -1;
  }

  private Level.Sample look(double[] point) {
    Level.Sample sample = atom.at(point);
    Arrays.setAll(seen, axis -> seen[axis].hull(Interval.of(sample.gradient()[axis])));
    return sample;
  }

  /**
   * Follows the enclosures to where the slope may be unlike any on the probes. They may overstate
   * it, so only a value counts.
   */
  private boolean hasBump() {
    // Off the probes, a smooth gradient strays by less than it varies on all of them together.
    for (int axis = 0; axis < seen.length; axis++) {
      tolerance += box.width(axis) == 0 ? 0 : box.width(axis) * seen[axis].width();
    }
    Box part = box;
    double most = excess(box);
    for (int step = 0; step < HALVINGS_PER_AXIS * seen.length && most > tolerance; step++) {
      if (box.width(step % seen.length) > 0) {
        List<Box> halves = part.split(step % seen.length, 0.5);
        double first = excess(halves.getFirst());
        double second = excess(halves.getLast());
        part = first > second ? halves.getFirst() : halves.getLast();
        most = Math.max(first, second);
        double[] gradient = atom.at(part.centre()).gradient();
        for (int axis = 0; axis < seen.length; axis++) {
          if (excess(axis, Interval.of(gradient[axis])) > tolerance) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private double excess(Box part) {
    Interval[] gradient = atom.over(part).gradient();
    return IntStream.range(0, seen.length)
        .mapToDouble(axis -> excess(axis, gradient[axis]))
        .max()
        .orElse(0);
  }

  /** The change across the box that a slope's part beyond those seen would make. */
  private double excess(int axis, Interval slope) {
    double beyond = Math.max(slope.high() - seen[axis].high(), seen[axis].low() - slope.low());
    return box.width(axis) == 0 ? 0 : box.width(axis) * beyond;
  }
}
