package org.sdtm.core.internal.nonlocal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.geometry.LineRules;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;

/**
 * Evaluates formulas with nonlocal terms, by one set of rules. A term that varies in space is
 * computed at the nodes of a {@link Grid}. Where it reads a field at more points than that has, or
 * at many that move, the field is interpolated from the grid, so that no basis is tabulated there.
 */
public final class TermEvaluator {
  /** The points of one term. Each takes about 100 bytes, and 10 ns in every evaluation. */
  static final int MAX_POINTS = 3_000_000;

  /** Tabulating a basis at up to this many moving points costs less than a step's other work. */
  private static final int FEW_POINTS = 16;

  /** Without a grid, each point has a row in the table of the basis. */
  private static final int MAX_TABULATED = 100_000;

  private record Compiled(Kernel kernel, List<FieldTerm> inputs, List<Set<Integer>> variables) {}

  private record Course(List<Expr> limits, boolean fixed) {}

  private final Shape shape;
  private final NonlocalTerms terms;
  private final Plan plan;
  private final Rows single;
  private final Map<Expr, Compiled> compiled = new IdentityHashMap<>();
  private final Map<FieldTerm, Course> courses = new HashMap<>();
  private final Map<Set<Integer>, Rows> onGrids = new HashMap<>();
  private final Lazy<Places> nodes;

  /**
   * The rules.
   *
   * @param grid present if the domain can have one
   * @param panels for an integral along a variable, how many its longest range has at least
   */
  record Plan(
      Optional<Grid> grid,
      GaussRule gauss,
      Function<FieldTerm, Rule> rules,
      ToIntFunction<FieldTerm> panels) {}

  TermEvaluator(Shape shape, NonlocalTerms terms, Plan plan) {
    this.shape = shape;
    this.terms = terms;
    this.plan = plan;
    single = Rows.at(new Places(new double[shape.domain().dimension()][1]), new double[0][]);
    nodes = new Lazy<>(() -> new Places(plan.grid.orElseThrow().nodes()));
  }

  /** The grid of a formula that varies in space. */
  public Grid grid(Expr formula) {
    return plan.grid.orElseThrow().along(axesOf(formula));
  }

  private Set<Integer> axesOf(Expr formula) {
    Set<Integer> axes = terms.variables(formula);
    return axes.isEmpty() ? Set.of(0) : axes;
  }

  /** For one state. */
  public Values at(double time, Fields fields) {
    return new Values(time, fields);
  }

  /** The formulas at one state. Each term that is one number is computed once. */
  public final class Values {
    private final double time;
    private final Fields fields;
    private final Map<FieldTerm, Double> numbers = new HashMap<>();

    private Values(double time, Fields fields) {
      this.time = time;
      this.fields = fields;
    }

    /** Of a formula that does not vary in space. */
    public double number(Expr formula) {
      return evaluate(formula, single)[0];
    }

    /** At the nodes of its {@link #grid}. */
    public double[] onGrid(Expr formula) {
      return evaluate(
          formula,
          onGrids.computeIfAbsent(
              axesOf(formula),
              axes ->
                  Rows.at(
                      axes.size() == shape.domain().dimension()
                          ? nodes.get()
                          : new Places(grid(formula).nodes()),
                      new double[0][])));
    }

    /** At any points, given as {@code [variable][point]}. Nothing is kept. */
    double[] at(Expr formula, double[][] points) {
      return evaluate(formula, Rows.at(new Places(points), new double[0][]));
    }

    private double[] evaluate(Expr formula, Rows rows) {
      Compiled own = compiled.computeIfAbsent(formula, TermEvaluator.this::compile);
      double[][] inputs = new double[own.inputs.size()][];
      Arrays.setAll(inputs, i -> leaf(own.inputs.get(i), own.variables.get(i), rows));
      return formula instanceof FieldTerm ? inputs[0] : rows.evaluate(own.kernel, time, inputs);
    }

