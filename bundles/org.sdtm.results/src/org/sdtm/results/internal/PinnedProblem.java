package org.sdtm.results.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;

/** Writes what an automatic run chose as a problem file that pins it. */
public final class PinnedProblem {
  private PinnedProblem() {}

  /**
   * The problem with the settings as used and no tolerance.
   *
   * @param steps the step size at each saved time, NaN where there is none
   */
  public static String text(Problem problem, Settings settings, double[] steps) {
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>(settings.tables());
    Map<String, Object> solver = new LinkedHashMap<>(tables.getOrDefault("solver", Map.of()));
    TimeSpan span = problem.time();
    if (span.steady()) {
      // With no step to pin, the run is checked as before.
      solver.putAll(problem.solver().values());
      tables.put("solver", solver);
      return problem.textWith(tables);
    }
    solver.remove("tolerance");
    double interval = Math.abs(span.end() - span.start()) / span.outputs();
    // The shortest of them, as a whole share of the interval between saved times.
    double step = Arrays.stream(steps).filter(each -> each > 0).min().orElse(interval);
    solver.putIfAbsent("dt", interval / Math.ceil(interval / step * (1 - 1e-6)));
    tables.put("solver", solver);
    return problem.textWith(tables);
  }
}
