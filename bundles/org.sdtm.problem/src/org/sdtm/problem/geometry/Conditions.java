package org.sdtm.problem.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.interval.Interval;

/** Turns formulas with kinks and jumps into logic on smooth atoms. */
final class Conditions {
  private static final Set<Operator> SWITCHES =
      Set.of(
          Operator.IF,
          Operator.MIN,
          Operator.MAX,
          Operator.ABS,
          Operator.SIGN,
          Operator.FLOOR,
          Operator.ATAN2);

  /** Bounds the steps of a floor whose argument has no bound. */
  private static final double MOST_STEPS = 0x1p30;

  private final Box domain;
  private final Map<Expr, Jet> jets = new ConcurrentHashMap<>();

  Conditions(Box domain) {
    this.domain = domain;
  }

  /** Where a level is a number and at most 0. */
  Condition of(Expr level) {
    Sum sum = Sum.of(level);
    if (sum.terms().isEmpty()) {
      return Condition.of(sum.constant() <= 0);
    }
    List<Expr> piecewise = sum.terms().keySet().stream().filter(Conditions::isPiecewise).toList();
    if (piecewise.size() == 1 && piecewise.getFirst() instanceof Operation term) {
      Operator operator = term.operator();
      if (operator == Operator.MIN || operator == Operator.MAX || operator == Operator.ABS) {
        return extreme(term, sum.factor(term), sum.without(term));
      }
    }
    for (Expr term : sum.terms().keySet()) {
      if (term instanceof Operation operation) {
        Optional<Condition> simpler = inverted(operation, sum);
        if (simpler.isPresent()) {
          return simpler.get();
        }
      }
    }
    for (Expr part : Formulas.parts(level)) {
      if (!piecewise.isEmpty() && isSwitch(part)) {
        return branched(level, (Operation) part);
      }
    }
    return Condition.all(defined(level), atom(sum));
  }

  private static boolean isSwitch(Expr part) {
    return part instanceof Operation own
        && (own.operator().isTest() || SWITCHES.contains(own.operator()));
  }

  private static boolean isPiecewise(Expr formula) {
    return Formulas.parts(formula).stream().anyMatch(Conditions::isSwitch);
  }

  /** max(a, b) + c is at most 0 where both a + c and b + c are, with no need to compare a and b. */
  private Condition extreme(Operation term, double factor, Expr rest) {
    List<Condition> terms = new ArrayList<>();
    Deque<Expr> open = new ArrayDeque<>(term.arguments());
    boolean absolute = term.operator() == Operator.ABS;
    if (absolute) {
      open.add(Formulas.negate(term.argument(0)));
    }
    while (!open.isEmpty()) {
      Expr next = open.remove();
      if (!absolute && next instanceof Operation inner && inner.operator() == term.operator()) {
        open.addAll(inner.arguments());
      } else {
        Expr level = Formulas.add(Sum.times(factor, next), rest);
        terms.add(isPiecewise(level) ? new Condition.Deferred(() -> of(level)) : of(level));
      }
    }
    return term.operator() == Operator.MIN == factor > 0
        ? Condition.all(defined(term), new Condition.Join(Condition.Known.TRUE, terms))
        : new Condition.Join(Condition.Known.FALSE, terms);
  }

  /**
   * Undoes the outer operation of a term where that leaves better atoms. A root has an infinite
   * slope, a quotient a pole, and a square or a product two sheets with no slope between them.
   */
  private Optional<Condition> inverted(Operation term, Sum sum) {
    Operator operator = term.operator();
    Expr a = term.argument(0);
    Expr b = term.arguments().getLast();
    double factor = sum.factor(term);
    double exponent =
        switch (operator) {
          case SQRT -> 0.5;
          case POWER -> b instanceof Constant(double value) ? value : 1;
          default -> operator == Operator.MULTIPLY && a.equals(b) ? 2 : 1;
        };
    boolean alone = sum.terms().size() == 1;
    if (exponent == 0.5 && (alone || mayVanish(a) && !hasRoot(sum.without(term)))) {
      return Optional.of(root(a, Sum.times(-1 / factor, sum.without(term)), factor > 0));
    }
    if (operator == Operator.DIVIDE
        && !isPiecewise(b)
        && !(b instanceof Constant)
        && mayVanish(b)) {
      Expr cleared = Formulas.add(Sum.times(factor, a), Formulas.multiply(sum.without(term), b));
      return Optional.of(Condition.choice(of(b), later(Formulas.negate(cleared)), later(cleared)));
    }
    if (alone && exponent > 0 && exponent % 2 == 0) {
      double bound = -sum.constant() / factor;
      Expr size = Formulas.constant(Math.pow(bound, 1 / exponent));
      return Optional.of(
          bound <= 0
              ? Condition.all(defined(a), Condition.of(factor < 0))
              : of(Sum.times(factor, Formulas.subtract(Formulas.apply(Operator.ABS, a), size))));
    }
    if (alone && operator == Operator.ATAN2) {
      Condition sector = sector(a, b, -sum.constant() / factor);
      return Optional.of(Condition.all(defined(term), factor > 0 ? sector : Condition.not(sector)));
    }
    if (!alone || sum.constant() != 0) {
      return Optional.empty();
    }
    if (operator == Operator.MULTIPLY && !isPiecewise(term)) {
      Expr other = Sum.times(factor, b);
      return Optional.of(
          Condition.all(
              defined(a), Condition.choice(of(a), of(Formulas.negate(other)), of(other))));
    }
    return Outline.of(term, domain).map(outline -> factor > 0 ? outline : Condition.not(outline));
  }

