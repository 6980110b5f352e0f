package org.sdtm.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.inspect.BoundarySelection;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.inspect.NamedPart;
import org.sdtm.results.internal.Reduction;
import org.sdtm.results.internal.Region;

/**
 * A named formula of a problem's fields, such as {@code vorticity = v_x - u_y}. It may also use
 * {@code integral(f)} and {@code mean(f)} over the domain or over a named part, and {@code at(f, x,
 * y, ...)}.
 */
public final class Quantity {
  private static final Pattern NAMED =
      Pattern.compile("\\s*(\\p{L}[\\p{L}\\p{N}_]*)\\s*=(?!=)(.*)", Pattern.DOTALL);

  private final Problem problem;
  private final Location place;
  private final String name;
  private final String text;
  private final Expr formula;

  /** In formulas, reduction i stands as one more field, with the index of the last plus i + 1. */
  private final List<Reduction> reductions;

  private Quantity(
      Problem problem,
      String name,
      String text,
      Location place,
      Expr formula,
      List<Reduction> reductions) {
    this.problem = problem;
    this.place = place;
    this.name = name;
    this.text = text;
    this.formula = formula;
    this.reductions = reductions;
  }

  private Map<String, Function<List<Expr>, Expr>> functions() {
    return Map.of("integral", this::integral, "at", this::atPoint);
  }

  /**
   * Reads {@code NAME = FORMULA}, or a formula that is its own name. It needs no result, so it can
   * be checked before a run.
   *
   * @throws BadInputException at the given place, also if the formula is not a real scalar
   */
  public static Quantity parse(Problem problem, String text, Location place) {
    Quantity blank = blank(problem, text, place);
    return blank.with(blank.name, problem.formula(blank.text, place, blank.functions()));
  }

  /**
   * As {@link #parse}, with one quantity for each real component of a vector, a matrix or a complex
   * value.
   */
  public static List<Quantity> components(Problem problem, String text, Location place) {
    Quantity blank = blank(problem, text, place);
    return Inspection.of(problem)
        .components(blank.name, blank.text, place, blank.functions())
        .entrySet()
        .stream()
        .map(component -> blank.with(component.getKey(), component.getValue()))
        .toList();
  }

  /** Has no formula yet, and gathers the reductions of the one that is read with its functions. */
  private static Quantity blank(Problem problem, String text, Location place) {
    Matcher named = NAMED.matcher(text);
    String body = (named.matches() ? named.group(2) : text).strip();
    return new Quantity(
        problem,
        named.matches() ? named.group(1) : body,
        body,
        place,
        Formulas.ZERO,
        new ArrayList<>());
  }

  private Quantity with(String ownName, Expr ownFormula) {
    return new Quantity(problem, ownName, text, place, ownFormula, reductions);
  }

  /** Each field by itself. */
  public static List<Quantity> fields(Problem problem) {
    return problem.fields().stream()
        .map(field -> parse(problem, field, problem.location()))
        .toList();
  }

  /** The real fields of a vector or a complex field; for any other name, just that name. */
  public static List<String> fieldsNamed(Problem problem, String name) {
    return Inspection.of(problem).realFields(name);
  }

  public String name() {
    return name;
  }

  /** The formula as written. */
  public String text() {
    return text;
  }

  /** Where it was written. */
  public Location place() {
    return place;
  }

  /** If not, it is one number for each time. */
  public boolean variesInSpace() {
    return !variables(formula).isEmpty();
  }

  private Set<Integer> variables(Expr part) {
    return Reduction.variables(
        part, reductions, problem.fields().size(), problem.domain().dimension());
  }

  /**
   * Checks that it is one number for each time.
   *
   * @throws BadInputException if it varies in space
   */
  public void requireUniform() {
    if (variesInSpace()) {
      throw new BadInputException(
          place,
          "'"
              + text
              + "' varies over the domain; for one number write integral(f), mean(f) or at(f, "
              + String.join(", ", problem.domain().axisNames())
              + ")");
    }
  }

