package org.sdtm.core.internal.coupled;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sdtm.core.basis.Target;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.nonlocal.TermEvaluator;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;

/**
 * Starts an axis that has no length, where the equations are singular. One implicit Euler step over
 * a short time h gives it the length L = h v(L), with v the speed of its ends once the fields have
 * taken that step. That needs no scale of length, and serves ends that move as t and as its root
 * alike.
 */
final class ThinStart {
  /** Each halves the error in log L, or divides L by {@link #SHRINK}. */
  private static final int MAX_ITERATIONS = 30;

  /** A trial length at which the ends close in is too long, by an unknown factor. */
  private static final double SHRINK = 100;

  /**
   * The length need not be nearer than this factor, as all that it gains in h is an accepted error.
   */
  private static final double MAX_MISS = 1.5;

  private final Coupled coupled;
  private final Split split;
  private final Blocks blocks;
  private final Discretization space;
  private final Scales scales;
  private final Border border;
  private final double[] first;
  private final double[] state;
  private final double time;
  private final Expr length;

  /** The scalars and their rates after the last {@link #grow}. */
  final double[] values;

  final double[] rates;

  /** For a discretization of the local problem that has started, and serves nothing else. */
  ThinStart(
      Coupled coupled,
      Discretization space,
      Scales scales,
      Border border,
      Target initial,
      double[] first) {
    this.coupled = coupled;
    this.space = space;
    this.scales = scales;
    this.border = border;
    this.first = first;
    split = coupled.split;
    blocks = coupled.blocks;
    state = space.project(initial);
    time = split.posed.time().start();
    length = split.moving.orElseThrow().length();
    values = first.clone();
    rates = new double[values.length];
  }

  /** Moves each scalar in an end so that it lengthens the axis by about this much. */
  static void lengthen(Split split, Blocks blocks, double[] values, double amount) {
    Expr length = split.moving.orElseThrow().length();
    for (FieldTerm end : Formulas.fieldTerms(length)) {
      values[blocks.index(end)] +=
          Formulas.partial(length, end) instanceof Constant(double slope) && slope != 0
              ? amount / slope
              : amount;
    }
  }

  /**
   * Finds the scalars after a time, and returns the fields' state.
   *
   * @throws StepFailedException if the axis gains no length
   */
  double[] grow(double step) {
    System.arraycopy(first, 0, values, 0, values.length);
    Arrays.fill(rates, 0);
    lengthen(split, blocks, values, 1);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double present = evaluate(step, values, state).number(length);
      if (!(present > 0)) {
        break;
      }
      double[] fields = stepped(step);
      coupled.rates.solve(() -> evaluate(step, values, fields), values, rates, coupled.algebra);
      double[] next = values.clone();
      moveEnds(next, i -> step * rates[i]);
      double ratio = evaluate(step, next, fields).number(length) / present;
      if (ratio < MAX_MISS && ratio > 1 / MAX_MISS) {
        return fields;
      }
      // The geometric mean of the two lengths, which is right at once where v goes as 1/L.
      double[] before = values.clone();
      moveEnds(
          values,
          i -> ratio > 0 ? step * rates[i] / Math.sqrt(ratio) : (before[i] - first[i]) / SHRINK);
      Arrays.setAll(rates, i -> values[i] == before[i] ? rates[i] : (values[i] - first[i]) / step);
    }
    throw new StepFailedException(
        "the axis has no length, and its ends do not move apart; give it a length in [initial]");
  }

  private void moveEnds(double[] scalars, IntToDoubleFunction distance) {
    for (FieldTerm end : Formulas.fieldTerms(length)) {
      scalars[blocks.index(end)] =
          first[blocks.index(end)] + distance.applyAsDouble(blocks.index(end));
    }
  }

  private double[] stepped(double step) {
    border.feed(border.inputs(evaluate(step, values, state)));
    double[] fields = new EulerSteps(space.system(), step).after(state, time + step);
    for (int unknown = 0; unknown < blocks.local.length; unknown++) {
      scales.resize(unknown, scales.norm(fields, unknown));
    }
    return fields;
  }

  private TermEvaluator.Values evaluate(double step, double[] scalars, double[] fields) {
    double[] rate = new double[fields.length];
    Arrays.setAll(rate, i -> (fields[i] - state[i]) / step);
    return border.evaluator.at(
        time + step,
        border.fields(space, fields, rate, blocks.reader(scalars, rates), coupled.algebra));
  }
}