  /** Where atan2(y, x) is at most an angle: two half planes, which have no singular point. */
  private Condition sector(Expr y, Expr x, double angle) {
    if (Math.abs(angle) >= Math.PI) {
      return Condition.of(angle > 0);
    }
    Condition behind =
        of(Formulas.subtract(Sum.times(Math.cos(angle), y), Sum.times(Math.sin(angle), x)));
    return angle > 0 ? Condition.any(of(y), behind) : Condition.all(of(y), behind);
  }

  /** Where sqrt(a) is at most b, or else at least b. */
  private Condition root(Expr a, Expr b, boolean atMost) {
    Expr excess = Formulas.subtract(a, Formulas.multiply(b, b));
    Condition real = mayBeNegative(a) ? of(Formulas.negate(a)) : Condition.Known.TRUE;
    return atMost
        ? Condition.all(of(Formulas.negate(b)), real, of(excess))
        : Condition.any(Condition.all(of(b), real, defined(a)), of(Formulas.negate(excess)));
  }

  private static boolean hasRoot(Expr formula) {
    return Formulas.parts(formula).stream()
        .anyMatch(
            part ->
                part instanceof Operation own
                    && (own.operator() == Operator.SQRT
                        || own.operator() == Operator.POWER
                            && own.argument(1).equals(Formulas.constant(0.5))));
  }

  /** Splits a level at a switch whose own arguments are smooth. */
  private Condition branched(Expr level, Operation part) {
    Expr a = part.argument(0);
    Expr b = part.arguments().getLast();
    Function<Expr, Condition> with =
        image -> new Condition.Deferred(() -> of(Formulas.replace(level, part, image)));
    Expr gap = Formulas.subtract(a, b);
    Condition branches =
        switch (part.operator()) {
          case MIN -> Condition.choice(of(gap), with.apply(a), with.apply(b));
          case MAX -> Condition.choice(of(gap), with.apply(b), with.apply(a));
          case ABS -> Condition.choice(of(a), with.apply(Formulas.negate(a)), with.apply(a));
          case SIGN ->
              Condition.choice(of(a), with.apply(Formulas.constant(-1)), with.apply(Formulas.ONE));
          case LESS ->
              Condition.choice(
                  of(Formulas.negate(gap)), with.apply(Formulas.ZERO), with.apply(Formulas.ONE));
          case LESS_OR_EQUAL ->
              Condition.choice(of(gap), with.apply(Formulas.ONE), with.apply(Formulas.ZERO));
          case FLOOR -> {
            Interval range = range(a).clamp(-MOST_STEPS, MOST_STEPS);
            yield steps(a, Math.floor(range.low()) - 1, Math.floor(range.high()), with);
          }
          case ATAN2 -> angle(a, b, with);
          // A smooth function is not zero, and so is true, almost everywhere.
          case EQUAL -> with.apply(Formulas.isZero(gap) ? Formulas.ONE : Formulas.ZERO);
          default ->
              with.apply(
                  part.operator() == Operator.IF
                      ? part.argument(1)
                      : Formulas.apply(
                          part.operator(),
                          part.arguments().stream()
                              .map(each -> each instanceof Constant ? each : Formulas.ONE)
                              .toArray(Expr[]::new)));
        };
    return Condition.all(defined(level), branches);
  }

  /** Bisects the values from {@code low} to {@code high} that floor(a) may have. */
  private Condition steps(Expr a, double low, double high, Function<Expr, Condition> with) {
    if (low == high) {
      return with.apply(Formulas.constant(low));
    }
    double middle = Math.ceil((low + high) / 2);
    return Condition.choice(
        of(Formulas.subtract(Formulas.constant(middle), a)),
        new Condition.Deferred(() -> steps(a, middle, high, with)),
        new Condition.Deferred(() -> steps(a, low, middle - 1, with)));
  }

