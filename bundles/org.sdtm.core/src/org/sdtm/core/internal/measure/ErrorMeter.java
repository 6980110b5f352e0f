package org.sdtm.core.internal.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.setup.InitialState;
import org.sdtm.core.product.Sampler;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.core.run.SavedState;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;

/** Measures saved states against a known answer, at points that were not fitted. */
public final class ErrorMeter {
  /** Means by this many Sobol points are good to about a percent. */
  private static final int POINTS = 4096;

  private final KnownAnswer answer;
  private final Problem problem;
  private final InitialState initial;
  private final List<String> names;
  private final DenseAlgebra algebra;
  private final PointSet points;
  private final double[] squaredErrors;
  private final double[] squaredNorms;
  private @Nullable Basis tabulated;
  private Sampler sampler = _ -> new double[0];

  public ErrorMeter(KnownAnswer answer, Run run) {
    problem = run.problem();
    initial = run.initial();
    this.answer = answer;
    names = answer.fields().stream().map(problem.fields()::get).toList();
    algebra = run.algebra();
    points = run.shape().even(POINTS, 1);
    squaredErrors = new double[names.size()];
    squaredNorms = new double[names.size()];
  }

  /** Adds this state's errors to the totals and to its measures. */
  public void measure(Basis basis, SavedState state) {
    if (basis != tabulated) {
      sampler = Sampler.of(basis, points.coordinates(), Derivative.NONE, algebra);
      tabulated = basis;
    }
    double[][] known = answer.valuesAt(state.time(), points.coordinates());
    for (int i = 0; i < known.length; i++) {
      int field = answer.fields().get(i);
      double[] gaps =
          state.measures().containsKey(SavedState.FROM_FORMULA) && problem.timeOrder(field) > 0
              ? initial.valuesAt(points.coordinates())[field]
              : sampler.values(state.coefficients()[field]);
      for (int point = 0; point < gaps.length; point++) {
        gaps[point] -= known[i][point];
      }
      double error = points.norm(gaps);
      double norm = points.norm(known[i]);
      if (!Double.isFinite(norm)) {
        continue;
      }
      squaredErrors[i] += error * error;
      squaredNorms[i] += norm * norm;
      state
          .measures()
          .put("max_error." + names.get(i), Arrays.stream(gaps).map(Math::abs).max().orElse(0));
      // Either part of a complex field passes through zero as its phase turns.
      norm = otherPart(i) < 0 ? norm : Math.hypot(norm, points.norm(known[otherPart(i)]));
      if (norm > 0) {
        state.measures().put("error." + names.get(i), error / norm);
        state.measures().merge(SavedState.ERROR, error / norm, Math::max);
      }
    }
  }

  /** The index of the imaginary part for a real one, and the reverse; else negative. */
  private int otherPart(int index) {
    String name = names.get(index);
    return name.endsWith(")")
        ? names.indexOf(
            (name.startsWith("real") ? "imag" : "real") + name.substring(name.indexOf('(')))
        : -1;
  }

  /** By field, the relative L2 error over the states so far; none where the answer is zero. */
  public Map<String, Double> totals() {
    Map<String, Double> totals = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (squaredNorms[i] > 0) {
        totals.put(names.get(i), Math.sqrt(squaredErrors[i] / squaredNorms[i]));
      }
    }
    return totals;
  }
}
