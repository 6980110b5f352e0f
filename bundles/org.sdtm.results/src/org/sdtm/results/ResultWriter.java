package org.sdtm.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.run.BasisRecord;
import org.sdtm.core.run.Checkpoint;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.Resumption;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Settings;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.Problem;
import org.sdtm.results.internal.Codec;
import org.sdtm.results.internal.DamagedFile;
import org.sdtm.results.internal.Destination;
import org.sdtm.results.internal.EarlierWork;
import org.sdtm.results.internal.Entry;
import org.sdtm.results.internal.Failures;
import org.sdtm.results.internal.PassFile;
import org.sdtm.results.internal.Store;

/**
 * Saves a run as it goes. Each pass starts as a hidden draft beside the result and is renamed into
 * its place once it is the answer and has a state. Until then an earlier result stays as it is.
 * Closed without {@link #finish}, the result reads as interrupted, and a draft stays if a resumed
 * run could go on from it.
 */
public final class ResultWriter implements Recorder, AutoCloseable {
  private final Path path;
  private Problem problem;
  private final Destination destination;
  private final Optional<EarlierWork> earlier;
  private final Optional<DamagedFile> damaged;
  private final Optional<Resumption> resumption;
  private final Set<String> notes = new LinkedHashSet<>();
  private PassFile current;
  private boolean currentIsAnswer = true;
  private volatile @Nullable PassFile published;

  /** Whether the draft is that of the earlier run, and has not been taken up or dropped. */
  private boolean draftWaits;

  /** A resumed result is left as it is until the run has passed its checks, and writes. */
  private boolean untouched;

