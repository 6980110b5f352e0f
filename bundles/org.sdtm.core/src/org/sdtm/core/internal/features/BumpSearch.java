package org.sdtm.core.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.interval.Interval;

/**
 * Finds the bumps of one formula. Its steep parts suggest places, each by itself so that no
 * background hides it: where it has a peak that samples miss, and where it has a front. The values
 * of the formula then decide.
 */
final class BumpSearch {
  /** This share of a part's samples at each end may lie on a peak, and is not its usual range. */
  private static final double OUTLIERS = 0.125;

  /** Where a narrow peak has fallen off; two uneven distances, which no comb of peaks fits. */
  private static final double[] FLANKS = {1.3 * LineScan.MAX_WIDTH, 1.9 * LineScan.MAX_WIDTH};

  /** Derivatives repeat the same steep factors in many products, which all peak in one place. */
  private static final int MAX_LIKE_PRODUCTS = 2;

  /** A point at which a part of the formula stands out from its usual values by the excess. */
  private record Suspect(int node, Tape part, PeakSearch search, double[] point, double excess) {}

  private final Tape formula;
  private final Steepness steepness;
  private final Support support;
  private final Work work;
  private final List<double[]> samples;

  /** Where parts are extreme. These show the far side of a front that no sample has crossed. */
  private final List<double[]> extremes = new ArrayList<>();

  private final List<Suspect> suspects = new ArrayList<>();

  /** The nodes with a suspect peak, and those with a pole instead. */
  private final BitSet peaked = new BitSet();

  private final BitSet poles = new BitSet();
  private final List<Bump> bumps = new ArrayList<>();

  BumpSearch(Tape formula, Steepness steepness, Support support, Work work) {
    this.formula = formula;
    this.steepness = steepness;
    this.support = support;
    this.work = work;
    samples = support.samples();
  }

  List<Bump> find() {
    searchParts();
    // Products come first, as they know where their factors' ridges are highest.
    for (Suspect suspect : suspects.reversed()) {
      if (!work.isSpent() && !isKnown(suspect)) {
        confirm(suspect.point(), suspect.part().variables(), termsWith(suspect.node()));
      }
    }
    Set<Expr> levels = new HashSet<>();
    for (int n = 0; n < formula.size() && !work.isSpent(); n++) {
      if (steepness.isSteep(n) && formula.node(n) instanceof Operation operation) {
        Expr level = Fronts.level(operation);
        if (!(level instanceof Constant) && levels.add(level)) {
          examineFront(formula.of(level));
        }
      }
    }
    return bumps;
  }

  /** The mean size of the formula at the samples. */
  double typicalSize() {
    return Arrays.stream(sortedValues(formula)).map(Math::abs).average().orElse(0);
  }

  private void searchParts() {
    Map<BitSet, Integer> searches = new HashMap<>();
    for (int n = 0; n < formula.size() && !work.isSpent(); n++) {
      if (steepness.isSteep(n) && formula.node(n) instanceof Operation operation) {
        // A quotient is a product with a reciprocal, which alone has fewer variables.
        boolean quotient = operation.operator() == Operator.DIVIDE;
        search(n, quotient ? Formulas.divide(Formulas.ONE, operation.argument(1)) : operation);
      }
      BitSet origins = steepness.origins(n);
      // Two fronts may enclose a peak, but near a pole the enclosures are too loose to lead to it.
      if (steepness.isSteepProduct(n)
          && (origins.intersects(peaked) || origins.cardinality() > 1 && !origins.intersects(poles))
          && searches.merge(origins, 1, Integer::sum) <= MAX_LIKE_PRODUCTS) {
        search(n, formula.node(n));
      }
    }
  }

  /** A peak or dip is suspect if it leaves the part's usual range by half of that range. */
  private void search(int node, Expr expression) {
    Tape part = formula.of(expression);
    double[] values = sortedValues(part);
    int skipped = (int) (OUTLIERS * values.length);
    for (int sign = -1; sign <= 1 && values.length > 0; sign += 2) {
      Interval usual = new Interval(values[skipped], values[values.length - 1 - skipped]);
      PeakSearch search =
          new PeakSearch(part, support, sign, sign > 0 ? usual.high() : usual.low());
      Optional<double[]> point = search.above(usual.width() / 2, work);
      if (search.metPole()) {
        poles.set(node);
      }
      if (point.isPresent()) {
        extremes.add(point.get());
        Suspect suspect = new Suspect(node, part, search, point.get(), search.excess(point.get()));
        if (fallsOff(suspect)) {
          suspects.add(suspect);
          peaked.set(node);
        }
      }
    }
  }

