package org.sdtm.core.internal.features;

import java.util.BitSet;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.interval.Interval;

/**
 * Tells from one enclosure over the whole box which nodes of a formula can bring in a short length
 * of their own. Most formulas have none, and need no search.
 */
final class Steepness {
  /**
   * A function that turns within a unit of its argument is steep if that spans this many units. At
   * the limit, tanh turns within an eighth of the box, which leaves a margin of four to "narrow".
   */
  private static final double MAX_GENTLE_SPAN = 16;

  /** Higher powers sharpen a crest: cos^n has the width 2.4 / sqrt(n), and powers may be nested. */
  private static final double MAX_GENTLE_EXPONENT = 4;

  private final Tape formula;
  private final Interval[] ranges;
  private final BitSet own = new BitSet();

  /** For each node, the steep nodes among its parts. */
  private final BitSet[] origins;

  Steepness(Tape formula, Interval[] box) {
    this.formula = formula;
    ranges = formula.enclosures(box);
    origins = new BitSet[formula.size()];
    for (int n = 0; n < formula.size(); n++) {
      origins[n] = new BitSet();
      if (formula.node(n) instanceof Operation operation && !ranges[n].isPoint()) {
        int[] at = formula.arguments(n);
        own.set(n, isSteep(operation.operator(), ranges[at[0]], ranges[at[at.length - 1]]));
        origins[n].set(n, own.get(n));
        for (int argument : at) {
          origins[n].or(origins[argument]);
        }
      }
    }
  }

  boolean any() {
    return !own.isEmpty();
  }

  /** Whether the node's own operation may make a peak, a front or a kink. */
  boolean isSteep(int node) {
    return own.get(node);
  }

  /**
   * Whether the node scales or masks a steep argument by another that varies. It may then peak
   * where no argument alone would lead a search, as where two ridges cross.
   */
  boolean isSteepProduct(int node) {
    if (origins[node].isEmpty() || !(formula.node(node) instanceof Operation operation)) {
      return false;
    }
    int varying = 0;
    for (int argument : formula.arguments(node)) {
      varying += ranges[argument].isPoint() ? 0 : 1;
    }
    return switch (operation.operator()) {
      case MULTIPLY, DIVIDE, AND, OR, IF -> varying > 1;
      default -> false;
    };
  }

  /** The steep nodes among a node's parts; not to be changed. */
  BitSet origins(int node) {
    return origins[node];
  }

  private static boolean isSteep(Operator operator, Interval a, Interval b) {
    return switch (operator) {
      case LESS, LESS_OR_EQUAL, SIGN, FLOOR -> true;
      case ABS -> a.low() < 0 && a.high() > 0;
      case MIN, MAX -> a.low() < b.high() && b.low() < a.high();
      case EXP, EXPM1, SINH, COSH, TANH, SECH, ATAN, ERF, ERFC -> a.width() > MAX_GENTLE_SPAN;
      case DIVIDE -> nearsZero(b);
      case ATAN2 -> nearsZero(a.abs().plus(b.abs())) || nearsZero(b);
      case POWER ->
          !b.isPoint() || b.abs().high() > MAX_GENTLE_EXPONENT || b.low() < 0 && nearsZero(a);
      default -> false;
    };
  }

  private static boolean nearsZero(Interval divisor) {
    return divisor.abs().high() > MAX_GENTLE_SPAN * divisor.abs().low();
  }
}
