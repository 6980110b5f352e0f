package org.sdtm.core.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.interval.Interval;

/**
 * Interval branch and bound for a value of a formula far beyond those that samples show.
 *
 * <p>The Moore-Skelboe rule, which splits the box with the highest bound, would refine a ridge
 * along its whole length before meeting it. So the search goes depth first while the bound holds
 * up.
 */
final class PeakSearch {
  /** Off centre, so that no split or sample falls on the round numbers where formulas switch. */
  private static final double SPLIT = 0.4871;

  /** The search leaves a branch once a split has cut its bound by this factor. */
  private static final double COLLAPSE = 8;

  /** A box is dropped unless it may beat the best value by this factor: half height will do. */
  private static final double MIN_GAIN = 2;

  /**
   * Work is earned by depth. A search that nears a feature deepens steadily, with some backtracking
   * where variables recur in the formula; one that only refutes loose bounds stays shallow.
   */
  private static final int SPLITS_A_LEVEL = 8;

  /** Levels of work that a search has from the start. */
  private static final int FREE_LEVELS = 4;

  /**
   * Boxes this small that are still undecided lie on a pole or a jump, of which there is no end.
   */
  private static final int MAX_DEAD_ENDS = 4;

  /** No peak with any extent is this much higher within one of those boxes than around it. */
  private static final double POLE = 100;

  /** A box, the variables worth splitting, and the upper and lower bounds on the excess in it. */
  private record Box(Interval[] sides, BitSet variables, double bound, double assured, int depth) {
    /**
     * A box within a top hat has the same bound as one on its edge, and is the better of the two.
     */
    boolean beats(Box other) {
      return bound > other.bound || bound == other.bound && assured > Math.max(0, other.assured);
    }
  }

  private final Tape formula;
  private final Tape guide;
  private final Support support;
  private final int sign;
  private final double level;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<Box> pending = new ArrayList<>();
  private boolean metPole;

  /**
   * Prepares a search for the largest excess, {@code sign * (value - level)}.
   *
   * @param sign 1 for a peak, and -1 for a dip
   */
  PeakSearch(Tape formula, Support support, int sign, double level) {
    this.formula = formula;
    guide = formula.of(guide(formula.node(formula.size() - 1)));
    this.support = support;
    this.sign = sign;
    this.level = level;
  }

  /** What is smallest at the peak, and still varies where the formula itself has underflowed. */
  private static Expr guide(Expr formula) {
    if (!(formula instanceof Operation operation)) {
      return Formulas.ZERO;
    }
    return switch (operation.operator()) {
      case MULTIPLY, AND, OR, IF -> Formulas.ZERO;
      case DIVIDE -> operation.argument(1);
      default -> Fronts.level(operation);
    };
  }

  double excess(double[] point) {
    return sign * (formula.value(point) - level);
  }

  /** The best point found, if its excess is above the threshold and it is not at a pole. */
  Optional<double[]> above(double threshold, Work work) {
    Optional<double[]> found = Optional.empty();
    double needed = threshold;
    double best = threshold;
    double floor = 0;
    int deadEnds = 0;
    int depth = 0;
    int splits = 0;
    bounded(support.box(), 0).ifPresent(pending::add);
    while (!pending.isEmpty()
        && splits < SPLITS_A_LEVEL * (FREE_LEVELS + depth)
        && deadEnds < MAX_DEAD_ENDS
        && !work.isSpent()) {
      Box box = next(floor);
      if (box.bound() <= needed) {
        continue;
      }
      double[] point = innerPoint(box.sides());
      double excess = support.settle(point, box.sides()) ? excess(point) : Double.NaN;
      if (excess > best && Double.isFinite(excess)) {
        found = Optional.of(point);
        best = excess;
        needed = MIN_GAIN * excess;
      }
      if (!split(box)) {
        deadEnds++;
        // Its neighbours lie on the same edge, so the search turns to the oldest boxes.
        Collections.reverse(pending);
        if (box.bound() > POLE * best && found.isPresent()) {
          metPole = true;
          return Optional.empty();
        }
      }
      floor = box.bound() / COLLAPSE;
      depth = Math.max(depth, box.depth());
      splits++;
    }
    return found;
  }

  /** Whether {@link #above} ended at a pole. */
  boolean metPole() {
    return metPole;
  }

  /** The newest box whose bound reaches the floor, or else the one with the highest. */
  private Box next(double floor) {
    int chosen = pending.size() - 1;
    for (int i = chosen; i >= 0 && pending.get(chosen).bound() < floor; i--) {
      chosen = pending.get(i).bound() > pending.get(chosen).bound() ? i : chosen;
    }
    return pending.remove(chosen);
  }

  /** Splits the longest side, unless it is too short, and puts the better half on top. */
  private boolean split(Box box) {
    int longest = -1;
    double length = LineScan.MIN_WIDTH;
    BitSet variables = box.variables();
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      if (box.sides()[v].width() / support.length(v) > length) {
        longest = v;
        length = box.sides()[v].width() / support.length(v);
      }
    }
    if (longest < 0) {
      return false;
    }
    Interval side = box.sides()[longest];
    Interval[] lower = box.sides().clone();
    Interval[] upper = box.sides().clone();
    lower[longest] = new Interval(side.low(), side.at(SPLIT));
    upper[longest] = new Interval(side.at(SPLIT), side.high());
    // Between equal bounds, as on a ridge, the guide decides, or else chance: any fixed rule would
    // lead along the ridge to where the domain or a mask ends it.
    double lead =
        Math.abs(guide.value(innerPoint(upper))) - Math.abs(guide.value(innerPoint(lower)));
    boolean lowerFirst = lead == 0 ? random.nextBoolean() : lead > 0;
    int first = pending.size();
    bounded(lowerFirst ? upper : lower, box.depth() + 1).ifPresent(pending::add);
    bounded(lowerFirst ? lower : upper, box.depth() + 1).ifPresent(pending::add);
    if (pending.size() == first + 2 && pending.get(first).beats(pending.getLast())) {
      pending.add(pending.remove(first));
    }
    return true;
  }

  private static double[] innerPoint(Interval[] sides) {
    double[] point = new double[sides.length];
    for (int variable = 0; variable < point.length; variable++) {
      point[variable] = sides[variable].at(SPLIT);
    }
    return point;
  }

  private Optional<Box> bounded(Interval[] sides, int depth) {
    Interval range = formula.enclosure(sides);
    double bound = sign > 0 ? range.high() - level : level - range.low();
    double assured = sign > 0 ? range.low() - level : level - range.high();
    Optional<BitSet> ofCuts = bound > 0 ? support.cutVariables(sides) : Optional.empty();
    if (ofCuts.isEmpty()) {
      return Optional.empty();
    }
    BitSet variables = ofCuts.get();
    variables.or(formula.variables());
    return Optional.of(new Box(sides, support.freeVariables(variables), bound, assured, depth));
  }
}
