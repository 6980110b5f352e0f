package org.sdtm.core.internal.posed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdtm.core.internal.posed.Polynomial.Powers;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;

/** Looks for waves that grow the faster the shorter they are, without bound. */
final class Growth {
  private final Problem problem;
  private final Symbol symbol;
  private final List<double[]> directions;
  private final double[] none;
  private final Set<Frozen> tried = new HashSet<>();

  Growth(Problem problem, Symbol symbol) {
    this.problem = problem;
    this.symbol = symbol;
    directions = Directions.fixed(problem.domain());
    none = new double[problem.domain().dimension()];
  }

  /** The fault at the first sample that has one, whatever the coefficients that are not known. */
  Optional<Diagnostic> find(Samples samples, double time, FieldValues state) {
    List<Frozen> frozen = symbol.freeze(samples, time, state);
    for (int point = 0; point < frozen.size(); point++) {
      Frozen here = frozen.get(point);
      if (here.singular() || !tried.add(here)) {
        continue;
      }
      List<double[]> trials = here.trials();
      List<double[]> candidates = new ArrayList<>(directions);
      candidates.addAll(Directions.extreme(symbol, trials.getFirst(), none.length));
      for (double[] direction : candidates) {
        if (trials.stream().allMatch(trial -> growing(trial, direction).isPresent())) {
          return Optional.of(describe(trials.getFirst(), direction, place(samples, point, time)));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Branch> growing(double[] coefficients, double[] direction) {
    Polynomial determinant = symbol.determinant(coefficients, direction, none);
    // Slopes of coefficients can feign growth slower than the wavenumber.
    Optional<Branch> growing =
        Branch.rates(determinant).stream()
            .filter(rate -> rate.side() > 0 && (rate.exponent() >= 1 || symbol.isUniformFrom(1)))
            .findFirst()
            .or(() -> behindDispersion(determinant));
    return growing.filter(_ -> !isDegenerate(determinant, direction));
  }

  /** Whether a leading coefficient vanishes here, so that freezing it says nothing. */
  private boolean isDegenerate(Polynomial determinant, double[] direction) {
    Polynomial generic = symbol.determinant(symbol.generic(), direction, none);
    return determinant.degree(Powers::time) < generic.degree(Powers::time)
        || determinant.degree(Powers::along) < generic.degree(Powers::along);
  }

  /**
   * Growth under a leading term that only disperses, as in u_t = u_xxx - u_xx. For {@code a s + b =
   * 0}, the real part of s is {@code -Re(b conj(a)) / |a|^2}.
   */
  private Optional<Branch> behindDispersion(Polynomial determinant) {
    if (determinant.degree(Powers::time) != 1) {
      return Optional.empty();
    }
    Map<Powers, Double> terms = determinant.terms();
    Polynomial growth = new Polynomial();
    terms.forEach(
        (a, x) ->
            terms.forEach(
                (b, y) -> {
                  int turns = Math.floorMod(b.along() - a.along(), 4);
                  if (a.time() == 1 && b.time() == 0 && turns % 2 == 0) {
                    growth.plus(new Powers(0, a.along() + b.along(), 0), (turns - 1) * x * y);
                  }
                }));
    int top = growth.degree(Powers::along);
    int exponent = top - 2 * determinant.degree(p -> p.time() == 1 ? p.along() : 0);
    return exponent > 0
            && growth.terms().getOrDefault(new Powers(0, top, 0), 0.0) > 0
            && symbol.isUniformFrom(2)
        ? Optional.of(new Branch(exponent, 1, true))
        : Optional.empty();
  }

  private String place(Samples samples, int point, double time) {
    List<String> parts = new ArrayList<>();
    if (!symbol.isUniformFrom(1)) {
      parts.add(Words.place(problem.domain(), samples.coordinates(), point));
    }
    if (symbol.dependsOnTime() || !symbol.isUniformFrom(1)) {
      parts.add("t = " + Words.time(problem, time));
    }
    return parts.isEmpty() ? "" : " at " + String.join(", ", parts);
  }

  private Diagnostic describe(double[] coefficients, double[] direction, String place) {
    Branch rate = growing(coefficients, direction).orElseThrow();
    boolean single = symbol.block().fields().size() == 1;
    boolean wave = single && problem.timeOrder(symbol.block().fields().getFirst()) == 2;
    String cause;
    if (rate.exponent() == 1) {
      cause =
          wave
              ? "the squared wave speed is negative; check the sign of the second derivative, as in"
                  + " u_tt = u_xx"
              : "the characteristic speeds are complex; check the signs of the terms that couple"
                  + " the fields, or add diffusion";
    } else if (rate.exponent() == 2 && !wave && Inspection.of(problem).isMirrored()) {
      cause =
          "diffusion cannot be undone, and time.end is before time.start; swap them, or check the sign of the diffusion coefficient, which backward in time is as in u_t + u_xx = 0";
    } else if (rate.exponent() == 2 && !wave) {
      cause =
          "diffusion runs backward; check the sign of the diffusion coefficient, as in u_t = u_xx."
              + " For a problem posed at its final time, put time.end before time.start";
    } else if (rate.exponent() == 4 && !wave) {
      cause =
          "the fourth derivative has the sign that amplifies; the one that damps is u_t = -u_xxxx";
    } else if (rate.exponent() == 2) {
      cause = "check the signs of the highest derivatives, as in u_tt = -u_xxxx or u_tt = u_xxt";
    } else {
      cause = "check the signs of the highest derivatives";
    }
    int[] axes = IntStream.range(0, none.length).filter(i -> direction[i] != 0).toArray();
    String along = "";
    if (none.length > 1) {
      along =
          axes.length == 1
              ? " along " + problem.domain().axes().get(axes[0]).name()
              : " oblique to the axes";
    }
    return new Diagnostic(
        symbol.equation(suspect(coefficients, direction)).location(),
        "the problem is ill-posed%s, as ever shorter waves%s grow ever faster: %s"
            .formatted(place, along, cause));
  }

  /** The row whose highest derivatives, with the other sign, end the growth; else the first. */
  private int suspect(double[] coefficients, double[] direction) {
    List<Symbol.Entry> entries = symbol.entries();
    for (Symbol.Entry top :
        entries.stream().sorted(Comparator.comparingInt(e -> -e.order())).toList()) {
      double[] flipped = coefficients.clone();
      for (int index = 0; index < flipped.length; index++) {
        Symbol.Entry entry = entries.get(index);
        flipped[index] *= entry.row() == top.row() && entry.order() == top.order() ? -1 : 1;
      }
      if (growing(flipped, direction).isEmpty()) {
        return top.row();
      }
    }
    return 0;
  }
}
