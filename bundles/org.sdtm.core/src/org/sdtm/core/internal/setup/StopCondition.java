package org.sdtm.core.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.StopText;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.inspect.Inspection;

/** The condition {@code time.stop}: a test of numbers that a whole state gives. */
public final class StopCondition {
  /** A formula at a point, or its integral over the domain. */
  public record Reduction(Expr formula, Optional<List<Double>> point) {}

  private static final Set<Operator> TESTS =
      Set.of(Operator.LESS, Operator.LESS_OR_EQUAL, Operator.AND, Operator.OR, Operator.NOT);

  /** What six typed digits leave of a coordinate, as a share of its axis. */
  private static final double SLACK = 1e-6;

  private final Problem problem;
  private final Location place;
  private final List<Reduction> reductions = new ArrayList<>();
  private final Expr test;

  /**
   * @throws BadInputException if the text is no such test
   */
  public StopCondition(Problem problem, StopText stop) {
    this.problem = problem;
    place = stop.location();
    test =
        problem.formula(
            stop.text(),
            place,
            Map.of(
                "at", this::atPoint,
                "integral", this::integral,
                "mean",
                    arguments ->
                        Formulas.divide(integral(arguments), integral(List.of(Formulas.ONE)))));
    if (test instanceof Constant) {
      throw fault("does not depend on the solution or on t");
    }
    if (!(test instanceof Operation operation && TESTS.contains(operation.operator()))) {
      throw fault(
          "must be a comparison by <, <=, > or >=, as in \"mean(%s) > 1\""
              .formatted(problem.fields().getFirst()));
    }
    if (Formulas.dependsOnSpace(test)
        || Formulas.fieldTerms(test).stream()
            .anyMatch(term -> term.field() < problem.fields().size())) {
      throw fault(
          "varies over the domain; for one number write integral(f), mean(f) or at(f, %s)"
              .formatted(String.join(", ", problem.domain().axisNames())));
    }
    if (FirstOrderSystem.hasRate(test)
        || reductions.stream().map(Reduction::formula).anyMatch(FirstOrderSystem::hasRate)) {
      throw fault(
          "cannot take a time derivative; write the other side of its equation in its place");
    }
  }

  /** Not zero where it holds. It counts the time as the file does. */
  public Expr test() {
    return test;
  }

  /** In formulas, number i of them stands as the field that comes i + 1 after the last. */
  public List<Reduction> reductions() {
    return List.copyOf(reductions);
  }

  public BadInputException fault(String cause) {
    return new BadInputException(place, "time.stop " + cause);
  }

  private Expr integral(List<Expr> arguments) {
    if (arguments.size() != 1) {
      throw fault(
          "takes integrals and means over the whole domain only; for a part, write integral(if(TEST, f, 0))");
    }
    return standIn(
        new Reduction(
            Formulas.multiply(Inspection.of(problem).volumeElement(), arguments.getFirst()),
            Optional.empty()));
  }

  private Expr atPoint(List<Expr> arguments) {
    Domain domain = problem.domain();
    List<Double> point =
        arguments.stream()
            .skip(1)
            .map(each -> each instanceof Constant(double value) ? value : Double.NaN)
            .toList();
    if (point.size() != domain.dimension() || point.contains(Double.NaN)) {
      throw fault(
          "needs a formula and then a number for each axis: at(f, %s)"
              .formatted(String.join(", ", domain.axisNames())));
    }
    if (!contains(domain, point)) {
      throw fault(
          "looks at %s, which is outside the domain"
              .formatted(
                  Words.place(domain, point.stream().mapToDouble(Double::doubleValue).toArray())));
    }
    return standIn(new Reduction(arguments.getFirst(), Optional.of(point)));
  }

  /**
   * A point on a curved boundary is typed to some digits, so one step along an axis may mend it.
   */
  private static boolean contains(Domain domain, List<Double> point) {
    double[][] near = new double[point.size()][2 * point.size() + 1];
    for (int index = 0; index < near.length; index++) {
      Axis axis = domain.axes().get(index);
      double slack = SLACK * axis.length();
      if (point.get(index) < axis.low() - slack || point.get(index) > axis.high() + slack) {
        return false;
      }
      Arrays.fill(
          near[index], Math.clamp(point.get(index), axis.low() + slack, axis.high() - slack));
      near[index][2 * index] += 2 * slack;
      near[index][2 * index + 1] -= 2 * slack;
    }
    return domain.cuts().isEmpty() || !new Shape(domain).inside(near).isEmpty();
  }

  private Expr standIn(Reduction reduction) {
    if (!reductions.contains(reduction)) {
      reductions.add(reduction);
    }
    return FirstOrderSystem.valueOf(problem.fields().size() + reductions.indexOf(reduction));
  }
}