    private double[] leaf(FieldTerm term, Set<Integer> variables, Rows rows) {
      if (terms.isScalar(term)) {
        return rows.filled(fields.scalar(term));
      }
      if (variables.isEmpty()) {
        if (!numbers.containsKey(term)) {
          numbers.put(term, reduce(term, single)[0]);
        }
        return rows.filled(numbers.getOrDefault(term, Double.NaN));
      }
      if (rows.origin.isPresent() && Collections.disjoint(variables, rows.origin.get().rebound())) {
        return rows.origin.get().spread().apply(leaf(term, variables, rows.origin.get().parent()));
      }
      return terms.isField(term) ? rows.sampler.apply(fields, term) : reduce(term, rows);
    }

    private double[] reduce(FieldTerm standIn, Rows rows) {
      Course course = courses.computeIfAbsent(standIn, TermEvaluator.this::course);
      Rows.Child child = rows.children.get(standIn);
      if (child == null || !course.fixed) {
        List<double[]> limits = course.limits.stream().map(limit -> evaluate(limit, rows)).toList();
        if (child == null || !Arrays.deepEquals(limits.toArray(), child.limits().toArray())) {
          child = child(standIn, rows, limits, course.fixed);
          rows.children.put(standIn, child);
        }
      }
      return child.reduce().apply(evaluate(terms.get(standIn).formula(), child.rows()));
    }
  }

  private Compiled compile(Expr formula) {
    List<FieldTerm> inputs = List.copyOf(Formulas.fieldTerms(formula));
    return new Compiled(
        Kernel.compile(List.of(formula), inputs),
        inputs,
        inputs.stream().<Set<Integer>>map(terms::variables).toList());
  }

  private Course course(FieldTerm standIn) {
    Nonlocal term = terms.get(standIn);
    List<Expr> limits = new ArrayList<>(term.limits());
    if (term instanceof Nonlocal.Along along) {
      limits.addAll(terms.breaks(along));
    }
    return new Course(
        limits,
        limits.stream()
            .noneMatch(each -> Formulas.dependsOnTime(each) || Formulas.dependsOnFields(each)));
  }

  private Rows.Child child(FieldTerm standIn, Rows parent, List<double[]> limits, boolean fixed) {
    int dimension = shape.domain().dimension();
    switch (terms.get(standIn)) {
      case Nonlocal.Integral _ -> {
        Rule rule = plan.rules.apply(standIn);
        LineRules sum = new LineRules(new int[rule.size()], rule.weights(), rule.weights());
        return new Rows.Child(
            Rows.at(new Places(rule.points()), rule.normals()),
            limits,
            values -> sum.sums(values, 1));
      }
      case Nonlocal.At at
          when fixed
              && parent.count() > FEW_POINTS
              && terms.variables(at.formula()).stream()
                  .allMatch(variable -> variable < dimension) -> {
        return atDistinct(standIn, parent, limits);
      }
      case Nonlocal.At _ -> {
        double[][] columns = parent.columns.clone();
        IntStream.range(0, dimension).forEach(axis -> columns[axis] = limits.get(axis));
        Set<Integer> axes = IntStream.range(0, dimension).boxed().collect(Collectors.toSet());
        return new Rows.Child(
            rows(standIn, columns, Optional.of(new Rows.Origin(parent, axes, each -> each)), fixed),
            limits,
            each -> each);
      }
      case Nonlocal.Along along -> {
        double[] edges = edges(along);
        int panels = plan.panels.applyAsInt(standIn);
        requireAtMost(
            MAX_POINTS,
            (double) parent.count() * Math.max(edges.length, panels) * plan.gauss.nodes().length,
            standIn);
        LineRules rules = LineRules.of(limits, edges, panels, plan.gauss);
        double[][] columns = new double[Math.max(parent.columns.length, along.variable() + 1)][];
        Arrays.setAll(
            columns,
            i ->
                i < parent.columns.length && parent.columns[i].length > 0
                    ? rules.spread(parent.columns[i])
                    : new double[0]);
        columns[along.variable()] = rules.nodes();
        Rows.Origin origin = new Rows.Origin(parent, Set.of(along.variable()), rules::spread);
        return new Rows.Child(
            rows(standIn, columns, Optional.of(origin), fixed),
            limits,
            values -> rules.sums(values, parent.count()));
      }
    }
  }

