package org.sdtm.problem.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;

/** Checks how a file's scalars and nonlocal terms stand in its equations and conditions. */
final class CouplingCheck {
  /** What six typed digits leave of a coordinate, as a share of its axis. */
  private static final double SLACK = 1e-6;

  private final Scope scope;
  private final NonlocalTerms terms;
  private final Faults faults;

  CouplingCheck(Scope scope, Faults faults) {
    this.scope = scope;
    this.faults = faults;
    terms = scope.nonlocal().terms();
  }

  /** Those that hold at every point, and then those that are one number. */
  List<Equation> ordered(List<Equation> equations) {
    return equations.stream()
        .sorted(Comparator.comparing(each -> !hasField(each.residual())))
        .toList();
  }

  private boolean hasField(Expr residual) {
    return Formulas.fieldTerms(residual).stream().anyMatch(terms::isField);
  }

  /** For as many equations as there are unknowns. */
  void check(Posed posed, Domain domain, Value equationList) {
    for (Equation equation : posed.equations()) {
      if (!hasField(equation.residual()) && !terms.variables(equation.residual()).isEmpty()) {
        faults.add(
            equation.location(),
            "this equation varies in space, so it must hold a field outside at(...) and integral(...); the equation of a scalar must be one number");
      }
    }
    for (BoundaryCondition condition : posed.boundary()) {
      if (!hasField(condition.residual())) {
        faults.add(
            condition.location(),
            "a condition must hold a field outside at(...) and integral(...). Move this one to 'equations'; if it stands in for a value on the boundary, name that value in 'scalars', as g, and write the condition %s = g"
                .formatted(scope.unknowns().declared().getFirst()));
      }
    }
    for (InitialValue value : posed.initial()) {
      refuseSpace(value.field(), value.value(), value.location());
    }
    posed.exact().forEach((field, answer) -> refuseSpace(field, answer, equationList.location()));
    terms.reached(posed.residuals()).stream()
        .filter(terms::isTerm)
        .forEach(term -> checkPoint(term, domain));
    faults.throwIfAny();
    long uniform = posed.equations().stream().filter(each -> !hasField(each.residual())).count();
    if (uniform != terms.firstTerm() - terms.firstScalar()) {
      throw equationList.fault(
          "there must be one equation for each scalar that does not vary in space, but there are %d such equations and 'scalars' has %d; in them, take a field by at(f, %s), integral(f) or mean(f)"
              .formatted(
                  uniform,
                  terms.firstTerm() - terms.firstScalar(),
                  String.join(", ", scope.axes())));
    }
  }

  private void refuseSpace(int field, Expr value, Location place) {
    if (field >= terms.firstScalar() && Formulas.dependsOnSpace(value)) {
      faults.add(
          place,
          "'%s' is a scalar, so its value in [initial] or [exact] cannot depend on an axis"
              .formatted(scope.unknowns().declaredName(field, 0)));
    }
  }

  private void checkPoint(FieldTerm standIn, Domain domain) {
    if (!(terms.get(standIn) instanceof Nonlocal.At at)) {
      return;
    }
    if (at.limits().size() != domain.dimension()) {
      faults.add(
          terms.place(standIn),
          "at needs a formula and then a value for each axis: at(f, "
              + String.join(", ", scope.axes())
              + ")");
    } else if (at.limits().stream().allMatch(Constant.class::isInstance)
        && !contains(
            domain,
            at.limits().stream().mapToDouble(each -> ((Constant) each).value()).toArray())) {
      faults.add(terms.place(standIn), "this point is outside the domain");
    }
  }

  /** A point on a curved boundary is typed to some digits, so it may miss by their rounding. */
  private static boolean contains(Domain domain, double[] point) {
    for (int index = 0; index < point.length; index++) {
      Axis axis = domain.axes().get(index);
      if (!axis.periodic()
          && Math.abs(point[index] - Math.clamp(point[index], axis.low(), axis.high()))
              > SLACK * axis.length()) {
        return false;
      }
    }
    for (Cut cut : domain.cuts()) {
      double reach = 0;
      for (int axis = 0; axis < point.length; axis++) {
        double slope = Math.abs(value(Formulas.differentiate(cut.level(), axis), point));
        reach += Double.isFinite(slope) ? SLACK * domain.axes().get(axis).length() * slope : 0;
      }
      if (value(cut.level(), point) > reach) {
        return false;
      }
    }
    return true;
  }

  private static double value(Expr formula, double[] point) {
    return Formulas.substitute(
                formula,
                leaf ->
                    leaf instanceof Coordinate(int axis) ? Formulas.constant(point[axis]) : leaf)
            instanceof Constant(double value)
        ? value
        : Double.NaN;
  }

  /**
   * The highest order in time of each unknown, or -1. A field's is that in the equations
   * themselves; a scalar's rate may stand anywhere.
   */
  int[] timeOrders(Posed posed) {
    int[] orders = new int[terms.firstTerm()];
    Arrays.fill(orders, -1);
    Stream.concat(
            posed.equations().stream()
                .flatMap(each -> Formulas.fieldTerms(each.residual()).stream())
                .filter(terms::isField),
            terms.reached(posed.residuals()).stream().filter(terms::isScalar))
        .forEach(term -> orders[term.field()] = Math.max(orders[term.field()], term.timeOrder()));
    for (FieldTerm standIn : terms.reached(posed.residuals())) {
      if (terms.isTerm(standIn)) {
        Formulas.fieldTerms(terms.get(standIn).formula()).stream()
            .filter(
                term -> terms.isField(term) && term.timeOrder() > Math.max(0, orders[term.field()]))
            .forEach(
                term ->
                    faults.add(
                        terms.place(standIn),
                        "'%s' stands only inside at(...) or integral(...); a time derivative there must stand in its field's equation too"
                            .formatted(
                                scope.unknowns().declaredName(term.field(), term.timeOrder()))));
      }
    }
    return orders;
  }

  /** Has the look-ups in tables checked that stand inside the terms. */
  void checkTables(Posed posed, Domain domain, Consumer<Expr> check) {
    Axis first = domain.axes().getFirst();
    Expr share =
        Formulas.divide(
            Formulas.subtract(new Coordinate(0), Formulas.constant(first.low())),
            Formulas.constant(first.length()));
    for (FieldTerm standIn : terms.reached(posed.residuals())) {
      List<Expr> samples =
          !terms.isTerm(standIn)
              ? List.of()
              : switch (terms.get(standIn)) {
                case Nonlocal.Integral integral ->
                    integral.part().isEmpty() ? List.of(integral.formula()) : List.of();
                case Nonlocal.At at ->
                    List.of(
                        Formulas.substitute(
                            at.formula(),
                            leaf ->
                                leaf instanceof Coordinate(int axis) && axis < at.limits().size()
                                    ? at.limits().get(axis)
                                    : leaf));
                case Nonlocal.Along along ->
                    Stream.of(Formulas.ZERO, share, Formulas.ONE)
                        .map(
                            each ->
                                Formulas.add(
                                    along.low(),
                                    Formulas.multiply(
                                        each, Formulas.subtract(along.high(), along.low()))))
                        .map(
                            value ->
                                Formulas.substitute(
                                    along.formula(),
                                    leaf ->
                                        leaf.equals(new Coordinate(along.variable()))
                                            ? value
                                            : leaf))
                        .toList();
              };
      samples.stream()
          .filter(
              each ->
                  Formulas.parts(each).stream()
                      .noneMatch(
                          part ->
                              part instanceof Coordinate(int axis) && axis >= domain.dimension()))
          .forEach(check);
    }
  }
}
