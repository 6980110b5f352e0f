package org.sdtm.headless.internal.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.results.Evaluator;
import org.sdtm.results.Result;

/**
 * How a case stands. Its result tells, or else its log, so no record of the sweep can be stale.
 *
 * @param quantities none unless the case reached its end; NaN for one that it lacks
 */
public record Standing(
    State state, String message, Optional<Outcome> outcome, List<Double> quantities) {
  static final String ERROR_MARK = "error: ";

  /** The table's status. */
  public enum State {
    COMPLETE,
    TOLERANCE_MISSED,
    FAILED,
    INTERRUPTED,
    RUNNING,
    QUEUED,
    PENDING;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Standing bare(State state, String message) {
    return new Standing(state, message, Optional.empty(), List.of());
  }

  static Standing of(Folder folder, Case each, List<Column> quantities, Extensions extensions)
      throws IOException {
    if (!each.fault().isEmpty()) {
      return bare(State.FAILED, each.fault());
    }
    Path file = folder.resolve(each.resultFile());
    Standing unfinished = bare(State.PENDING, "");
    if (Files.exists(file)) {
      try (Result result = Result.open(file, extensions)) {
        Optional<State> verdict = verdict(result, each);
        if (verdict.isPresent()) {
          return finished(verdict.get(), result, quantities);
        }

        String saved =
            result.problem().time().steady()
                ? "an unchecked state is saved"
                : "saved until t = " + result.reached();
        unfinished = bare(State.INTERRUPTED, result.damage().orElse(saved));
      } catch (BadInputException damaged) {
        return bare(State.FAILED, damaged.diagnostics().getFirst().message());
      }
    }
    return complaint(folder, each).map(text -> bare(State.FAILED, text)).orElse(unfinished);
  }

  /** What the solver has concluded, if it has: solving again would only repeat that. */
  static Optional<State> verdict(Result result, Case each) {
    return result
        .outcome()
        .filter(_ -> result.problem().time().end() == each.end())
        .filter(end -> end.toleranceMissed() || end.status() != Status.INTERRUPTED)
        .map(
            end ->
                end.toleranceMissed()
                    ? State.TOLERANCE_MISSED
                    : end.status() == Status.FAILED ? State.FAILED : State.COMPLETE);
  }

  /** For a case that Slurm no longer has: adds Slurm's last word, if the case is unfinished. */
  Standing afterTask(Path output) throws IOException {
    if (state != State.INTERRUPTED && state != State.PENDING) {
      return this;
    }
    String word =
        lines(output)
            .reduce((_, last) -> last)
            .orElse("its Slurm task was cancelled or could not start");
    return bare(state, message.isEmpty() ? word : message + "; " + word);
  }

  /** The first error of the case's last run. */
  private static Optional<String> complaint(Folder folder, Case each) throws IOException {
    return lines(folder.resolve(each.logFile()))
        .filter(line -> line.startsWith(ERROR_MARK) || line.startsWith("sdtm: "))
        .map(line -> line.substring(line.indexOf(' ') + 1))
        .findFirst();
  }

  private static Stream<String> lines(Path log) throws IOException {
    return Files.exists(log)
        ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8).lines()
        : Stream.empty();
  }

  private static Standing finished(State state, Result result, List<Column> quantities) {
    Outcome outcome = result.outcome().orElseThrow();
    List<String> remarks = new ArrayList<>(List.of(outcome.message()));
    List<Double> values = new ArrayList<>();
    Evaluator evaluator = result.evaluator();
    for (Column column : outcome.status() == Status.COMPLETE ? quantities : List.<Column>of()) {
      try {
        values.add(column.valueIn(result.problem(), evaluator));
      } catch (BadInputException fault) {
        values.add(Double.NaN);
        remarks.add(fault.diagnostics().getFirst().toString());
      }
    }
    remarks.addAll(evaluator.notes());
    remarks.removeIf(String::isEmpty);
    return new Standing(state, String.join("; ", remarks), Optional.of(outcome), values);
  }
}
