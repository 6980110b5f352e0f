package org.sdtm.export;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.results.Evaluator;
import org.sdtm.results.OutputFile;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Quantities of a result at some times and points. It is evaluated a block of rows at a time. */
public final class Export {
  /** Rows of one block that share a point share its table of the basis. */
  private static final int NUMBERS_A_BLOCK = 1 << 21;

  /** Clipping checks once for each cell, and this many take some hundredths of a second. */
  private static final int CHECKS_A_REPORT = 1024;

  /** Takes rows, each part as {@code [column][row]}. */
  @FunctionalInterface
  interface Sink {
    void accept(long first, double[][] places, double[][] values) throws IOException;
  }

  private final Result result;
  private final List<Quantity> quantities;
  private final Sampling sampling;
  private final Evaluator evaluator;
  private final DoubleConsumer progress;
  private final List<String> notes = new ArrayList<>();
  private long checks;

  /**
   * Checks the choices, and evaluates nothing yet.
   *
   * @param progress is told the share that is done, and may throw to cancel
   */
  public Export(
      Result result, List<Quantity> quantities, Sampling sampling, DoubleConsumer progress) {
    this.result = result;
    this.quantities = List.copyOf(quantities);
    this.sampling = sampling;
    this.progress = progress;
    evaluator = result.evaluator();
    sampling.warnings().forEach(warning -> notes.add(warning.toString()));
    Set<String> taken = new HashSet<>();
    sampling.columns().forEach(column -> taken.add(column.name()));
    for (Quantity quantity : quantities) {
      if (!taken.add(quantity.name())) {
        throw new BadInputException(
            quantity.place(),
            "there would be two columns '"
                + quantity.name()
                + "'; give this one another name, as in NAME = "
                + quantity.text());
      }
    }
  }

  /** Reads formulas, each perhaps with a name, into real components; none stands for the fields. */
  public static List<Quantity> quantities(Problem problem, List<String> texts) {
    return texts.isEmpty()
        ? Quantity.fields(problem)
        : texts.stream()
            .flatMap(
                text ->
                    Quantity.components(
                        problem,
                        text,
                        new Location("--value " + text.replaceAll("\\s+", " "), 0, 0))
                        .stream())
            .toList();
  }

  /** Gives the lines of a CSV table. */
  public void print(Consumer<CharSequence> lines) {
    try {
      CsvRows.write(this, lines::accept);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Writes the format that the name ends in. */
  public void write(Path file) {
    Format format = Format.of(file);
    if (sampling.rows() == 0 && format != Format.CSV) {
      throw Choices.fault("--at", "the file has no rows");
    }
    OutputFile.write(file, draft -> write(format, draft, file));
    if (format == Format.PVD) {
      // Only now, as the earlier collection named them until it was replaced.
      try {
        VtkSeries.deleteGridsFrom(sampling.columns().getFirst().values().length, file);
      } catch (IOException | UncheckedIOException cause) {
        notes.add("the grids of an earlier export could not all be deleted: " + cause.getMessage());
      }
    }
  }

  private void write(Format format, Path draft, Path file) throws IOException {
    long needed = sampling.rows() * quantities.size() * (format == Format.CSV ? 4 : 16);
    long free = Files.getFileStore(draft).getUsableSpace();
    if (free > 0 && needed > free) {
      throw new IOException(
          "it needs "
              + (needed >> 20)
              + " MB of the disk, and "
              + (free >> 20)
              + " MB are free; take fewer points or times");
    }
    if (format == Format.CSV) {
      try (BufferedWriter out = Files.newBufferedWriter(draft)) {
        CsvRows.write(this, line -> out.append(line).append('\n'));
      }
      return;
    }
    if (format == Format.PVD) {
      VtkMesh mesh = VtkMesh.of(this, notes::add);
      try (Spool spool = new Spool(this, mesh.sampling(), draft, format, notes::add);
          OutputStream out = buffered(draft)) {
        new VtkSeries(mesh, spool).write(file, out);
      }
      return;
    }
    try (Spool spool = new Spool(this, sampling, draft, format, notes::add);
        OutputStream out = buffered(draft)) {
      switch (format) {
        case NPZ -> NpzFile.write(spool, out);
        case MAT -> MatlabFile.write(spool, out);
        case NC -> NetcdfFile.write(spool, out);
        default -> Hdf5File.write(spool, out);
      }
    }
  }

  private static OutputStream buffered(Path file) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
  }

  /** For work that comes before the first value. */
  void checkCancelled() {
    if (checks++ % CHECKS_A_REPORT == 0) {
      progress.accept(0);
    }
  }

  /** What users should be told after printing or writing. */
  public List<String> notes() {
    Stream<String> outside = sampling.isGrid() ? Stream.of() : evaluator.outsideNote().stream();
    return Stream.concat(Stream.concat(notes.stream(), outside), evaluator.notes().stream())
        .toList();
  }

  Result result() {
    return result;
  }

  List<Quantity> quantities() {
    return quantities;
  }

  Sampling sampling() {
    return sampling;
  }

  /** Evaluates some of the quantities at every row, in order. There is at least one block. */
  void evaluate(List<Quantity> some, Sampling at, Sink sink) throws IOException {
    int rows = Math.max(1024, NUMBERS_A_BLOCK / (some.size() + at.columns().size()));
    long first = 0;
    do {
      progress.accept((double) first / Math.max(1, at.rows()));
      double[][] places = at.block(first, (int) Math.min(rows, at.rows() - first));
      long start = first;
      IntFunction<Location> where = row -> at.place(start + row);
      double[][] values =
          at.hasPoints()
              ? evaluator.at(some, places[0], Arrays.copyOfRange(places, 1, places.length), where)
              : evaluator.at(some, places[0], where);
      sink.accept(first, places, values);
      first += rows;
    } while (first < at.rows());
  }

  /** A quantity that does not vary in space, along the first dimension. */
  double[] overTime(Quantity quantity) {
    return evaluator
        .at(List.of(quantity), sampling.columns().getFirst().values(), _ -> quantity.place())[0];
  }
}