  /**
   * The rules of many integrals share most of their nodes, so a formula is evaluated once at each.
   */
  private Rows.Child atDistinct(FieldTerm standIn, Rows parent, List<double[]> coordinates) {
    Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
    int[] indices = new int[parent.count()];
    for (int index = 0; index < indices.length; index++) {
      int row = index;
      indices[row] =
          numbers.computeIfAbsent(
              coordinates.stream().map(axis -> axis[row]).toList(), _ -> numbers.size());
    }
    double[][] points = new double[coordinates.size()][];
    Arrays.setAll(
        points, axis -> numbers.keySet().stream().mapToDouble(point -> point.get(axis)).toArray());
    LineRules spread = new LineRules(indices, new double[0], new double[0]);
    return new Rows.Child(rows(standIn, points, Optional.empty(), true), List.of(), spread::spread);
  }

  /** Those of the grid along the axis on which the integral's variable is a coordinate, if any. */
  private double[] edges(Nonlocal.Along along) {
    int axis = axisOf(terms, along, shape.domain().dimension());
    return axis < 0
        ? new double[0]
        : plan.grid.map(grid -> grid.panels(axis).edges()).orElse(new double[0]);
  }

  /** The axis on which an integral's variable is itself the coordinate of its fields; else -1. */
  static int axisOf(NonlocalTerms terms, Nonlocal.Along along, int dimension) {
    if (along.variable() < dimension) {
      return along.variable();
    }
    return terms.reached(List.of(along.formula())).stream()
        .filter(term -> terms.isTerm(term) && terms.get(term) instanceof Nonlocal.At)
        .mapToInt(term -> terms.get(term).limits().indexOf(new Coordinate(along.variable())))
        .max()
        .orElse(-1);
  }

  private Rows rows(
      FieldTerm standIn, double[][] columns, Optional<Rows.Origin> origin, boolean fixed) {
    double[][] points = Arrays.copyOf(columns, shape.domain().dimension());
    Lazy<BiFunction<Fields, FieldTerm, double[]>> sampler =
        new Lazy<>(
            () -> {
              if (plan.grid.isEmpty()
                  || points[0].length <= (fixed ? plan.grid.get().size() : FEW_POINTS)) {
                requireAtMost(MAX_TABULATED, points[0].length, standIn);
                return direct(points, !(fixed && points[0].length == 1));
              }
              UnaryOperator<double[]> interpolator = plan.grid.get().interpolator(points);
              return (fields, term) -> interpolator.apply(fields.at(term, nodes.get()));
            });
    return new Rows(
        columns, new double[0][], origin, (fields, term) -> sampler.get().apply(fields, term));
  }

  /** NaN outside the domain. The reader has checked a single fixed point against the cuts. */
  private BiFunction<Fields, FieldTerm, double[]> direct(double[][] points, boolean checkCuts) {
    BitSet outside = new BitSet();
    double[][] placed = new double[points.length][points[0].length];
    for (int index = 0; index < placed.length; index++) {
      Axis axis = shape.domain().axes().get(index);
      for (int i = 0; i < placed[index].length; i++) {
        double x = Panels.placed(axis, points[index][i]);
        outside.set(i, outside.get(i) || Double.isNaN(x));
        placed[index][i] = Double.isNaN(x) ? axis.low() : x;
      }
    }
    if (checkCuts && !shape.isBox()) {
      BitSet cut = shape.inside(placed);
      cut.flip(0, placed[0].length);
      outside.or(cut);
    }
    Places places = new Places(placed);
    return (fields, term) -> {
      double[] values = fields.at(term, places).clone();
      outside.stream().forEach(i -> values[i] = Double.NaN);
      return values;
    };
  }

  private void requireAtMost(int limit, double points, FieldTerm standIn) {
    if (points > limit) {
      throw new RunEnded(
          RunEnded.Reason.OUT_OF_MEMORY,
          "the integral on line %d needs more than %d points in all; raise solver.tolerance, or write it as a differential equation for one more field"
              .formatted(terms.place(standIn).line(), limit));
    }
  }
}
