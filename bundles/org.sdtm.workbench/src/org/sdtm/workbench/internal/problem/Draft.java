package org.sdtm.workbench.internal.problem;

import java.util.List;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.workbench.internal.support.Faults;

/**
 * A problem's text as an editor has it.
 *
 * @param file with its folder, from which the names of data files count
 */
record Draft(Extensions extensions, String text, String file) {
  Draft with(String other) {
    return new Draft(extensions, other, file);
  }

  Problem read() {
    try {
      return new ProblemReader(extensions).parse(text, file, List.of());
    } catch (BadInputException fault) {
      throw Faults.beside(file, fault);
    }
  }

  /** The reader's messages, without their places. */
  List<String> faults() {
    try {
      read();
      return List.of();
    } catch (BadInputException fault) {
      return fault.diagnostics().stream().map(Diagnostic::message).toList();
    }
  }
}
