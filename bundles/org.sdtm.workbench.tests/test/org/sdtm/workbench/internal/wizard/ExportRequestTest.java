package org.sdtm.workbench.internal.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.junit.jupiter.api.Test;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.Result;
import org.sdtm.results.ResultWriter;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class ExportRequestTest extends WorkbenchCase {
  private List<String> notes(Path source) {
    try (Result result = Result.open(source, Extensions.installed())) {
      return new ExportRequest(
              source,
              source.resolveSibling("out.csv"),
              List.of(),
              List.of("0"),
              List.of("3"),
              List.of(),
              Optional.empty())
          .write(result, new NullProgressMonitor());
    }
  }

  @Test
  void onlyARunThatDidNotEndWellGetsANote() throws Exception {
    Path file = Workspace.path(solved("heat.sdtm", HEAT));
    assertEquals(List.of(), notes(file));
    Problem unstable =
        new ProblemReader(Extensions.installed())
            .parse(HEAT, "heat.toml", List.of("equations=['u_t = 10*u^2']"));
    try (ResultWriter writer = ResultWriter.create(file, unstable, true)) {
      new Solver(Extensions.installed(), DenseAlgebra.fastest())
          .solve(unstable, writer, RunObserver.SILENT);
    }
    assertTrue(notes(file).getFirst().startsWith("its run did not end well: "));
  }
}
