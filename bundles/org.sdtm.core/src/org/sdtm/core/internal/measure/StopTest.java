package org.sdtm.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.points.PointKind;
import org.sdtm.core.internal.setup.StopCondition;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.formula.BoundKernel;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/**
 * Tells whether {@code time.stop} holds at a state. Each pass sums its integrals by another rule.
 */
public final class StopTest {
  /**
   * On a box, by dimension: the cells along an axis in the first pass, and the gain of each pass.
   */
  private static final int[] CELLS = {0, 67, 7, 2};

  private static final int[] MORE_CELLS = {0, 46, 3, 1};

  /** Gauss points in a cell, along each axis. */
  private static final int NODES = 8;

  /** On a shape, or in more axes: Sobol points for each pass so far. */
  private static final int POINTS = 4096;

  /**
   * Later passes keep the size of this one's rule, whose tables already rival those of the basis.
   */
  private static final int LAST_GROWTH = 6;

  private final Run run;
  private final StopCondition condition;
  private final List<Sum> sums = new ArrayList<>();
  private final Sum test;

  public StopTest(Run run, StopCondition condition, int pass) {
    this.run = run;
    this.condition = condition;
    Lazy<PointSet> rule = new Lazy<>(() -> rule(pass));
    Lazy<Probes> shared = new Lazy<>(() -> probes(rule.get().coordinates()));
    for (StopCondition.Reduction reduction : condition.reductions()) {
      sums.add(
          reduction
              .point()
              .map(
                  point ->
                      new Sum(
                          reduction.formula(),
                          probes(
                              point.stream().map(x -> new double[] {x}).toArray(double[][]::new)),
                          new double[] {1}))
              .orElseGet(() -> new Sum(reduction.formula(), shared.get(), rule.get().weights())));
    }
    test = new Sum(condition.test(), probes(new double[run.dimension()][1]), new double[] {1});
  }

  public boolean holds(double time, Expansion state) {
    double fileTime = Words.fileTime(run.problem(), time);
    double[] reduced = new double[sums.size()];
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] = sums.get(i).at(fileTime, state, reduced);
      if (!Double.isFinite(reduced[i])) {
        throw new StepFailedException("a value in time.stop is not finite");
      }
    }
    return test.at(fileTime, state, reduced) > 0;
  }

  /**
   * @throws org.sdtm.problem.BadInputException if it holds at the start
   */
  public void requireOpen(double time, Expansion start) {
    if (holds(time, start)) {
      throw condition.fault("holds at the start already, so there is nothing to solve");
    }
  }

  private Probes probes(double[][] coordinates) {
    return new Probes(coordinates, new double[0][], run.algebra());
  }

  /** Its weights sum to the volume. */
  private PointSet rule(int pass) {
    int growth = pass <= LAST_GROWTH ? pass - 1 : LAST_GROWTH - pass % 2;
    List<Axis> axes = run.problem().domain().axes();
    if (!run.shape().isBox() || axes.size() >= CELLS.length) {
      return inBox(run.shape().hull(), POINTS * (growth + 1), pass);
    }
    int side = NODES * (CELLS[axes.size()] + growth * MORE_CELLS[axes.size()]);
    GaussRule gauss = GaussRule.legendre(NODES);
    double[] nodes = gauss.nodes();
    double[] shares = gauss.weights();
    double[] weights = new double[(int) Math.pow(side, axes.size())];
    Arrays.fill(weights, 1);
    double[][] points = new double[axes.size()][weights.length];
    for (int axis = 0, stride = 1; axis < points.length; axis++, stride *= side) {
      double cell = axes.get(axis).length() * NODES / side;
      for (int i = 0; i < weights.length; i++) {
        int node = i / stride % side;
        points[axis][i] =
            axes.get(axis).low()
                + cell * (Math.floorDiv(node, NODES) + (1 + nodes[node % NODES]) / 2);
        weights[i] *= cell * shares[node % NODES] / 2;
      }
    }
    return new PointSet(points, weights);
  }

  /**
   * The share of the points that falls inside gives the volume, so that passes differ in it too.
   */
  private PointSet inBox(List<Axis> box, int count, long seed) {
    double[][] all = PointKind.SOBOL.spread(box, count, new SplittableRandom(seed)).coordinates();
    BitSet inside = run.shape().inside(all);
    double[] weights = new double[inside.cardinality()];
    Arrays.fill(
        weights, box.stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b) / all[0].length);
    return new PointSet(
        Arrays.stream(all)
            .map(axis -> inside.stream().mapToDouble(i -> axis[i]).toArray())
            .toArray(double[][]::new),
        weights);
  }

  /** A formula, summed over weighted points. */
  private final class Sum {
    private final List<FieldTerm> terms;
    private final BoundKernel kernel;
    private final Probes probes;
    private final double[] weights;

    Sum(Expr formula, Probes probes, double[] weights) {
      this.probes = probes;
      this.weights = weights;
      terms = List.copyOf(Formulas.fieldTerms(formula));
      kernel = Kernel.compile(List.of(formula), terms).bind(probes.coordinates, new double[0][]);
    }

    double at(double time, Expansion state, double[] reduced) {
      int fields = run.problem().fields().size();
      double[][] inputs = new double[terms.size()][weights.length];
      for (int i = 0; i < inputs.length; i++) {
        FieldTerm term = terms.get(i);
        if (term.field() < fields) {
          inputs[i] = probes.values(state, term);
        } else if (term.derivative().order() == 0) {
          Arrays.fill(inputs[i], reduced[term.field() - fields]);
        }
      }
      double[][] values = new double[1][weights.length];
      kernel.evaluate(time, inputs, values);
      return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * values[0][i]).sum();
    }
  }
}
