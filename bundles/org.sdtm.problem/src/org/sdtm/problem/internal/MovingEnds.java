package org.sdtm.problem.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Location;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.inspect.NonlocalTerms;

/** Reads an axis whose ends move, and poses its problem on a fixed interval. */
final class MovingEnds {
  /**
   * The lead of an axis that starts with no length, as a share of the span times the tolerance. It
   * errs by about that share of the tolerance, and by 100 times more at the first saved time.
   */
  private static final double LEAD_SHARE = 1e-4;

  /** The least lead, in roundings of the time: the first steps must still have three digits. */
  private static final double MIN_LEAD_ULPS = 1e3;

  private static final double USUAL_TOLERANCE = 1e-6;

  private final MovingAxis written;
  private final Scope scope;
  private final NonlocalTerms terms;
  private final Posed posed;
  private final double start;
  private final MovingAxis axis;

  /** The tolerance is the file's least, if it has any. */
  MovingEnds(
      MovingAxis written, Scope scope, Posed posed, TimeSpan time, OptionalDouble tolerance) {
    this.written = written;
    this.scope = scope;
    this.posed = posed;
    terms = scope.nonlocal().terms();
    start = time.start();
    double length =
        atStart(written.length()) instanceof Constant(double value) ? value : Double.NaN;
    if (!(length > 0 || length == 0 && !time.steady()) || Double.isInfinite(length)) {
      throw new BadInputException(
          written.location(),
          "the axis has the length %s %s; give the scalars in its ends values in [initial] that put them in order"
              .formatted(length, time.steady() ? "at the first guess" : "at the start"));
    }
    double span = time.end() - start;
    double lead =
        Math.max(
            LEAD_SHARE * tolerance.orElse(USUAL_TOLERANCE) * Math.abs(span),
            MIN_LEAD_ULPS * Math.ulp(Math.abs(start) + Math.abs(span)));
    axis =
        new MovingAxis(
            written.low(),
            written.high(),
            written.texts(),
            length > 0 ? 0 : Math.copySign(lead, span),
            written.location());
  }

  /** The ends in an entry of [domain], if either is no constant. */
  static Optional<MovingAxis> read(Table.Entry entry, FormulaReader formulas, Scope scope) {
    String what = " end of axis " + Spelling.quote(entry.key());
    List<Value> bounds = entry.value().items();
    List<Expr> ends =
        List.of(
            formulas.any(bounds.getFirst(), "the low" + what),
            formulas.any(bounds.getLast(), "the high" + what));
    NonlocalTerms terms = scope.nonlocal().terms();
    if (ends.stream().allMatch(Constant.class::isInstance)
        || ends.stream().anyMatch(Formulas::dependsOnSpace)) {
      return Optional.empty();
    }
    if (ends.stream()
        .flatMap(end -> Formulas.fieldTerms(end).stream())
        .anyMatch(term -> !terms.isScalar(term) || term.timeOrder() > 0)) {
      throw entry
          .value()
          .fault(
              "an end of an axis may depend only on t and on the values of scalars; name it in 'scalars', and give it an equation");
    }
    List<String> texts = bounds.stream().map(each -> each.content().toString()).toList();
    return Optional.of(
        new MovingAxis(ends.getFirst(), ends.getLast(), texts, 0, entry.value().location()));
  }

  /** Exact answers in the share of an axis, as formulas in the axis itself. */
  static Map<Integer, Expr> inTrueCoordinates(Map<Integer, Expr> exact, MovingAxis ends) {
    MovingAxis known =
        ends.map(
            end ->
                Formulas.substitute(
                    end,
                    leaf ->
                        leaf instanceof FieldTerm term
                            ? exact.getOrDefault(term.field(), leaf)
                            : leaf));
    Expr share = Formulas.divide(Formulas.subtract(new Coordinate(0), known.low()), known.length());
    Map<Integer, Expr> answers = new TreeMap<>(exact);
    answers.replaceAll(
        (_, answer) ->
            Formulas.substitute(answer, leaf -> leaf instanceof Coordinate ? share : leaf));
    return answers;
  }

  MovingAxis axis() {
    return axis;
  }

  Posed onFixedInterval() {
    FixedInterval map = new FixedInterval(written, axis.ahead(), terms);
    FixedInterval data = new FixedInterval(written, written, terms);
    Map<Integer, Expr> exact = new TreeMap<>();
    posed.exact().forEach((field, answer) -> exact.put(field, withExactEnds(data.apply(answer))));
    return new Posed(
        posed.equations().stream()
            .map(
                each ->
                    new Equation(
                        row(map, each.residual(), each.location()), each.text(), each.location()))
            .toList(),
        posed.boundary().stream()
            .map(
                each ->
                    new BoundaryCondition(
                        each.part(),
                        row(map, each.residual(), each.location()),
                        each.text(),
                        each.location()))
            .toList(),
        posed.initial().stream().map(each -> initial(each, data)).toList(),
        exact);
  }

  /**
   * Multiplied by the length to the power of its order. Its stiffest term then stays the same while
   * the length changes, and so does Newton's matrix.
   */
  private Expr row(FixedInterval map, Expr asWritten, Location place) {
    int order =
        Formulas.fieldTerms(asWritten).stream()
            .mapToInt(term -> term.derivative().order())
            .max()
            .orElse(0);
    Expr residual =
        Formulas.multiply(
            Formulas.apply(Operator.POWER, axis.ahead().length(), Formulas.constant(order)),
            map.apply(asWritten));
    new Expansion(scope).parts(residual, cause -> new BadInputException(place, cause));
    return residual;
  }

  /** At a fixed share, a field's rate is u_t plus the speed of the point times u_x. */
  private InitialValue initial(InitialValue value, FixedInterval map) {
    Expr formula = map.apply(value.value());
    if (value.timeOrder() == 1 && value.field() < terms.firstScalar()) {
      Expr slope = Formulas.differentiate(given(value.field(), 0).orElse(Formulas.ZERO), 0);
      formula = Formulas.add(formula, Formulas.multiply(map.speed(), map.apply(slope)));
    }
    return new InitialValue(value.field(), value.timeOrder(), atStart(formula), value.location());
  }

  private Optional<Expr> given(int field, int timeOrder) {
    return posed.initial().stream()
        .filter(each -> each.field() == field && each.timeOrder() == timeOrder)
        .map(InitialValue::value)
        .findFirst();
  }

  private Expr atStart(Expr formula) {
    return Formulas.substitute(
        formula,
        leaf ->
            switch (leaf) {
              case Time _ -> Formulas.constant(start);
              case FieldTerm term ->
                  atStart(
                      given(term.field(), term.timeOrder())
                          .orElseThrow(() -> lacks("initial", term)));
              default -> leaf;
            });
  }

  private Expr withExactEnds(Expr answer) {
    return Formulas.substitute(
        answer,
        leaf -> {
          if (leaf instanceof FieldTerm term && !posed.exact().containsKey(term.field())) {
            throw lacks("exact", term);
          }
          return leaf instanceof FieldTerm term
              ? posed.exact().getOrDefault(term.field(), leaf)
              : leaf;
        });
  }

  private BadInputException lacks(String table, FieldTerm term) {
    return new BadInputException(
        written.location(),
        "this axis moves, so [%s] needs a value for '%s'%s"
            .formatted(
                table,
                scope.unknowns().declaredName(term.field(), term.timeOrder()),
                term.timeOrder() > 0
                    ? ": a field of second order in time needs an end of second order, or one that is a formula in t"
                    : ""));
  }
}