  /**
   * Levels that change sign where the fields or these quantities may jump or kink at a fixed place:
   * the regions, and the switches in the equations and in the quantities.
   */
  public static List<Expr> interfaces(Problem problem, List<Quantity> quantities) {
    Set<Expr> levels = new LinkedHashSet<>();
    Inspection.of(problem).parts().forEach(part -> part.level().ifPresent(levels::add));
    levels.addAll(Interfaces.of(problem).levels());
    levels.addAll(new Interfaces(quantities.stream().map(Quantity::formula).toList()).levels());
    return List.copyOf(levels);
  }

  Expr formula() {
    return formula;
  }

  /** Its derivatives that cross a jump, and so lack a delta function. */
  List<Diagnostic> differentiatedJumps() {
    return Inspection.of(problem).differentiatedJumps(text, place, functions());
  }

  List<Reduction> reductions() {
    return reductions;
  }

  /**
   * Of a formula: along a variable, or over the part that any second argument gives the index of.
   */
  private Expr integral(List<Expr> arguments) {
    Expr integrand = arguments.getFirst();
    if (arguments.size() > 2 && arguments.get(1) instanceof Coordinate(int variable)) {
      return standIn(
          new Reduction(
              integrand, new Reduction.Along(variable, arguments.get(2), arguments.get(3))));
    }
    Inspection text = Inspection.of(problem);
    Reduction.Over over =
        arguments.size() > 1 && arguments.get(1) instanceof Constant(double index)
            ? over(text.parts().get((int) index))
            : new Reduction.Volume(Optional.empty());
    return standIn(new Reduction(Formulas.multiply(text.volumeElement(), integrand), over));
  }

  private Reduction.Over over(NamedPart part) {
    if (part.level().isPresent()) {
      return new Reduction.Volume(part.level());
    }
    Inspection text = Inspection.of(problem);
    BoundarySelection selection = BoundarySelection.of(text, part.name(), place);
    Domain domain = problem.domain();
    if (domain.dimension() > Geometry.MOST_AXES
        && !(domain.cuts().isEmpty() && text.edgesInFaces().isEmpty())) {
      throw new BadInputException(
          place,
          "with more than "
              + Geometry.MOST_AXES
              + " axes, an integral over the boundary needs a domain without 'where'");
    }
    return new Reduction.Boundary(selection.parts(), selection.unless());
  }

  private Expr atPoint(List<Expr> arguments) {
    List<Double> point =
        arguments.stream()
            .skip(1)
            .map(each -> each instanceof Constant(double value) ? value : Double.NaN)
            .toList();
    if (point.size() != problem.domain().dimension()) {
      throw new BadInputException(
          place,
          "at needs a formula and then a number for each axis: at(f, "
              + String.join(", ", problem.domain().axisNames())
              + ")");
    }
    if (point.contains(Double.NaN)
        || variables(arguments.getFirst()).stream().anyMatch(each -> each >= point.size())) {
      return standIn(
          new Reduction(
              arguments.getFirst(),
              new Reduction.Place(List.copyOf(arguments.subList(1, arguments.size())))));
    }
    Region region =
        new Region(
            Inspection.of(problem).moving().isPresent() ? MovingAxis.fixed("") : problem.domain(),
            point.stream().map(x -> new double[] {x}).toArray(double[][]::new));
    if (!region.contains(0)) {
      throw new BadInputException(place, region.whyOutside(0));
    }
    return standIn(
        new Reduction(
            arguments.getFirst(),
            new Reduction.Point(
                Arrays.stream(region.coordinates()).map(axis -> axis[0]).toList())));
  }

  private Expr standIn(Reduction reduction) {
    if (!(reduction.over() instanceof Reduction.Boundary)
        && Formulas.parts(reduction.formula()).stream().anyMatch(Normal.class::isInstance)) {
      throw new BadInputException(
          place,
          "dn(...) and the normal n have a meaning only in [boundary] and in an integral over a part of it");
    }
    if (!reductions.contains(reduction)) {
      reductions.add(reduction);
    }
    return new FieldTerm(
        problem.fields().size() + reductions.indexOf(reduction), 0, Derivative.NONE);
  }
}
