package org.sdtm.core.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.inspect.Deltas;
import org.sdtm.problem.inspect.Inspection;

/**
 * The surfaces on which formulas change branch at a fixed place. They part the domain into
 * materials, in each of which the formulas are smooth.
 */
public final class Interfaces {
  private final List<Expr> levels;
  private final Kernel kernel;

  public Interfaces(List<Expr> formulas) {
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr formula : formulas) {
      // A whole test is one region, so the sides of a rectangle do not run on through the domain.
      Set<Expr> reached = new HashSet<>(Set.of(formula));
      for (Expr part : Formulas.parts(formula).reversed()) {
        if (reached.contains(part) && part instanceof Operation operation) {
          Optional<Expr> level = level(operation);
          level.ifPresent(found::add);
          if (level.isEmpty() || !operation.operator().isTest()) {
            reached.addAll(operation.arguments());
          }
        }
      }
    }
    levels = List.copyOf(found);
    kernel = Kernel.compile(levels, List.of());
  }

  /** Those of a problem's equations, and the surfaces that their deltas lie on. */
  public static Interfaces of(Problem problem) {
    List<Expr> formulas = new ArrayList<>();
    problem.equations().forEach(each -> formulas.add(each.residual()));
    Inspection.of(problem)
        .fluxForms()
        .forEach(form -> form.terms().forEach(term -> formulas.add(term.flux())));
    problem.equations().stream()
        .flatMap(each -> Deltas.in(each.residual()).stream())
        .filter(Deltas.Term::isOnSurface)
        .forEach(
            term ->
                formulas.add(
                    Formulas.apply(
                        Operator.LESS_OR_EQUAL, term.levels().getFirst(), Formulas.ZERO)));
    return new Interfaces(formulas);
  }

  /** For each region, a formula in the axes that is at most 0 inside. */
  public List<Expr> levels() {
    return levels;
  }

  /** The material at each of some points, given as {@code [axis][point]}. */
  public List<Material> materialsAt(double[][] points) {
    int count = points[0].length;
    if (levels.isEmpty() || count == 0) {
      return Collections.nCopies(count, new Material(List.of()));
    }
    double[][] values = new double[levels.size()][count];
    kernel.bind(points, new double[0][]).evaluate(0, new double[0][], values);
    List<Material> materials = new ArrayList<>(count);
    for (int each = 0; each < count; each++) {
      int point = each;
      // Neighbouring points mostly share theirs.
      boolean same = point > 0;
      for (int region = 0; same && region < values.length; region++) {
        same = values[region][point] <= 0 == values[region][point - 1] <= 0;
      }
      materials.add(
          same
              ? materials.getLast()
              : new Material(
                  IntStream.range(0, values.length)
                      .filter(region -> values[region][point] <= 0)
                      .boxed()
                      .toList()));
    }
    return materials;
  }

  /**
   * A formula with the branches that hold in a material, which it keeps on the material's border.
   */
  public Expr within(Material material, Expr formula) {
    if (levels.isEmpty()) {
      return formula;
    }
    return Formulas.rewrite(
        formula,
        (operation, arguments) ->
            level(operation)
                .map(levels::indexOf)
                .filter(region -> region >= 0)
                .map(region -> branch(operation.operator(), arguments, material.isIn(region))));
  }

  private static Expr branch(Operator operator, List<Expr> arguments, boolean inside) {
    Expr first = arguments.getFirst();
    return switch (operator) {
      case ABS -> inside ? Formulas.negate(first) : first;
      case SIGN -> Formulas.constant(inside ? -1 : 1);
      case MIN -> inside ? first : arguments.getLast();
      case MAX -> inside ? arguments.getLast() : first;
      case FLOOR -> {
        // The steps of one parity, each widened by half a step to either side.
        Expr parity = Formulas.constant(inside ? 1 : 0);
        Expr shifted = Formulas.add(Formulas.subtract(first, parity), Formulas.constant(0.5));
        Expr pairs = Formulas.apply(Operator.FLOOR, Formulas.divide(shifted, Formulas.constant(2)));
        yield Formulas.add(Formulas.multiply(Formulas.constant(2), pairs), parity);
      }
      default -> Formulas.constant(inside ? 1 : 0);
    };
  }

  /** What is at most 0 in an operation's first branch, if it has branches that stand still. */
  private static Optional<Expr> level(Expr part) {
    if (!(part instanceof Operation operation)
        || !Formulas.dependsOnSpace(part)
        || Formulas.dependsOnFields(part)
        || Formulas.dependsOnTime(part)) {
      return Optional.empty();
    }
    Expr first = operation.argument(0);
    Expr last = operation.arguments().getLast();
    return switch (operation.operator()) {
      case ABS, SIGN -> Optional.of(first);
      case LESS, LESS_OR_EQUAL, MIN, MAX -> Optional.of(Formulas.subtract(first, last));
      case FLOOR ->
          Optional.of(
              Formulas.apply(Operator.SIN, Formulas.multiply(Formulas.constant(Math.PI), first)));
      case NOT -> testLevel(first).map(Formulas::negate);
      case AND, OR ->
          testLevel(first)
              .flatMap(
                  one ->
                      testLevel(last)
                          .map(
                              other ->
                                  Formulas.apply(
                                      operation.operator() == Operator.AND
                                          ? Operator.MAX
                                          : Operator.MIN,
                                      one,
                                      other)));
      default -> Optional.empty();
    };
  }

  private static Optional<Expr> testLevel(Expr part) {
    return part instanceof Operation test && test.operator().isTest()
        ? level(test)
        : Optional.empty();
  }
}
