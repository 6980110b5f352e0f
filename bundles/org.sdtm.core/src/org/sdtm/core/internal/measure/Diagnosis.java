package org.sdtm.core.internal.measure;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.posed.FieldValues;
import org.sdtm.core.internal.posed.WellPosedness;
import org.sdtm.core.product.Sampler;

/** Asks what the state that a pass has reached says about the problem itself. */
public final class Diagnosis {
  private Diagnosis() {}

  /** The greatest factor by which an evolving field's largest value has grown. */
  public static double growth(Run run, Expansion before, Expansion after, Quadrature nodes) {
    return IntStream.range(0, run.problem().fields().size())
        .filter(field -> run.problem().timeOrder(field) > 0)
        .mapToDouble(field -> peak(after, field, nodes) / peak(before, field, nodes))
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }

  private static double peak(Expansion state, int field, Quadrature nodes) {
    return Arrays.stream(nodes.values(state.basis(), state.coefficients()[field]))
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  public static Optional<String> of(Run run, double time, Expansion state) {
    FieldValues values =
        (term, coordinates) -> {
          if (term.timeOrder() > 0) {
            return Optional.empty();
          }
          return Optional.of(
              Sampler.of(state.basis(), coordinates, term.derivative(), run.algebra())
                  .values(state.coefficients()[term.field()]));
        };
    return WellPosedness.diagnose(run.localProblem(), time, values);
  }
}
