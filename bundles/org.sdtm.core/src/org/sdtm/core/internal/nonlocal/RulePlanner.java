package org.sdtm.core.internal.nonlocal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;

/**
 * Makes the rules for each basis of a pass. The basis gives the least resolution. Weights and
 * kernels may need more, which is found by evaluating the terms on smooth probe fields.
 */
public final class RulePlanner {
  /** The most panels that a kernel may ask of an integral, or of an axis of the grid. */
  private static final int MAX_PANELS = 128;

  /**
   * A kink of a term is left in a panel of 2^-this of the axis, where it errs by the square of
   * that.
   */
  private static final int MAX_HALVINGS = 14;

  /** The points at which an integral along a variable is tried, in golden-ratio steps. */
  private static final int TRIAL_POINTS = 24;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final Problem problem;
  private final Shape shape;
  private final NonlocalTerms terms;
  private final List<Expr> gridded;
  private final Probe probe;
  private final Fineness least;
  private final GaussRule gauss;
  private final Map<FieldTerm, Integer> panels = new HashMap<>();
  private final Map<FieldTerm, DomainRule> domainRules = new HashMap<>();
  private final List<SortedSet<Double>> ownEdges = new ArrayList<>();
  private final Consumer<Location> unresolved;
  private Optional<List<Object>> lastKey = Optional.empty();
  private @Nullable TermEvaluator last;

  /**
   * What stands in for the solution.
   *
   * @param formula a formula with known ones in place of its unknowns and terms
   * @param times at which the data are looked at
   */
  public record Probe(Fields fields, UnaryOperator<Expr> formula, double[] times) {}

  /**
   * Finds what the data need.
   *
   * @param formulas all that will be evaluated
   * @param gridded those of them that are wanted on a grid
   * @param unresolved is told of each term that no rule of bounded size integrates to the accuracy
   */
  public RulePlanner(
      Problem problem,
      Shape shape,
      NonlocalTerms terms,
      List<Expr> formulas,
      List<Expr> gridded,
      Probe probe,
      Fineness least,
      Consumer<Location> unresolved) {
    this.unresolved = unresolved;
    this.problem = problem;
    this.shape = shape;
    this.terms = terms;
    this.gridded = gridded;
    this.probe = probe;
    this.least = least;
    gauss = GaussRule.legendre(least.order());
    problem.domain().axes().forEach(_ -> ownEdges.add(new TreeSet<>()));
    for (FieldTerm term : terms.reached(formulas)) {
      if (terms.isTerm(term) && terms.get(term) instanceof Nonlocal.Along along) {
        findPanels(term, along);
      }
    }
    int halvings = 0;
    while (halvings < MAX_HALVINGS && !gridded.isEmpty() && halveRoughPanels()) {
      halvings++;
    }
  }

  /** For a basis with these cells. It is the last one again if their boxes are the same. */
  public TermEvaluator evaluator(List<ResolvedBox> cells) {
    Fineness fineness = new Fineness(least.domain(), least.accuracy(), least.cells(), cells);
    List<Object> key = fineness.boxes().stream().<Object>map(Fineness::key).toList();
    TermEvaluator known = last;
    if (known == null || !lastKey.equals(Optional.of(key))) {
      known = evaluator(fineness);
      last = known;
      lastKey = Optional.of(key);
    }
    return known;
  }

  private TermEvaluator evaluator(Fineness fineness) {
    Optional<Grid> grid =
        Grid.covers(problem.domain()) ? Optional.of(grid(fineness)) : Optional.empty();
    List<Box> boxes = fineness.boxes();
    int finest = (int) Math.ceil(2 * Math.pow(boxes.size(), 1.0 / problem.domain().dimension()));
    return new TermEvaluator(
        shape,
        terms,
        new TermEvaluator.Plan(
            grid,
            gauss,
            term -> rule(term, fineness),
            term -> Math.max(panels.getOrDefault(term, 1), followsGrid(term) ? 1 : finest)));
  }

  /** Otherwise its panels are even, and twice as many as the basis has boxes along an axis. */
  private boolean followsGrid(FieldTerm term) {
    return Grid.covers(problem.domain())
        && terms.get(term) instanceof Nonlocal.Along along
        && TermEvaluator.axisOf(terms, along, problem.domain().dimension()) >= 0;
  }

  private Rule rule(FieldTerm term, Fineness fineness) {
    Nonlocal.Integral integral = (Nonlocal.Integral) terms.get(term);
    DomainRule rules =
        domainRules.computeIfAbsent(
            term,
            _ ->
                new DomainRule(
                    problem,
                    integral,
                    terms.place(term),
                    probe.formula.apply(integral.formula()),
                    probe.times,
                    least.order()));
    Rule rule = rules.on(fineness);
    if (!rules.resolved()) {
      unresolved.accept(terms.place(term));
    }
    return rule;
  }

