package org.sdtm.results.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.TimeSpan;

/**
 * What one scan of a result finds: the small records, and where the large ones are.
 *
 * @param plugins the plug-in of each kind of basis in the file
 * @param shorterSpans the time spans before each extension
 * @param follows for a later pass, the answer as it stood when the pass began
 * @param length where the last sound record ends
 * @param damage for users, if the rest of the file is lost. There is then no outcome, since what is
 *     lost may have changed it
 */
public record Contents(
    String problem,
    Settings settings,
    Optional<Outcome> outcome,
    List<String> notes,
    SortedMap<String, String> plugins,
    double[] times,
    long[] stateOffsets,
    long[] redrawOffsets,
    List<Stretch> stretches,
    List<TimeSpan> shorterSpans,
    Optional<Long> checkpointOffset,
    Optional<Mark> follows,
    long length,
    Optional<String> damage) {

  private static final String READ_UP_TO = ". It is read up to t = ";

  /** The states from {@code from} up to {@code to}, which share the basis at this offset. */
  public record Stretch(int from, int to, long basisOffset, int functions) {}

  public static Contents scan(EntryReader file) throws IOException {
    Scanner scanner = new Scanner();
    return scanner.contents(file.scan(scanner));
  }

  /** With the times negated, and the states in the reverse order. */
  Contents mirrored() {
    int count = times.length;
    return new Contents(
        problem,
        settings,
        outcome,
        notes,
        plugins,
        IntStream.range(0, count).mapToDouble(i -> 0 - times[count - 1 - i]).toArray(),
        IntStream.range(0, count).mapToLong(i -> stateOffsets[count - 1 - i]).toArray(),
        redrawOffsets,
        stretches.reversed().stream()
            .map(
                each ->
                    new Stretch(
                        count - each.to, count - each.from, each.basisOffset, each.functions))
            .toList(),
        shorterSpans,
        checkpointOffset,
        follows,
        length,
        damage.map(
            text ->
                text.replace(READ_UP_TO + times[count - 1], READ_UP_TO + (0 - times[count - 1]))));
  }

  /** The stretch that holds a state. */
  public Stretch stretchOf(int state) {
    int low = 0;
    int high = stretches.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).to > state) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return stretches.get(low);
  }

  private static final class Scanner implements EntryReader.Visitor {
    private final List<String> notes = new ArrayList<>();
    private final SortedMap<String, String> plugins = new TreeMap<>();
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final LongStream.Builder stateOffsets = LongStream.builder();
    private final LongStream.Builder redrawOffsets = LongStream.builder();
    private final List<Stretch> stretches = new ArrayList<>();
    private String problem = "";
    private Settings settings = new Settings(Map.of());
    private Optional<Outcome> outcome = Optional.empty();
    private List<TimeSpan> shorterSpans = List.of();
    private Optional<Long> checkpointOffset = Optional.empty();
    private Optional<Mark> follows = Optional.empty();
    private int states;
    private double lastTime = Double.NEGATIVE_INFINITY;

    @Override
    public void visit(long offset, Entry entry) throws IOException {
      switch (entry.kind()) {
        case Entry.PROBLEM -> {
          problem = Codec.text(entry);
          shorterSpans = Codec.shorterSpans(entry);
          // A resumed run begins with this.
          outcome = Optional.empty();
        }
        case Entry.CHECKPOINT -> checkpointOffset = Optional.of(offset);
        case Entry.LINK -> follows = Optional.of(Codec.mark(entry));
        case Entry.SETTINGS -> settings = Codec.settings(entry);
        case Entry.BASIS -> addBasis(offset, Codec.basis(entry));
        case Entry.STATE -> addState(offset, Codec.time(entry));
        case Entry.REDRAW -> redrawOffsets.add(offset);
        case Entry.NOTE -> notes.add(Codec.text(entry));
        case Entry.OUTCOME -> outcome = Optional.of(Codec.outcome(entry));
        default -> {
          // Later versions may add kinds without raising the format.
        }
      }
    }

    private void addBasis(long offset, SavedBasis basis) {
      plugins.put(basis.kind(), basis.plugin());
      stretches.add(new Stretch(states, states, offset, basis.size()));
    }

    private void addState(long offset, double time) throws FormatException {
      if (stretches.isEmpty() || !(time > lastTime)) {
        throw FormatException.damaged("the state at t = " + time + " is out of order");
      }
      Stretch last = stretches.removeLast();
      stretches.add(new Stretch(last.from, ++states, last.basisOffset, last.functions));
      times.add(time);
      stateOffsets.add(offset);
      lastTime = time;
      // The run went on, so an earlier outcome no longer tells how it ended.
      outcome = Optional.empty();
    }

    Contents contents(EntryReader.Extent extent) throws FormatException {
      Optional<String> damage = extent.damage();
      if (states == 0 && damage.isPresent()) {
        throw FormatException.damaged(damage.get() + ", and no state can be read");
      }
      if (problem.isEmpty() || states == 0) {
        throw FormatException.damaged("it has no " + (problem.isEmpty() ? "problem" : "state"));
      }
      return new Contents(
          problem,
          settings,
          damage.isPresent() ? Optional.empty() : outcome,
          List.copyOf(notes),
          plugins,
          times.build().toArray(),
          stateOffsets.build().toArray(),
          redrawOffsets.build().toArray(),
          stretches.stream().filter(stretch -> stretch.to > stretch.from).toList(),
          shorterSpans,
          checkpointOffset,
          follows,
          extent.length(),
          damage.map(this::describe));
    }

    private String describe(String damage) {
      return FormatException.describeDamage(damage) + READ_UP_TO + lastTime;
    }
  }
}
