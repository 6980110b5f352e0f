package org.sdtm.core.internal.volumes.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.form.Calculus;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/** Says that the flux of a density along an axis is a factor times another variable. */
public record MassFlux(int axis, int density, int momentum, double factor) {
  /** Far over the rounding of a flux. */
  private static final double EQUAL = 1e-9;

  /**
   * Those of a system. They are found by values, as formulas such as {@code h*(m/h)} are not
   * simplified.
   *
   * @param samples points of the domain, as {@code [axis][point]}
   */
  static List<MassFlux> of(HyperbolicForm form, double[][] samples, double time) {
    int count = form.count();
    SplittableRandom random = new SplittableRandom(0);
    double[][] states = new double[count][];
    Arrays.setAll(states, _ -> random.doubles(samples[0].length, 1, 2).toArray());
    List<MassFlux> found = new ArrayList<>();
    for (int axis = 0; axis < samples.length; axis++) {
      for (int density = 0; density < count; density++) {
        Expr flux = form.flux(axis, density);
        if (form.floor(density) == 0 || Formulas.dependsOnTime(flux)) {
          continue;
        }
        double[][] values = new double[1][samples[0].length];
        Kernel.compile(List.of(flux), IntStream.range(0, count).mapToObj(Calculus::value).toList())
            .bind(samples, new double[0][])
            .evaluate(time, states, values);
        for (int momentum = 0; momentum < count; momentum++) {
          if (momentum != density && isProportional(values[0], states[momentum])) {
            found.add(new MassFlux(axis, density, momentum, values[0][0] / states[momentum][0]));
          }
        }
      }
    }
    return found;
  }

  private static boolean isProportional(double[] values, double[] to) {
    double factor = values[0] / to[0];
    return IntStream.range(0, to.length)
        .allMatch(at -> Math.abs(values[at] / to[at] - factor) < EQUAL * Math.abs(factor));
  }
}
