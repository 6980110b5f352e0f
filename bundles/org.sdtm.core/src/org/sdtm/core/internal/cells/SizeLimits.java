package org.sdtm.core.internal.cells;

import java.util.Arrays;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.CellKind;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.problem.BadInputException;

/**
 * How many functions the memory, the file and the time budget allow a pass.
 *
 * @param unknowns those of the weak form
 */
record SizeLimits(Run run, Resolution resolution, int unknowns) {
  /** By dimension: the bytes that an unknown takes in tables, matrices and factors. */
  private static final double[] BYTES = {4e3, 12e3, 12e3};

  double functions() {
    return Math.min(
        fitting(),
        Math.min(
            resolution.maxWidth(),
            run.configuration().solver().maxWidth().orElse(Integer.MAX_VALUE)));
  }

  boolean byBudget() {
    return resolution.maxWidth()
        < run.configuration().solver().maxWidth().orElse(Resolution.ANY_WIDTH);
  }

  boolean allow(Cell tree) {
    return tree.leaves().stream()
                .mapToInt(leaf -> Modes.count(run.dimension(), leaf.degree()))
                .sum()
            * run.shape().filled()
        <= functions();
  }

  /** Along each axis, as the file sets them or more for a check. */
  int[] cells(CellKind.Grid grid) {
    return Arrays.stream(grid.cells())
        .map(each -> (int) Math.ceil(resolution.enlargement() * each))
        .toArray();
  }

  /** Ends a check, or refuses the file, if a grid cannot fit in memory. */
  void requireFit(CellKind.Grid grid) {
    double functions =
        Arrays.stream(cells(grid))
            .asDoubleStream()
            .reduce(
                Modes.count(run.dimension(), grid.degree()) * run.shape().filled(),
                (a, b) -> a * b);
    if (functions > fitting()) {
      String cause =
          "these cells have about %s functions, and memory holds %s"
              .formatted(Words.rough(functions), Words.rough(fitting()));
      throw resolution.enlargement() > 1
          ? new RunEnded(RunEnded.Reason.OUT_OF_MEMORY, "for the check, " + cause)
          : new BadInputException(
              run.problem().basis().location("cells"),
              cause + "; make 'cells' or 'degree' smaller");
    }
  }

  private double fitting() {
    return Runtime.getRuntime().maxMemory() / (BYTES[run.dimension() - 1] * unknowns);
  }
}
