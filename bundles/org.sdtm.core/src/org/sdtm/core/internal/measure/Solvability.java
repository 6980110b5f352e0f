package org.sdtm.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.internal.system.Summands;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Equation;
import org.sdtm.problem.formula.BoundKernel;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/**
 * Finds where a constraint loses its solution. If a field is fixed only up to a constant, its
 * constraint can be solved only while sources and boundary fluxes balance (the Fredholm
 * alternative). Otherwise Galerkin's multiplier, or a least-squares fit, leaves the surplus as a
 * residual of one sign, alike in every pass. The residual of a coarse basis oscillates instead.
 */
public final class Solvability {
  /** The mean of an oscillating residual is then about 1/sqrt(512), or 4%, of its norm. */
  private static final int POINTS = 512;

  /**
   * The least mean of a residual, over its norm, that counts as one sign. It is 1 for a constant,
   * and under this for any residual that is confined to a quarter of the domain.
   */
  private static final double MIN_COHERENCE = 0.5;

  /**
   * The fields' own errors shift the balance too. The tolerance counts all saved times together, so
   * at one time they may err by a few times as much.
   */
  private static final double ERROR_MARGIN = 4;

  /** Without a tolerance, a drift of the fields under a percent may be the user's choice. */
  private static final double PINNED_SHARE = 1e-2;

  /** Two looks for each of the usual 100 saved times; each costs less than an explicit step. */
  private static final int MAX_LOOKS = 200;

  /**
   * A constraint's residual.
   *
   * @param share its mean, over the size of the constraint's terms
   * @param coherence its mean, over its norm
   */
  private record Imbalance(double share, double coherence) {}

  private final Run run;
  private final Set<Integer> floating;
  private final List<Constraint> constraints = new ArrayList<>();

  public Solvability(Run run) {
    this.run = run;
    floating =
        FirstOrderSystem.terms(run.system().conditions().getOrDefault(new Site.Mean(), List.of()))
            .stream()
            .map(FieldTerm::field)
            .collect(Collectors.toSet());
    List<Equation> watched =
        IntStream.range(0, run.problem().equations().size())
            .filter(row -> !FirstOrderSystem.hasRate(run.system().equations().get(row)))
            .mapToObj(run.problem().equations()::get)
            .filter(this::needsBalance)
            .toList();
    if (!watched.isEmpty()) {
      PointSet points = run.shape().even(POINTS, 0);
      Probes probes = new Probes(points.coordinates(), new double[0][], run.algebra());
      watched.forEach(equation -> constraints.add(new Constraint(equation, points, probes)));
    }
  }

  /**
   * Whether to look after the step that ended at this time. It goes by the times alone, so that a
   * resumed pass looks where the first would have.
   */
  public boolean due(double time, double step) {
    double interval = run.configuration().span() / MAX_LOOKS;
    return !constraints.isEmpty()
        && (Math.floor(time / interval) > Math.floor((time - step) / interval)
            || time >= run.problem().time().end());
  }

  /** Says which constraint has no solution at this state, if any. */
  public Optional<String> lostAt(double time, Discretization space, double[] state, Scales scales) {
    double limit =
        run.pinned()
            ? PINNED_SHARE
            : ERROR_MARGIN
                * Math.max(run.configuration().solver().tolerance().orElseThrow(), space.noise());
    // Explicit steps leave the constrained fields of an earlier time in the state.
    boolean stale = run.configuration().scheme().explicit();
    Expansion fields = space.expansion(state);
    for (Constraint constraint : constraints) {
      Imbalance found = constraint.at(time, fields, scales);
      if (found.share > limit && (stale || found.coherence > MIN_COHERENCE)) {
        // A scheme may also impose the constraint at another time than the step's end.
        found = constraint.at(time, space.expansion(solved(time, space, state)), scales);
      }
      if (found.share > limit && found.coherence > MIN_COHERENCE) {
        return Optional.of(describe(constraint.equation, time));
      }
    }
    return Optional.empty();
  }

  private static double[] solved(double time, Discretization space, double[] state) {
    double[] copy = state.clone();
    try {
      space.solveConstraints(time, copy);
      return copy;
    } catch (StepFailedException unsolved) {
      return state;
    }
  }

