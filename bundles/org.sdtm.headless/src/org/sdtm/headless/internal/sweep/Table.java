package org.sdtm.headless.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.headless.internal.sweep.Standing.State;

/** The summary of a sweep: a row for each case. */
public final class Table {
  static final List<String> FIGURES =
      List.of("status", "error_estimate", "error", "steps", "seconds");

  /** Only in a table where some case has it, so that sweeps of version 0.1.0 keep their columns. */
  static final String CONFIRMED = "confirmed_until";

  private final Folder folder;
  private final Plan plan;
  private final Extensions extensions;
  private final Map<String, Standing> standings = new HashMap<>();

  /** Asks Slurm first, so that a task that ends meanwhile is not taken for interrupted. */
  public Table(Folder folder, Plan plan, Extensions extensions) throws IOException {
    this.folder = folder;
    this.plan = plan;
    this.extensions = extensions;
    Map<String, State> withSlurm = new HashMap<>();
    Slurm.tasks(plan).forEach(task -> withSlurm.putAll(unfinished(folder, task)));
    Map<String, Path> outputs = SlurmTasks.outputs(folder, plan);
    for (Case each : plan.cases()) {
      if (withSlurm.containsKey(each.name())) {
        standings.put(each.name(), Standing.bare(withSlurm.get(each.name()), ""));
      } else {
        Standing standing = update(each);
        if (outputs.containsKey(each.name())) {
          standings.put(each.name(), standing.afterTask(outputs.get(each.name())));
        }
      }
    }
  }

  /** The cases that a task has yet to finish. It is at the last one that has a log. */
  private static Map<String, State> unfinished(Folder folder, Slurm.Task task) {
    Map<String, State> states = new HashMap<>();
    for (String name : task.cases().reversed()) {
      if (task.started()
          && (name.equals(task.cases().getFirst())
              || Files.exists(folder.resolve(Case.logFile(name))))) {
        states.put(name, State.RUNNING);
        break;
      }
      states.put(name, State.QUEUED);
    }
    return states;
  }

  /** Looks at a case again. */
  public Standing update(Case each) throws IOException {
    Standing standing = Standing.of(folder, each, plan.quantities(), extensions);
    standings.put(each.name(), standing);
    return standing;
  }

  /** How many cases are in each state that any is in. */
  public Map<State, Integer> counts() {
    Map<State, Integer> counts = new EnumMap<>(State.class);
    standings.values().forEach(standing -> counts.merge(standing.state(), 1, Integer::sum));
    return counts;
  }

  public void save() throws IOException {
    folder.write(Folder.TABLE, String.join("\n", lines()) + "\n");
  }

  /** As CSV, with the header. */
  public List<String> lines() {
    List<String> header = new ArrayList<>(List.of("case"));
    header.addAll(plan.keys());
    header.addAll(FIGURES);
    plan.quantities().forEach(column -> header.add(column.name()));
    boolean confirms = standings.values().stream().anyMatch(each -> !confirmed(each).isEmpty());
    if (confirms) {
      header.add(CONFIRMED);
    }
    header.add("message");
    List<String> lines = new ArrayList<>(List.of(line(header)));
    plan.cases()
        .forEach(each -> lines.add(line(cells(each, standings.get(each.name()), confirms))));
    return lines;
  }

  private List<String> cells(Case each, Standing standing, boolean confirms) {
    List<String> cells = new ArrayList<>(List.of(each.name()));
    plan.keys().forEach(key -> cells.add(each.values().getOrDefault(key, "")));
    cells.add(standing.state().word());
    Optional<Outcome> outcome = standing.outcome();
    cells.add(outcome.map(end -> number(end.errorEstimate().orElse(Double.NaN))).orElse(""));
    // That of a run which did not reach the end would look better than it is.
    cells.add(
        outcome
            .filter(end -> end.status() == Status.COMPLETE)
            .flatMap(end -> end.errors().values().stream().max(Double::compare))
            .map(Table::number)
            .orElse(""));
    cells.add(outcome.map(end -> Long.toString(end.steps())).orElse(""));
    cells.add(outcome.map(end -> number(Math.rint(1000 * end.seconds()) / 1000)).orElse(""));
    for (int i = 0; i < plan.quantities().size(); i++) {
      cells.add(i < standing.quantities().size() ? number(standing.quantities().get(i)) : "");
    }
    if (confirms) {
      cells.add(confirmed(standing));
    }
    cells.add(standing.message());
    return cells;
  }

  private static String confirmed(Standing standing) {
    return standing
        .outcome()
        .map(end -> number(end.confirmedUntil().orElse(Double.NaN)))
        .orElse("");
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  private static String line(List<String> cells) {
    return cells.stream().map(Table::cell).collect(Collectors.joining(","));
  }

  private static String cell(String text) {
    boolean formula =
        text.matches("(?s)[-+=@\\t\\r].*") && !text.matches("[-+][\\d.]+([eE][-+]?\\d+)?");
    String safe = formula ? "'" + text : text;
    return safe.matches("(?s).*[,\"\\r\\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
