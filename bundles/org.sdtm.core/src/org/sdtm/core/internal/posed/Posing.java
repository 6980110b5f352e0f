package org.sdtm.core.internal.posed;

import java.util.List;
import java.util.Optional;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Findings;
import org.sdtm.problem.inspect.Inspection;

/**
 * What {@link WellPosedness} says of a problem.
 *
 * @param findings those of its text, which take a search
 * @param refusal one that stands unless finite volumes take the problem
 * @param whole the parts whose conditions are more than the waves take in
 */
public record Posing(
    Findings findings,
    List<String> notes,
    Optional<BadInputException> refusal,
    List<BoundaryPart> whole) {
  /**
   * Checks a problem.
   *
   * @throws BadInputException if no method could take it
   */
  public static Posing of(Problem problem) {
    Findings findings = Inspection.of(problem).findings();
    Optional<BadInputException> fronts =
        findings.fronts().isEmpty()
            ? Optional.empty()
            : Optional.of(new BadInputException(findings.fronts()));
    try {
      return new Posing(
          findings, WellPosedness.check(problem, findings, List.of()), fronts, List.of());
    } catch (BadInputException refusal) {
      List<BoundaryPart> whole = WholeStates.in(problem);
      if (whole.isEmpty()) {
        throw refusal;
      }
      try {
        return new Posing(
            findings, WellPosedness.check(problem, findings, whole), Optional.of(refusal), whole);
      } catch (BadInputException still) {
        // The first knows of conditions that stand on the wrong side.
        throw refusal;
      }
    }
  }
}
