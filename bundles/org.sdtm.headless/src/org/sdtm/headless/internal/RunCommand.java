package org.sdtm.headless.internal;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.problem.Problem;
import org.sdtm.reference.Reference;
import org.sdtm.results.Result;
import org.sdtm.results.ResultWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Solve a problem and save the result.")
final class RunCommand implements Subcommand {
  private static final String NOTHING_SAVED = "Nothing was saved.";

  @Mixin ProblemArguments input = new ProblemArguments();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "RESULT",
      description = "Where to save. Default: the problem's name with .sdtm, in this folder.")
  @Nullable
  Path output;

  @Option(names = "--force", description = "Replace an earlier result. Other files never are.")
  boolean force;

  @Option(
      names = "--resume",
      description = "Go on from the result, if there is one; also to a later time.end.")
  boolean resume;

  @Option(
      names = "--reference",
      description =
          "Measure the error against a Fourier solver; for periodic problems in 1D and 2D.")
  boolean againstReference;

  @Override
  public int execute(Console console) {
    Extensions extensions = Extensions.installed();
    Problem problem = input.read(extensions, console);
    Path path = output != null ? output : input.nameEndingIn(".sdtm");
    if (resume && force) {
      console.error("--resume keeps the result and --force replaces it; give one of them");
      return ExitCode.BAD_INPUT;
    }
    try (StopSignal signal = new StopSignal();
        ResultWriter writer =
            signal.acquire(
                () ->
                    resume
                        ? ResultWriter.resume(path, problem, extensions)
                        : ResultWriter.create(path, problem, force),
                overdue -> abandon(console, overdue, path))) {
      writer.damage().ifPresent(damage -> console.warning(path + ": " + damage));
      Optional<Outcome> done =
          writer
              .earlierOutcome()
              .filter(each -> each.status() == Status.COMPLETE && !each.toleranceMissed());
      if (done.isPresent()) {
        console.say(
            path
                + " is complete already. Error estimate: "
                + Text.estimate(done.get().errorEstimate()));
        return ExitCode.DONE;
      }
      if (resume && writer.resumption().isEmpty() && writer.damage().isEmpty()) {
        console.note("there is no " + path + " to resume, so the run starts at the beginning");
      }
      if (againstReference
          && writer.resumption().filter(each -> !each.shorterSpans().isEmpty()).isPresent()) {
        console.error("--reference needs evenly spaced saved times, which an extended run lacks");
        return ExitCode.BAD_INPUT;
      }
      Solver solver = new Solver(extensions, Environment.algebra());
      Optional<Reference> reference = Optional.empty();
      if (againstReference) {
        // A mistake in the settings should not wait for the reference.
        solver.check(problem);
        reference = Optional.of(ReferenceRun.solve(console, problem, signal::received));
        writer.note(ReferenceRun.note(reference.get()));
      }
      ProgressDisplay progress =
          new ProgressDisplay(console, signal::received, () -> System.nanoTime() / 1e9);
      Outcome outcome =
          solver.solve(
              problem,
              writer,
              progress,
              reference.<KnownAnswer>map(each -> each).or(() -> KnownAnswer.exact(problem)));
      if (problem.eigen().isPresent() && outcome.status() == Status.COMPLETE) {
        try (Result result = Result.open(path, extensions)) {
          ModeList.lines(result).forEach(line -> console.say("Mode " + line));
        }
      }
      return report(console, outcome, reference, path, writer.hasSaved());
    } catch (CancellationException stopped) {
      console.say("Interrupted while computing the reference. Nothing was saved.");
      return ExitCode.FAILED;
    }
  }

  /** For a stop that the solver does not hear in time, as during a long factorization. */
  private static void abandon(Console console, ResultWriter writer, Path path) {
    try {
      writer.release();
    } catch (UncheckedIOException fault) {
      console.error(String.valueOf(fault.getMessage()));
    }
    console.say("Interrupted. " + (writer.hasSaved() ? savedIn(path) : NOTHING_SAVED));
  }

  /** Ends the run with a summary, and returns the exit code. */
  static int report(
      Console console, Outcome outcome, Optional<Reference> reference, Path path, boolean saved) {
    String effort = Text.count(outcome.steps(), "step") + " in " + Text.duration(outcome.seconds());
    String savedPart = saved ? savedIn(path) : NOTHING_SAVED;
    return switch (outcome.status()) {
      case COMPLETE -> {
        console.say("Solved with " + effort + ".");
        reportErrors(console, outcome, reference);
        console.say("Saved in " + path);
        if (outcome.toleranceMissed()) {
          console.warning(outcome.message());
        }
        yield outcome.toleranceMissed() ? ExitCode.TOLERANCE_MISSED : ExitCode.DONE;
      }
      case INTERRUPTED -> {
        console.say("Interrupted after " + effort + ": " + outcome.message());
        console.say(savedPart + (saved ? "; --resume goes on from there" : ""));
        yield outcome.toleranceMissed() ? ExitCode.TOLERANCE_MISSED : ExitCode.FAILED;
      }
      case FAILED -> {
        console.error(outcome.message());
        console.say("Failed after " + effort + ". " + savedPart);
        yield ExitCode.FAILED;
      }
    };
  }

  private static String savedIn(Path path) {
    return "The saved states are in " + path;
  }

  private static void reportErrors(
      Console console, Outcome outcome, Optional<Reference> reference) {
    console.say("Error estimate: " + Text.estimate(outcome.errorEstimate()));
    if (!outcome.errors().isEmpty()) {
      reference.ifPresentOrElse(
          each -> ReferenceRun.report(console, each, outcome.errors()),
          () -> console.say("Error against [exact]: " + Text.errors(outcome.errors())));
    }
  }
}
