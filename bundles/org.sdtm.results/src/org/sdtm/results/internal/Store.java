package org.sdtm.results.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.run.Checkpoint;
import org.sdtm.core.run.Contribution;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.internal.Contents.Stretch;

/** An open result file, whose states and bases are read when they are asked for. */
public final class Store implements AutoCloseable {
  private final Path path;
  private final EntryReader file;
  private final Extensions extensions;
  private final Contents contents;
  private final Problem problem;
  private final boolean mirrored;
  private volatile @Nullable Restored lastBasis;

  private record Restored(long offset, Basis basis) {}

  @FunctionalInterface
  private interface Decoder<T> {
    T decode(Entry entry) throws FormatException;
  }

  private Store(Path path, EntryReader file, Extensions extensions) throws IOException {
    this.path = path;
    this.file = file;
    this.extensions = extensions;
    contents = Contents.scan(file);
    mirrored = false;
    problem = new ProblemReader(extensions).parseSaved(contents.problem(), path + " (its problem)");
  }

  /** The states of a backward run in the order of the problem's own time. */
  private Store(Store stored) {
    path = stored.path;
    file = stored.file;
    extensions = stored.extensions;
    problem = stored.problem;
    contents = stored.contents.mirrored();
    mirrored = true;
  }

  /** For readers. A run that is solved backward saves minus its times, so that they increase. */
  public Store inOwnTime() {
    return problem.time().backward() ? new Store(this) : this;
  }

  /** The index of the state that the run began with. */
  public int firstState() {
    return mirrored ? contents.times().length - 1 : 0;
  }

  /** The index of the state that the run saved last. */
  public int lastState() {
    return contents.times().length - 1 - firstState();
  }

  public static Store open(Path path, Extensions extensions) {
    // Opening a pipe would wait for ever.
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw Failures.at(
          path, Files.isDirectory(path) ? "a folder, not a result file" : "not a result file");
    }
    try {
      return scan(path, extensions);
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }

  static Store scan(Path path, Extensions extensions) throws IOException {
    EntryReader file = EntryReader.open(path);
    try {
      return new Store(path, file, extensions);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  public Contents contents() {
    return contents;
  }

  public Problem problem() {
    return problem;
  }

  public SavedState state(int index) {
    int functions = contents.stretchOf(index).functions();
    int fields = problem.fields().size();
    SavedState state =
        read(contents.stateOffsets()[index], entry -> Codec.state(entry, fields, functions));
    return mirrored
        ? new SavedState(0 - state.time(), state.coefficients(), state.measures())
        : state;
  }

  public List<Redraw> redraws() {
    List<Redraw> redraws = new ArrayList<>();
    for (long offset : contents.redrawOffsets()) {
      Redraw redraw = read(offset, Codec::redraw);
      redraws.add(
          mirrored
              ? new Redraw(
                  0 - redraw.time(), redraw.fitError(), redraw.weightRange(), redraw.rank())
              : redraw);
    }
    return redraws;
  }

  double lastRedrawTime() {
    long[] offsets = contents.redrawOffsets();
    return offsets.length == 0
        ? Double.NEGATIVE_INFINITY
        : read(offsets[offsets.length - 1], Codec::redraw).time();
  }

  Optional<Checkpoint> checkpoint() {
    return contents.checkpointOffset().map(offset -> read(offset, Codec::checkpoint));
  }

  /** Whether the file once ended at this mark. */
  boolean passes(Mark mark) {
    try {
      return file.passes(mark);
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }

  public Basis basis(Stretch stretch) {
    Restored last = lastBasis;
    if (last == null || last.offset != stretch.basisOffset()) {
      last =
          new Restored(stretch.basisOffset(), restore(read(stretch.basisOffset(), Codec::basis)));
      lastBasis = last;
    }
    return last.basis;
  }

  private Basis restore(SavedBasis saved) {
    BasisKind kind = contribution(saved).create();
    Basis basis;
    try {
      basis = kind.restore(problem.domain(), saved.arrays());
    } catch (IllegalArgumentException e) {
      throw unrestorable(saved, String.valueOf(e.getMessage()));
    }
    if (basis.size() != saved.size()) {
      throw unrestorable(saved, "it has " + basis.size() + " functions, not " + saved.size());
    }
    return basis instanceof CellBasis cells ? cells.in(problem) : basis;
  }

  /** The plug-in must match too: another may give the same id and arrays another meaning. */
  private Contribution<BasisKind> contribution(SavedBasis saved) {
    for (Contribution<BasisKind> each : extensions.bases()) {
      if (each.id().equals(saved.kind()) && each.plugin().equals(saved.plugin())) {
        return each;
      }
    }
    throw Failures.at(
        path,
        "the result needs the basis '"
            + saved.kind()
            + "' of the plug-in "
            + saved.plugin()
            + ", which is not installed");
  }

  private BadInputException unrestorable(SavedBasis saved, String why) {
    return Failures.at(
        path,
        "the plug-in "
            + saved.plugin()
            + " cannot rebuild the basis '"
            + saved.kind()
            + "': "
            + why);
  }

  private <T> T read(long offset, Decoder<T> decoder) {
    try {
      return decoder.decode(file.read(offset));
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }
}
