package org.sdtm.studies;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sdtm.core.run.Contribution;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;

/** A problem whose {@code solver} and {@code basis} tables are being changed. */
public final class Variation {
  private final Problem problem;
  private final Extensions extensions;
  private final Map<String, Object> solver;
  private final Map<String, Object> basis;

  Variation(Problem problem, Extensions extensions) {
    this.problem = problem;
    this.extensions = extensions;
    solver = new TreeMap<>(problem.solver().values());
    basis = new TreeMap<>(problem.basis().values());
  }

  /** Pins the run at this step. */
  public Variation step(double step) {
    solver.remove("tolerance");
    solver.remove("max_seconds");
    return solver("dt", step);
  }

  /** Changes the integrator, and drops the options that only others read. */
  public Variation integrator(String id) {
    dropForeignOptions(solver, extensions.integrators(), id);
    return solver("integrator", id);
  }

  /** Changes the kind of basis, and drops the options that only others read. */
  public Variation kind(String id) {
    dropForeignOptions(basis, extensions.bases(), id);
    return basis("kind", id);
  }

  public Variation solver(String key, Object value) {
    solver.put(key, value);
    return this;
  }

  public Variation basis(String key, Object value) {
    basis.put(key, value);
    return this;
  }

  /** The changed problem, with further overrides as {@code --set} takes them. */
  public Problem build(String... overrides) {
    String text = problem.textWith(Map.of("solver", solver, "basis", basis));
    return new ProblemReader(extensions).parse(text, problem.location().file(), List.of(overrides));
  }

  private static <T> void dropForeignOptions(
      Map<String, Object> table, List<Contribution<T>> installed, String id) {
    Set<String> foreign = new HashSet<>();
    Set<String> own = new HashSet<>();
    for (Contribution<T> each : installed) {
      each.options().forEach(option -> (each.id().equals(id) ? own : foreign).add(option.key()));
    }
    foreign.removeAll(own);
    table.keySet().removeAll(foreign);
  }
}
