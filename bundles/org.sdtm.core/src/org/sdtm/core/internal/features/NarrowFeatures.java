package org.sdtm.core.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdtm.core.internal.features.NarrowFeature.Origin;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Face;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.interval.Interval;

/**
 * Finds the narrow features of the initial state, the equations and the boundary conditions, in
 * space and time together, by interval arithmetic on their formulas.
 *
 * <p>Fronts, poles and what has no extent are not features. Each part of a formula yields at most
 * one peak, one dip and one front, and tables and functions in Java are not looked into.
 */
public final class NarrowFeatures {
  /** Operations on one formula: a fraction of a second, and enough for some hundreds of spots. */
  private static final long MAX_WORK = 30_000_000;

  /** Fields are frozen at values from here to 1.5 times this, where logs and roots are defined. */
  private static final double FROZEN = 0.618;

  /** A second choice, near enough that thresholds on the fields seldom lie between the two. */
  private static final double FROZEN_OTHERWISE = 0.571;

  private record Source(Location location, Origin origin, Optional<BoundaryPart> part) {}

  private final Problem problem;
  private final Shape shape;
  private final List<FieldTerm> fieldTerms = new ArrayList<>();
  private final List<NarrowFeature> features = new ArrayList<>();

  private NarrowFeatures(Problem problem, Shape shape) {
    this.problem = problem;
    this.shape = shape;
  }

  /** The same list for the same problem, on any machine. */
  public static List<NarrowFeature> find(Problem problem, Shape shape) {
    NarrowFeatures finder = new NarrowFeatures(problem, shape);
    for (InitialValue initial : problem.initial()) {
      // For a field without a time derivative, the formula is only a first guess.
      if (problem.timeOrder(initial.field()) > 0) {
        finder.search(
            initial.value(),
            new Source(initial.location(), Origin.INITIAL_STATE, Optional.empty()));
      }
    }
    for (Equation equation : problem.equations()) {
      finder.search(
          equation.residual(), new Source(equation.location(), Origin.EQUATION, Optional.empty()));
    }
    for (BoundaryCondition condition : problem.boundary()) {
      finder.search(
          condition.residual(),
          new Source(condition.location(), Origin.BOUNDARY, Optional.of(condition.part())));
    }
    return List.copyOf(finder.features);
  }

  /** Terms in the same fields are summed, as two fronts in two terms may make one feature. */
  private void search(Expr formula, Source source) {
    Map<Set<FieldTerm>, Expr> sums = new LinkedHashMap<>();
    for (Expr term : Formulas.summands(formula)) {
      if (Formulas.dependsOnSpace(term) || Formulas.dependsOnTime(term)) {
        Set<FieldTerm> fields =
            Formulas.dependsOnFields(term) ? Formulas.fieldTerms(term) : Set.of();
        sums.put(fields, Formulas.add(sums.getOrDefault(fields, Formulas.ZERO), term));
      }
    }
    for (Expr sum : sums.values()) {
      searchSum(sum, source);
    }
  }

  private void searchSum(Expr sum, Source source) {
    double start = problem.time().start();
    double end = source.origin() == Origin.INITIAL_STATE ? start : problem.time().end();
    Work work = new Work(MAX_WORK);
    Support support = new Support(shape, source.part(), new Interval(start, end), work);
    Tape formula = new Tape(frozen(sum, source, FROZEN), shape.hull().size(), work);
    Steepness steepness = new Steepness(formula, support.box());
    if (!steepness.any()) {
      return;
    }
    BumpSearch search = new BumpSearch(formula, steepness, support, work);
    for (Bump bump : search.find()) {
      // A coefficient's layer on the boundary is as a rule the guard of a singularity, as at r = 0.
      if (!Formulas.dependsOnFields(sum)
          || !bump.clipped()
              && stays(bump, formula.of(frozen(sum, source, FROZEN_OTHERWISE)), support)) {
        features.add(feature(bump, source, support, search.typicalSize()));
      }
    }
  }

  /** A bump that moves with the frozen values belongs to the solution, and not to the data. */
  private static boolean stays(Bump bump, Tape otherwise, Support support) {
    int variable = bump.narrowest();
    Optional<LineScan.Peak> peak = new LineScan(otherwise, support, bump.point(), variable).peak();
    return peak.isPresent()
        && Math.abs(peak.get().point()[variable] - bump.point()[variable])
            < 2 * bump.width() * support.length(variable);
  }

  /** Each field term gets its own value, so that a factor such as u - v does not vanish. */
  private Expr frozen(Expr formula, Source source, double base) {
    return Formulas.substitute(
        formula,
        leaf -> {
          if (leaf instanceof FieldTerm term) {
            if (!fieldTerms.contains(term)) {
              fieldTerms.add(term);
            }
            return Formulas.constant(base * (1 + fieldTerms.indexOf(term) * FROZEN % 0.5));
          }
          if (!(leaf instanceof Normal normal)) {
            return leaf;
          }
          return Formulas.constant(
              source.part().isPresent() && source.part().get() instanceof Face face
                  ? face.axis() != normal.axis() ? 0 : face.upper() ? 1 : -1
                  : base / (1 + normal.axis()));
        });
  }

  private static NarrowFeature feature(Bump bump, Source source, Support support, double size) {
    int dimension = bump.point().length - 1;
    double[] widths = bump.widths().clone();
    for (int v = 0; v < widths.length; v++) {
      widths[v] *= Double.isFinite(widths[v]) ? support.length(v) : 1;
    }
    return new NarrowFeature(
        source.location(),
        source.origin(),
        source.part(),
        bump.point()[dimension],
        Arrays.copyOf(bump.point(), dimension),
        Arrays.copyOf(widths, dimension),
        widths[dimension],
        bump.height() / size * bump.width());
  }
}