  /** A constraint on such a field; or one that it keeps true, as a pressure does. */
  private boolean needsBalance(Equation equation) {
    if (floating.isEmpty()) {
      return false;
    }
    List<Unknown> unknowns = run.system().unknowns();
    return run.system().bindsStateOnly(equation.residual())
        ? floating.stream().anyMatch(i -> unknowns.get(i).role() == Unknown.Role.MULTIPLIER)
            && !keepsItsBalance(equation)
        : Formulas.fieldTerms(equation.residual()).stream()
            .anyMatch(term -> floating.contains(term.field()));
  }

  /** A divergence that is to vanish, of fields that vanish on the boundary, always balances. */
  private boolean keepsItsBalance(Equation equation) {
    Predicate<Expr> homogeneous =
        row -> Summands.affine(row) && Formulas.isZero(Summands.offset(row));
    SortedSet<FieldTerm> terms = Formulas.fieldTerms(equation.residual());
    return run.problem().boundary().stream()
            .map(BoundaryCondition::residual)
            .filter(
                row ->
                    Formulas.fieldTerms(row).stream()
                        .anyMatch(
                            term -> terms.stream().anyMatch(own -> own.field() == term.field())))
            .allMatch(
                row ->
                    homogeneous.test(row)
                        && Formulas.fieldTerms(row).stream()
                            .allMatch(term -> term.derivative().order() == 0)
                        && Formulas.fieldTerms(row).size() == 1)
        && homogeneous.test(equation.residual())
        && terms.stream()
            .allMatch(
                term ->
                    term.derivative().order() == 1
                        && Formulas.partial(equation.residual(), term) instanceof Constant);
  }

  private String describe(Equation equation, double time) {
    boolean steady = run.problem().time().steady();
    return "%sthe equation '%s' on line %d has no solution: its sources do not balance the flux through the boundary, as they must where a field is fixed only up to a constant. %s answer leaves the surplus out; balance them, or give %s a value on some side"
        .formatted(
            steady ? "" : "at t = " + Words.time(run.problem(), time) + ", ",
            equation.text(),
            equation.location().line(),
            steady ? "The" : "From there on the",
            floating.stream()
                .sorted()
                .map(field -> "'" + run.problem().fields().get(field) + "'")
                .collect(Collectors.joining(" or ")));
  }

  private final class Constraint {
    private final Equation equation;
    private final PointSet points;
    private final Probes probes;
    private final List<FieldTerm> terms;

    /** Gives the residual, its derivative by each term, and then its summands. */
    private final BoundKernel kernel;

    private final double[][] values;

    Constraint(Equation equation, PointSet points, Probes probes) {
      this.equation = equation;
      this.points = points;
      this.probes = probes;
      Expr residual = equation.residual();
      terms = List.copyOf(Formulas.fieldTerms(residual));
      List<Expr> formulas = new ArrayList<>(List.of(residual));
      terms.forEach(term -> formulas.add(Formulas.partial(residual, term)));
      formulas.addAll(Formulas.summands(residual));
      kernel = Kernel.compile(formulas, terms).bind(points.coordinates(), new double[0][]);
      values = new double[formulas.size()][points.count()];
    }

    Imbalance at(double time, Expansion fields, Scales scales) {
      kernel.evaluate(
          time,
          terms.stream().map(term -> probes.values(fields, term)).toArray(double[][]::new),
          values);
      double size = Arrays.stream(values).skip(1L + terms.size()).mapToDouble(points::norm).sum();
      // All summands may vanish, as the divergence's do in a channel, while the fields still err.
      for (int i = 0; i < terms.size(); i++) {
        size += points.norm(values[1 + i]) * usualSize(terms.get(i), scales);
      }
      double mean =
          Math.abs(
              IntStream.range(0, points.count())
                  .mapToDouble(i -> points.weights()[i] * values[0][i])
                  .sum());
      return new Imbalance(mean / size, mean / points.norm(values[0]));
    }

    /**
     * That of a field that changes by its own size across the domain. A floating field need not
     * change across a thin one, so the longest axis counts for it.
     */
    private double usualSize(FieldTerm term, Scales scales) {
      List<Axis> axes = run.shape().hull();
      double longest = axes.stream().mapToDouble(Axis::length).max().orElseThrow();
      double size = scales.reference(term.field());
      for (int axis : term.derivative().axes()) {
        size /= floating.contains(term.field()) ? longest : axes.get(axis).length();
      }
      return size;
    }
  }
}
