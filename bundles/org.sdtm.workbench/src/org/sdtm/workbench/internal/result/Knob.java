package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Constant;
import org.sdtm.workbench.internal.problem.Statement;
import org.sdtm.workbench.internal.support.Numbers;

/**
 * The positions of a slider for a parameter, around a value. A parameter keeps its sign, as most
 * must, so the slider goes by factors; only around zero does it go by steps.
 */
record Knob(String name, double middle) {
  static final int STEPS = 200;

  /** Enough for neighbouring positions to differ. */
  private static final int DIGITS = 3;

  /** The parameters that are real constants, apart from those that follow from others. */
  static List<Knob> of(Extensions extensions, Problem problem) {
    Map<String, String> parameters = new Statement(extensions, problem.text()).parameters();
    List<Knob> knobs = new ArrayList<>();
    parameters.forEach(
        (name, formula) -> {
          if (Arrays.stream(formula.split("[^\\p{L}\\w]+")).noneMatch(parameters::containsKey)) {
            value(problem, name).ifPresent(value -> knobs.add(new Knob(name, value)));
          }
        });
    return knobs;
  }

  private static OptionalDouble value(Problem problem, String name) {
    try {
      return problem.formula(name, problem.location(), Map.of()) instanceof Constant(double value)
          ? OptionalDouble.of(value)
          : OptionalDouble.empty();
    } catch (BadInputException _) {
      // A vector, or a complex number.
      return OptionalDouble.empty();
    }
  }

  /** From a tenth to ten times the middle, rising to the right; or from -1 to 1. */
  double at(int position) {
    double share = 2.0 * position / STEPS - 1;
    double value = middle == 0 ? share : middle * Math.pow(10, Math.signum(middle) * share);
    return share == 0 ? middle : Double.parseDouble(Numbers.rounded(value, DIGITS));
  }
}