  /** On each side of x = 0, the half-angle formula that is smooth there. */
  private Condition angle(Expr y, Expr x, Function<Expr, Condition> with) {
    Expr radius =
        Formulas.apply(
            Operator.SQRT, Formulas.add(Formulas.multiply(x, x), Formulas.multiply(y, y)));
    Expr right =
        Sum.times(2, Formulas.apply(Operator.ATAN, Formulas.divide(y, Formulas.add(radius, x))));
    Expr left =
        Sum.times(
            2, Formulas.apply(Operator.ATAN, Formulas.divide(y, Formulas.subtract(x, radius))));
    return Condition.choice(
        of(Formulas.negate(x)),
        with.apply(right),
        Condition.choice(
            of(Formulas.negate(y)),
            with.apply(Formulas.add(left, Formulas.constant(Math.PI))),
            with.apply(Formulas.subtract(left, Formulas.constant(Math.PI)))));
  }

  private Condition later(Expr level) {
    return new Condition.Deferred(() -> of(level));
  }

  /**
   * Where a formula is a number: each argument on the branches taken is in its function's domain.
   */
  private Condition defined(Expr formula) {
    Map<Expr, Condition> needs = new HashMap<>();
    for (Expr part : Formulas.parts(formula)) {
      if (part instanceof Operation operation) {
        List<Condition> terms = new ArrayList<>();
        operation
            .arguments()
            .forEach(each -> terms.add(needs.getOrDefault(each, Condition.Known.TRUE)));
        if (operation.operator() == Operator.IF && !terms.get(1).equals(terms.get(2))) {
          Condition no = terms.removeLast();
          Expr holds =
              Formulas.apply(Operator.IF, operation.argument(0), Formulas.ZERO, Formulas.ONE);
          terms.add(Condition.choice(later(holds), terms.removeLast(), no));
        }
        Expr room = room(operation);
        if (mayBeNegative(room)) {
          terms.add(later(Formulas.negate(room)));
        }
        terms.removeIf(term -> term == Condition.Known.TRUE);
        if (!terms.isEmpty()) {
          needs.put(
              part,
              terms.size() == 1
                  ? terms.getFirst()
                  : new Condition.Join(Condition.Known.FALSE, terms));
        }
      }
    }
    return needs.getOrDefault(formula, Condition.Known.TRUE);
  }

  /** Is negative where an operation has no value. */
  private static Expr room(Operation operation) {
    Expr a = operation.argument(0);
    return switch (operation.operator()) {
      case SQRT, LOG, LOG10 -> a;
      case POWER ->
          operation.argument(1) instanceof Constant(double n) && n == Math.rint(n)
              ? Formulas.ONE
              : a;
      case LOG1P -> Formulas.add(a, Formulas.ONE);
      case ACOSH -> Formulas.subtract(a, Formulas.ONE);
      case ASIN, ACOS, ATANH -> Formulas.subtract(Formulas.ONE, Formulas.apply(Operator.ABS, a));
      default -> Formulas.ONE;
    };
  }

  private boolean mayBeNegative(Expr formula) {
    return range(formula).low() < 0;
  }

  private boolean mayVanish(Expr formula) {
    return range(formula).contains(0);
  }

  private Interval range(Expr formula) {
    return formula instanceof Constant(double value)
        ? Interval.of(value)
        : jet(formula).over(domain, new Interval[domain.dimension()]);
  }

  private Jet jet(Expr formula) {
    return jets.computeIfAbsent(formula, _ -> new Jet(formula, domain));
  }

  /** Levels that differ by a constant or a factor share their body. */
  private Condition atom(Sum sum) {
    double[] slopes = new double[domain.dimension()];
    boolean linear = true;
    double lead = sum.terms().values().iterator().next();
    Expr body = Formulas.ZERO;
    for (Expr term : sum.terms().keySet()) {
      body = Formulas.add(Sum.times(sum.factor(term) / lead, term), body);
      if (term instanceof Coordinate(int axis)) {
        slopes[axis] = sum.factor(term);
      } else {
        linear = false;
      }
    }
    return linear
        ? halfSpace(slopes, sum.constant(), domain)
        : side(new Atom(jet(body), -sum.constant() / lead, domain), lead);
  }

  /** Where {@code slopes . x + constant} is negative. */
  static Condition halfSpace(double[] slopes, double constant, Box domain) {
    double lead = Arrays.stream(slopes).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    Plane plane = new Plane(Arrays.stream(slopes).map(slope -> slope / lead + 0.0).toArray());
    return side(new Atom(plane, -constant / lead, domain), lead);
  }

  private static Condition side(Atom atom, double lead) {
    return lead > 0 ? new Condition.Below(atom) : Condition.not(new Condition.Below(atom));
  }
}