  private double[] sortedValues(Tape part) {
    double[] values = new double[samples.size()];
    int count = 0;
    for (double[] sample : samples) {
      values[count] = part.value(sample);
      count += Double.isFinite(values[count]) ? 1 : 0;
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }

  /** A cheap test that spares the scans where the part is broad. */
  private boolean fallsOff(Suspect suspect) {
    BitSet free = support.freeVariables(suspect.part().variables());
    for (int v = free.nextSetBit(0); v >= 0; v = free.nextSetBit(v + 1)) {
      for (double flank : FLANKS) {
        if (!standsOut(suspect, support.moved(suspect.point(), v, -flank))
            && !standsOut(suspect, support.moved(suspect.point(), v, flank))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean standsOut(Suspect suspect, Optional<double[]> point) {
    return point.isPresent() && suspect.search().excess(point.get()) > suspect.excess() / 2;
  }

  /** Whether the part's peak is that of a bump already found, perhaps elsewhere on its ridge. */
  private boolean isKnown(Suspect suspect) {
    for (Bump bump : bumps) {
      for (double widths = -1; widths <= 1; widths += 0.5) {
        if (standsOut(
            suspect, support.moved(bump.point(), bump.narrowest(), widths * bump.width()))) {
          return true;
        }
      }
    }
    return false;
  }

  private void examineFront(Tape level) {
    for (Bump bump : bumps) {
      for (int v = 0; v < bump.widths().length; v++) {
        if (Double.isFinite(bump.widths()[v]) && crosses(level, bump, v)) {
          return;
        }
      }
    }
    Optional<double[]> point =
        Fronts.crossing(
            level, Stream.concat(samples.stream(), extremes.stream()).toList(), support);
    if (point.isPresent()) {
      confirm(point.get(), Fronts.across(level, point.get(), support), formula);
    }
  }

  private boolean crosses(Tape level, Bump bump, int variable) {
    for (int side = -1; side <= 1; side += 2) {
      Optional<double[]> beside =
          support.moved(bump.point(), variable, side * bump.widths()[variable]);
      if (beside.isPresent() && level.value(beside.get()) < 0 != level.value(bump.point()) < 0) {
        return true;
      }
    }
    return false;
  }

  private void confirm(double[] point, BitSet variables, Tape whole) {
    Optional<Bump> bump = Bump.near(point, whole, support.freeVariables(variables), support);
    if (bump.isPresent() && bumps.stream().noneMatch(known -> coincide(known, bump.get()))) {
      bumps.add(bump.get());
    }
  }

  private boolean coincide(Bump one, Bump other) {
    for (int v = 0; v < one.point().length; v++) {
      double width = Math.min(one.widths()[v], other.widths()[v]);
      if (Math.abs(one.point()[v] - other.point()[v]) > width * support.length(v)
          || Math.max(one.widths()[v], other.widths()[v]) > 2 * width) {
        return false;
      }
    }
    return true;
  }

  /** The sum of the terms that hold a node, so that many spots do not each cost the whole sum. */
  private Tape termsWith(int node) {
    Expr[] kept = new Expr[formula.size()];
    BitSet holds = new BitSet();
    holds.set(node);
    Arrays.fill(kept, Formulas.ZERO);
    kept[node] = formula.node(node);
    for (int n = node + 1; n < formula.size(); n++) {
      int[] at = formula.arguments(n);
      for (int argument : at) {
        holds.set(n, holds.get(n) || holds.get(argument));
      }
      if (holds.get(n) && formula.node(n) instanceof Operation operation) {
        Operator operator = operation.operator();
        kept[n] =
            switch (operator) {
              case ADD, SUBTRACT -> Formulas.apply(operator, kept[at[0]], kept[at[1]]);
              case NEGATE -> Formulas.negate(kept[at[0]]);
              case MULTIPLY ->
                  operation.argument(0) instanceof Constant factor
                      ? Formulas.multiply(factor, kept[at[1]])
                      : operation;
              default -> operation;
            };
      }
    }
    return formula.of(kept[formula.size() - 1]);
  }
}
