package org.sdtm.core.internal.posed;

import java.util.Optional;
import org.sdtm.core.internal.setup.SolverKeys;
import org.sdtm.core.internal.system.Governing;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Formulas;

/** What keeps a steady problem from having one solution. */
final class SteadyFaults {
  private SteadyFaults() {}

  /** For a field that is fixed only up to a constant. That of a pressure has no meaning. */
  static Optional<Diagnostic> freeConstant(Problem problem, int field) {
    if (!problem.time().steady()
        || SolverKeys.zeroMean(problem)
        || new Governing(problem).isMultiplier(field)) {
      return Optional.empty();
    }
    String name = problem.fields().get(field);
    return problem.equations().stream()
        .filter(
            each ->
                Formulas.fieldTerms(each.residual()).stream()
                    .anyMatch(term -> term.field() == field))
        .findFirst()
        .map(
            equation ->
                new Diagnostic(
                    equation.location(),
                    "the steady problem has no unique solution: only derivatives of '%s' occur, so any constant can be added to it; give '%s' a value or a Robin condition on some side, or set zero_mean = true in [solver] for the solution with mean zero"
                        .formatted(name, name)));
  }
}
