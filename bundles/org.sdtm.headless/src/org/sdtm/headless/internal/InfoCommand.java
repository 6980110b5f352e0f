package org.sdtm.headless.internal;

import static org.sdtm.headless.internal.ProblemOutline.printRow;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.TimeSpan;
import org.sdtm.results.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Describe a result: its status, error and settings.")
final class InfoCommand implements Subcommand {
  @Parameters(paramLabel = "RESULT", description = "A result saved by 'sdtm run'.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print JSON, for scripts.")
  boolean json;

  @Option(names = "--pinned", description = "Print a problem file that pins the run's settings.")
  boolean pinned;

  @Override
  public int execute(Console console) {
    if (json && pinned) {
      console.error("--json and --pinned cannot be given together");
      return ExitCode.BAD_INPUT;
    }
    try (Result result = ResultFiles.open(console, file, Extensions.installed())) {
      if (pinned) {
        console.print(result.pinnedProblem().strip());
      } else if (json) {
        GsonBuilder gson = new GsonBuilder().serializeNulls().disableHtmlEscaping();
        console.print(gson.setPrettyPrinting().create().toJson(result.summary()));
      } else {
        describe(console, result);
      }
    }
    return ExitCode.DONE;
  }

  private static void describe(Console console, Result result) {
    ProblemOutline.print(console, result.problem());
    boolean missed = result.outcome().filter(Outcome::toleranceMissed).isPresent();
    String status =
        missed && result.status() == Status.COMPLETE
            ? "reached the end, but missed the tolerance"
            : result.status().name().toLowerCase(Locale.ROOT);
    String unfinished = result.damage().orElse("it was killed or is still going");
    String why = result.outcome().map(Outcome::message).orElse(unfinished);
    printRow(console, "Status", List.of(why.isEmpty() ? status : status + ": " + why));
    String reached = Text.number(result.reached());
    printRow(console, "Modes", ModeList.lines(result));
    printRow(
        console,
        "Saved",
        List.of(
            result.problem().eigen().isPresent()
                ? Text.count(result.stateCount(), "mode")
                : result.problem().time().steady()
                    ? "the steady state"
                    : Text.count(result.stateCount(), "state") + ", to t = " + reached));
    result.stoppedAt().ifPresent(time -> printRow(console, "Stopped", List.of("at t = " + time)));
    result.outcome().ifPresent(outcome -> describe(console, outcome, result.problem().time()));
    result
        .settings()
        .tables()
        .forEach((name, table) -> printRow(console, "[" + name + "]", List.of(inline(table))));
    printRow(console, "Notes", result.notes());
  }

  private static void describe(Console console, Outcome outcome, TimeSpan span) {
    printRow(
        console, "Steps", List.of(outcome.steps() + " in " + Text.duration(outcome.seconds())));
    printRow(console, "Error estimate", List.of(Text.estimate(outcome.errorEstimate())));
    outcome
        .confirmedUntil()
        .ifPresent(time -> printRow(console, "Confirmed", List.of(confirmed(time, span))));
    if (!outcome.errors().isEmpty()) {
      printRow(console, "Error", List.of(Text.errors(outcome.errors())));
    }
  }

  private static String confirmed(double time, TimeSpan span) {
    if (time == span.start()) {
      return "at no time after the start";
    }
    return "until t = " + Text.number(time) + (time == span.end() ? ", the end" : "");
  }

  private static String inline(Map<String, Object> table) {
    return table.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + " = "
                    + (entry.getValue() instanceof Double real
                        ? Text.number(real)
                        : entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
