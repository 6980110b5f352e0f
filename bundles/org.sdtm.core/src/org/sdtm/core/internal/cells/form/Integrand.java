package org.sdtm.core.internal.cells.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/**
 * The formulas that one kind of place adds to the weak form, compiled. Each is to be multiplied by
 * a test function or by one of its derivatives.
 *
 * <p>In the formulas, the unknowns of a face's second side are numbered on from those of the first,
 * and the penalty of each side comes after all of them.
 */
public final class Integrand {
  /**
   * An unknown, or the test functions of its equation.
   *
   * @param kind 0 for the value, or 1 plus the axis of a derivative
   */
  public record Slot(int side, int unknown, int kind, boolean rate) {
    /** Whether the two differ at most in their kind. */
    public boolean sharesFunction(Slot other) {
      return side == other.side && unknown == other.unknown && rate == other.rate;
    }
  }

  /** The derivative of one output by one input, where it is not zero. */
  public record Partial(Slot test, Slot trial) {}

  private final List<Slot> inputs = new ArrayList<>();
  private final List<Slot> outputs = new ArrayList<>();
  private final List<Partial> partials = new ArrayList<>();
  private final List<int[]> blocks;
  private final Kernel values;
  private final Kernel derivatives;
  private final Kernel jumps;
  private final boolean constantJacobian;
  private final boolean dependsOnTime;

  /**
   * Compiles.
   *
   * @param misfits for each unknown, what it misses of continuity or of its conditions
   */
  Integrand(Map<Slot, Expr> formulas, List<Expr> misfits, int unknowns) {
    List<Expr> kept = new ArrayList<>();
    formulas.forEach(
        (slot, formula) -> {
          if (!Formulas.isZero(formula)) {
            outputs.add(slot);
            kept.add(formula);
          }
        });
    List<FieldTerm> terms =
        new ArrayList<>(
            FirstOrderSystem.terms(Stream.concat(kept.stream(), misfits.stream()).toList()));
    terms.removeIf(term -> term.field() >= 2 * unknowns);
    List<Expr> slopes = new ArrayList<>();
    for (FieldTerm term : terms) {
      int[] axes = term.derivative().axes();
      inputs.add(
          new Slot(
              term.field() / unknowns,
              term.field() % unknowns,
              axes.length == 0 ? 0 : 1 + axes[0],
              term.timeOrder() > 0));
      for (int output = 0; output < kept.size(); output++) {
        Expr slope = Formulas.partial(kept.get(output), term);
        if (!Formulas.isZero(slope)) {
          slopes.add(slope);
          partials.add(new Partial(outputs.get(output), inputs.getLast()));
        }
      }
    }
    Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < partials.size(); i++) {
      Slot test = partials.get(i).test;
      Slot trial = partials.get(i).trial;
      groups
          .computeIfAbsent(
              List.of(test.side, test.unknown, trial.side, trial.unknown, trial.rate),
              _ -> new ArrayList<>())
          .add(i);
    }
    blocks =
        groups.values().stream()
            .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    terms.addAll(List.of(penalty(0, unknowns), penalty(1, unknowns)));
    values = Kernel.compile(kept, terms);
    derivatives = Kernel.compile(slopes, terms);
    jumps = Kernel.compile(misfits, terms);
    constantJacobian =
        slopes.stream().noneMatch(Formulas::dependsOnTime)
            && FirstOrderSystem.terms(slopes).stream()
                .allMatch(term -> term.field() >= 2 * unknowns);
    dependsOnTime = kept.stream().anyMatch(Formulas::dependsOnTime);
  }

  static FieldTerm penalty(int side, int unknowns) {
    return Calculus.value(2 * unknowns + side);
  }

  /** What the kernels read, in order; the penalties of the two sides follow. */
  public List<Slot> inputs() {
    return inputs;
  }

  public List<Slot> outputs() {
    return outputs;
  }

  public List<Partial> partials() {
    return partials;
  }

  /** The indices of the partials, in groups that differ only in their kinds. */
  public List<int[]> blocks() {
    return blocks;
  }

  /** Gives the {@link #outputs}. */
  public Kernel values() {
    return values;
  }

  /** Gives the {@link #partials}. */
  public Kernel derivatives() {
    return derivatives;
  }

  /** Gives each unknown's misfit on a face. */
  public Kernel jumps() {
    return jumps;
  }

  public boolean constantJacobian() {
    return constantJacobian;
  }

  public boolean dependsOnTime() {
    return dependsOnTime;
  }
}