  private boolean released;

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }

  private ResultWriter(Path path, Problem problem, Destination destination, EarlierWork.Found found)
      throws IOException {
    this.path = path;
    this.problem = problem;
    this.destination = destination;
    earlier = found.work();
    damaged = found.damaged();
    resumption = earlier.map(EarlierWork::resumption);
    untouched = earlier.isPresent() || damaged.isPresent();
    if (earlier.isEmpty()) {
      current = newPass();
      return;
    }
    Store answer = earlier.get().answer();
    notes.addAll(answer.contents().notes());
    current = new PassFile(destination.reopenResult(answer.contents().length()), answer);
    published = current;
    draftWaits = earlier.get().draft().isPresent();
  }

  /**
   * Claims the path for one run. Call it before solving.
   *
   * @param force whether a result that is there may be replaced; nothing else ever is
   * @throws org.sdtm.problem.BadInputException if the path is taken, is being written by another
   *     run, or cannot be written
   * @throws UncheckedIOException if the disk is full
   */
  public static ResultWriter create(Path path, Problem problem, boolean force) {
    return open(path, problem, force, Optional.empty());
  }

  /**
   * As {@link #create}, for a run that goes on from the result at the path if there is one. From a
   * damaged result it takes the records before the damage, and keeps a copy of the file.
   *
   * @throws org.sdtm.problem.BadInputException also if that result's problem differs otherwise than
   *     by an earlier end
   */
  public static ResultWriter resume(Path path, Problem problem, Extensions extensions) {
    return open(path, problem, true, Optional.of(extensions));
  }

  private static ResultWriter open(
      Path path, Problem problem, boolean force, Optional<Extensions> resuming) {
    Destination destination;
    try {
      destination = Destination.claim(path, force);
    } catch (IOException e) {
      throw Failures.at(path, Failures.writing(e));
    }
    EarlierWork.Found found = EarlierWork.Found.NOTHING;
    try {
      try {
        if (resuming.isPresent()) {
          found = EarlierWork.find(path, destination.draft(), problem, resuming.get());
        }
        return new ResultWriter(path, problem, destination, found);
      } catch (IOException | RuntimeException e) {
        found.work().ifPresent(EarlierWork::close);
        destination.close();
        throw e;
      }
    } catch (IOException e) {
      throw Failures.unwritable(path, e);
    }
  }

  /** Whether the path holds this run's result. It does not if the run ended before any state. */
  public boolean hasSaved() {
    return published != null;
  }

  /** What users must be told if the result that is resumed is damaged. */
  public Optional<String> damage() {
    return damaged.map(DamagedFile::note);
  }

  /** How the result that is resumed ended, unless its run was killed or its span is extended. */
  public Optional<Outcome> earlierOutcome() {
    return earlier
        .filter(work -> !work.extended())
        .flatMap(work -> work.answer().contents().outcome());
  }

  @Override
  public Optional<Resumption> resumption() {
    return resumption;
  }

  @Override
  public synchronized void problem(Problem next) {
    problem = next;
  }

  @Override
  public void settings(Settings settings) {
    write(() -> current.file().append(Codec.encode(settings)));
  }

  @Override
  public synchronized void basis(BasisRecord basis) {
    current.basis(basis);
  }

  @Override
  public void state(SavedState state) {
    write(
        () -> {
          current.state(state, problem.fields().size());
          publishIfReady();
        });
  }

  @Override
  public void redraw(Redraw redraw) {
    write(() -> current.redraw(redraw));
  }

  @Override
  public void checkpoint(Checkpoint checkpoint) {
    write(() -> current.checkpoint(checkpoint));
  }

  @Override
  public void note(String text) {
    write(
        () -> {
          notes.add(text);
          answerOrDraft().notes(notes);
          current.notes(notes);
        });
  }

  @Override
  public void passStarted() {
    write(
        () -> {
          dropDraft();
          current = newPass();
          currentIsAnswer = false;
        });
  }

  @Override
  public void passResumed() {
    write(
        () -> {
          Store draft = earlier.orElseThrow().draft().orElseThrow();
          current = new PassFile(destination.reopenDraft(draft.contents().length()), draft);
          currentIsAnswer = false;
          draftWaits = false;
          current.file().settle();
          current.append(problemRecords());
          current.notes(notes);
        });
  }

  @Override
  public void passDropped() {
    write(this::dropDraft);
  }

  @Override
  public void passKept() {
    write(
        () -> {
          currentIsAnswer = true;
          publishIfReady();
        });
  }

  @Override
  public void finish(Outcome outcome) {
    write(
        () -> {
          // First, since on a full disk that may make room for the outcome.
          if (outcome.status() != Status.INTERRUPTED || outcome.toleranceMissed()) {
            dropDraft();
          }
          PassFile answer = published;
          if (answer != null) {
            answer.file().appendSynced(Codec.encode(outcome));
            answer.file().settle();
          }
        });
  }

  /**
   * As {@link #close}, for another thread when the process is about to end. The solver may still be
   * reading the earlier work, so that stays open; whatever it writes from now on fails.
   */
  public synchronized void release() {
    if (!released) {
      released = true;
      try {
        closeFiles();
      } catch (IOException e) {
        throw Failures.unwritable(path, e);
      }
    }
  }

  /** Gives the path up, and removes the lock and a draft that is of no more use. */
  @Override
  public void close() {
    try {
      release();
    } finally {
      earlier.ifPresent(EarlierWork::close);
    }
  }

  private void closeFiles() throws IOException {
    try (destination;
        PassFile answer = answerOrDraft();
        PassFile last = current) {
      if (!draftWaits && (last == answer || !last.resumable())) {
        destination.discardDraft();
      }
    }
  }

  private PassFile answerOrDraft() {
    PassFile answer = published;
    return answer == null ? current : answer;
  }

  private List<Entry> problemRecords() {
    return List.of(
        Codec.encode(problem, resumption.map(Resumption::shorterSpans).orElse(List.of())));
  }

  private PassFile newPass() throws IOException {
    List<Entry> first = new ArrayList<>(problemRecords());
    PassFile answer = published;
    if (answer != null) {
      first.add(Codec.encode(answer.file().mark()));
    }
    PassFile pass = new PassFile(destination.newDraft());
    try {
      pass.append(first);
      pass.notes(notes);
      return pass;
    } catch (IOException e) {
      pass.close();
      destination.discardDraft();
      throw e;
    }
  }

  private void dropDraft() throws IOException {
    if (current != published) {
      current.close();
      current = answerOrDraft();
    }
    draftWaits = false;
    destination.discardDraft();
  }

  private void publishIfReady() throws IOException {
    PassFile replaced = published;
    if (current == replaced || !currentIsAnswer || !current.hasState()) {
      return;
    }
    // On the disk before the rename, or a power cut could lose both the old and the new.
    current.file().settle();
    if (replaced != null) {
      // Windows renames in one step only if nobody has the target open.
      replaced.close();
    }
    destination.publishDraft();
    published = current;
  }

  private void takeUpEarlierFile() throws IOException {
    if (damaged.isPresent()) {
      damaged.get().keep();
      notes.add(damaged.get().note());
    }
    if (earlier.isPresent()) {
      current.file().settle();
      current.append(problemRecords());
    }
    current.notes(notes);
  }

  private synchronized void write(Writing writing) {
    try {
      if (released) {
        throw new IOException("the run has been stopped");
      }
      if (untouched) {
        takeUpEarlierFile();
        untouched = false;
      }
      writing.run();
    } catch (IOException e) {
      throw Failures.unwritable(path, e);
    }
  }
}
