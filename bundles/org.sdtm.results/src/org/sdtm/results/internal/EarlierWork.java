package org.sdtm.results.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdtm.core.run.Checkpoint;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Resumption;
import org.sdtm.core.run.SavedPass;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;

/** A result that a run goes on from, and the draft that was left beside it. */
public record EarlierWork(Store answer, Optional<Store> draft, boolean extended)
    implements AutoCloseable {

  /**
   * What a resumed run finds.
   *
   * @param work absent if there is no result, or damage has left no state in it
   */
  public record Found(Optional<EarlierWork> work, Optional<DamagedFile> damaged) {
    public static final Found NOTHING = new Found(Optional.empty(), Optional.empty());
  }

  /**
   * Opens both, and writes nothing.
   *
   * @throws BadInputException if the result cannot be read, or is that of another problem
   */
  public static Found find(Path result, Path draft, Problem problem, Extensions extensions) {
    if (!Files.exists(result)) {
      return Found.NOTHING;
    }
    Store answer;
    try {
      answer = Store.scan(result, extensions);
    } catch (IOException e) {
      if (e instanceof FormatException fault && fault.isDamage()) {
        String damage = String.valueOf(fault.getMessage());
        return new Found(Optional.empty(), Optional.of(DamagedFile.at(result, damage)));
      }
      throw Failures.reading(result, e);
    }
    return new Found(
        Optional.of(open(result, answer, draft, problem, extensions)),
        answer.contents().damage().map(damage -> DamagedFile.at(result, damage)));
  }

  private static EarlierWork open(
      Path result, Store answer, Path draft, Problem problem, Extensions extensions) {
    try {
      List<String> changes = Changes.between(answer.problem(), problem);
      if (!changes.isEmpty()) {
        throw Failures.at(
            result,
            "cannot resume, as the problem has changed: "
                + String.join("; ", changes)
                + ". Only a later time.end, with its time.outputs, and solver.max_seconds may"
                + " differ; --force starts anew");
      }
      // Fails now, with nothing written yet, if the plug-in of the basis is gone.
      answer.basis(answer.contents().stretches().getLast());
      boolean extended = Changes.goesFurther(problem, answer.problem());
      return new EarlierWork(answer, openDraft(draft, answer, extensions), extended);
    } catch (RuntimeException e) {
      answer.close();
      throw e;
    }
  }

  /**
   * A draft only costs its pass again if it cannot be read, was begun beside another result, or has
   * been compared with states that the result has lost.
   */
  private static Optional<Store> openDraft(Path path, Store answer, Extensions extensions) {
    if (!Files.exists(path) || answer.contents().damage().isPresent()) {
      return Optional.empty();
    }
    try {
      Store draft = Store.open(path, extensions);
      if (draft.contents().follows().filter(answer::passes).isPresent()
          && !Changes.goesFurther(draft.problem(), answer.problem())) {
        return Optional.of(draft);
      }
      draft.close();
      return Optional.empty();
    } catch (BadInputException _) {
      return Optional.empty();
    }
  }

  public Resumption resumption() {
    List<TimeSpan> shorter = new ArrayList<>(answer.contents().shorterSpans());
    if (extended) {
      shorter.add(answer.problem().time());
    }
    double seconds = answer.contents().outcome().map(Outcome::seconds).orElse(0.0);
    for (Store store : List.of(answer, draft.orElse(answer))) {
      seconds = Math.max(seconds, store.checkpoint().map(Checkpoint::seconds).orElse(0.0));
    }
    return new Resumption(List.copyOf(shorter), new Held(answer), draft.map(Held::new), seconds);
  }

  @Override
  public void close() {
    try {
      draft.ifPresent(Store::close);
    } finally {
      answer.close();
    }
  }

  private record Held(Store store) implements SavedPass {
    @Override
    public Optional<Checkpoint> checkpoint() {
      return store.checkpoint();
    }

    @Override
    public Optional<Stored> at(double time) {
      int index = Arrays.binarySearch(store.contents().times(), time);
      return index < 0
          ? Optional.empty()
          : Optional.of(
              new Stored(store.basis(store.contents().stretchOf(index)), store.state(index)));
    }
  }
}
