package org.sdtm.core.internal.march;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.setup.SolverKeys;
import org.sdtm.core.run.Settings;

/** The settings tables as a pass uses them. */
public final class UsedSettings {
  private UsedSettings() {}

  static Settings of(Run run, PassPlan plan, Settings space) {
    Map<String, Object> stepping = new LinkedHashMap<>();
    stepping.put("integrator", run.configuration().integrator().id());
    if (!plan.controlled()) {
      stepping.put("dt", plan.step());
    }
    stepping.putAll(run.configuration().scheme().settings());
    return with(run, stepping, space);
  }

  public static Settings ofSteady(Run run, Settings space) {
    return with(
        run, SolverKeys.zeroMean(run.problem()) ? Map.of("zero_mean", true) : Map.of(), space);
  }

  private static Settings with(Run run, Map<String, Object> method, Settings space) {
    Configuration configuration = run.configuration();
    SolverKeys keys = configuration.solver();
    Map<String, Object> solver = new LinkedHashMap<>();
    keys.tolerance().ifPresent(tolerance -> solver.put("tolerance", tolerance));
    solver.putAll(method);
    solver.putAll(space.tables().get("solver"));
    solver.put("seed", keys.seed());
    Map<String, Object> basis = new LinkedHashMap<>();
    basis.put("kind", configuration.basis().id());
    basis.putAll(space.tables().get("basis"));
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
    tables.put("solver", solver);
    tables.put("basis", basis);
    tables.put("points", space.tables().get("points"));
    return new Settings(tables);
  }
}