  private Grid grid(Fineness fineness) {
    Map<Integer, Panels> lines = new HashMap<>();
    List<Box> boxes = fineness.boxes();
    for (int index = 0; index < ownEdges.size(); index++) {
      Axis axis = problem.domain().axes().get(index);
      SortedSet<Double> edges = new TreeSet<>(ownEdges.get(index));
      for (Box box : boxes) {
        edges.add(box.low()[index]);
      }
      List<Double> kept = new ArrayList<>(List.of(axis.low()));
      // Edges that differ by rounding are one.
      double sliver = 1e-12 * axis.length();
      edges.forEach(
          edge -> {
            if (edge > kept.getLast() + sliver && edge < axis.high() - sliver) {
              kept.add(edge);
            }
          });
      kept.add(axis.high());
      lines.put(
          index, new Panels(axis, kept.stream().mapToDouble(Double::doubleValue).toArray(), gauss));
    }
    return new Grid(problem.domain(), lines);
  }

  /** Doubles an integral's panels until that changes it no more. Inner integrals come first. */
  private void findPanels(FieldTerm term, Nonlocal.Along along) {
    int axis = TermEvaluator.axisOf(terms, along, problem.domain().dimension());
    for (Expr place : axis < 0 ? List.<Expr>of() : terms.breaks(along)) {
      if (place instanceof Constant(double value) && Double.isFinite(value)) {
        ownEdges.get(axis).add(value);
      }
    }
    double[][] points = trialPoints(term);
    double[] before = trial(term, points);
    // Fewer panels than the grid has change nothing, so the rule is judged by a far finer one.
    for (int
            count =
                4
                    * Math.max(
                        2, followsGrid(term) ? grid(least).panels(axis).edges().length - 1 : 4),
            settled = 1;
        ;
        count *= 2) {
      panels.put(term, count);
      double[] finer = trial(term, points);
      if (agree(before, finer) || settled >= MAX_PANELS) {
        panels.put(term, settled);
        if (!agree(before, finer)) {
          unresolved.accept(terms.place(term));
        }
        return;
      }
      settled = count / 2;
      panels.put(term, settled);
      before = trial(term, points);
    }
  }

  /** The variables of outer integrals take values along the first axis. */
  private double[][] trialPoints(FieldTerm term) {
    List<Axis> axes = problem.domain().axes();
    SortedSet<Integer> variables = terms.variables(term);
    double[][] points =
        new double[Math.max(axes.size(), variables.isEmpty() ? 0 : variables.last() + 1)]
            [variables.isEmpty() ? 1 : TRIAL_POINTS];
    for (int index = 0; index < points.length; index++) {
      Axis axis = axes.get(index < axes.size() ? index : 0);
      double step = Math.pow(GOLDEN, 1.0 / (1 + index));
      Arrays.setAll(points[index], i -> axis.low() + axis.length() * ((i + 1) * step % 1));
    }
    return points;
  }

  private double[] trial(FieldTerm term, double[][] points) {
    TermEvaluator evaluator = evaluator(least);
    return Arrays.stream(probe.times)
        .boxed()
        .flatMapToDouble(time -> Arrays.stream(evaluator.at(time, probe.fields).at(term, points)))
        .toArray();
  }

  private boolean agree(double[] coarse, double[] fine) {
    double size = largest(fine);
    return IntStream.range(0, fine.length)
        .noneMatch(i -> Math.abs(coarse[i] - fine[i]) > least.tolerance() * size);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(0);
  }

  /** Tells whether the grid had panels on which a term is not yet a polynomial. */
  private boolean halveRoughPanels() {
    TermEvaluator evaluator = evaluator(least);
    boolean halved = false;
    for (Expr formula : gridded) {
      Grid grid = evaluator.grid(formula);
      for (double time :
          Formulas.dependsOnTime(formula) || formula instanceof FieldTerm
              ? probe.times
              : new double[] {probe.times[0]}) {
        double[] values = evaluator.at(time, probe.fields).onGrid(formula);
        for (int axis : grid.axes()) {
          halved |= halveRoughPanels(grid, axis, values);
        }
      }
    }
    return halved;
  }

  /** A panel is rough if its highest Legendre coefficients are large in the L2 norm of the axis. */
  private boolean halveRoughPanels(Grid grid, int axis, double[] values) {
    Panels line = grid.panels(axis);
    int order = line.order();
    int stride = axis == grid.axes().getLast() ? 1 : values.length / line.size();
    double[] edges = line.edges();
    double limit = least.accuracy() * largest(values);
    boolean halved = false;
    for (int node = 0;
        node < values.length && edges.length <= MAX_PANELS / Math.pow(grid.axes().size(), 3);
        node++) {
      int own = grid.index(node, axis);
      if (own % order == 0) {
        int panel = own / order;
        double share = (edges[panel + 1] - edges[panel]) / (edges[edges.length - 1] - edges[0]);
        if (tail(values, node, stride) * Math.sqrt(share) > limit) {
          halved |= ownEdges.get(axis).add((edges[panel] + edges[panel + 1]) / 2);
        }
      }
    }
    return halved;
  }

  /** The sum of the moduli of a panel's last two Legendre coefficients. */
  private double tail(double[] values, int first, int stride) {
    int order = gauss.nodes().length;
    double[] sums = new double[2];
    for (int j = 0; j < order; j++) {
      double previous = 1;
      double value = gauss.nodes()[j];
      for (int k = 2; k < order; k++) {
        double next = ((2 * k - 1) * gauss.nodes()[j] * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      sums[0] += gauss.weights()[j] * previous * values[first + j * stride];
      sums[1] += gauss.weights()[j] * value * values[first + j * stride];
    }
    return order * (Math.abs(sums[0]) + Math.abs(sums[1]));
  }
}
