package org.sdtm.results.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sdtm.core.run.BasisRecord;
import org.sdtm.core.run.Checkpoint;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Settings;
import org.sdtm.core.run.Status;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;

/** What a run saves, to records and back. Members that a reader does not know are skipped. */
public final class Codec {
  private static final int REDRAW_NUMBERS = 4;

  private Codec() {}

  private static Entry entry(String kind, Json json, double... numbers) {
    return new Entry(kind, json.text(), numbers);
  }

  /** The names and the box repeat the text, for readers that do not parse problem files. */
  public static Entry encode(Problem problem, List<TimeSpan> shorterSpans) {
    return entry(
        Entry.PROBLEM,
        new Json()
            .with("text", problem.text())
            .with("fields", problem.fields())
            .with("axes", Summary.axes(problem)),
        shorterSpans.stream()
            .flatMapToDouble(span -> DoubleStream.of(span.start(), span.end(), span.outputs()))
            .toArray());
  }

  static List<TimeSpan> shorterSpans(Entry problem) throws FormatException {
    List<TimeSpan> spans = new ArrayList<>();
    for (DoubleBuffer numbers = DoubleBuffer.wrap(problem.numbers()); numbers.hasRemaining(); ) {
      double[] span = take(numbers, 3);
      spans.add(new TimeSpan(span[0], span[1], (int) span[2]));
    }
    return spans;
  }

  public static Entry encode(Settings settings) {
    return entry(Entry.SETTINGS, new Json().with("tables", settings.tables()));
  }

  public static Settings settings(Entry entry) throws FormatException {
    Json saved = Json.parse(entry.json()).get("tables", Json.class);
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
    for (String name : saved.members().keySet()) {
      tables.put(name, saved.get(name, Json.class).plain());
    }
    return new Settings(Collections.unmodifiableMap(tables));
  }

  public static Entry encode(BasisRecord basis) {
    Map<String, double[]> arrays = new TreeMap<>(basis.basis().arrays());
    Json json =
        new Json()
            .with("kind", basis.kind())
            .with("plugin", basis.plugin())
            .with("size", basis.basis().size())
            .with("arrays", layout(arrays));
    return entry(Entry.BASIS, json, joined(arrays.values()));
  }

  public static SavedBasis basis(Entry entry) throws FormatException {
    Json json = Json.parse(entry.json());
    return new SavedBasis(
        json.get("kind", String.class),
        json.get("plugin", String.class),
        json.count("size"),
        arrays(json, entry));
  }

  static Entry encode(Checkpoint checkpoint) {
    Map<String, double[]> arrays = new TreeMap<>(checkpoint.arrays());
    Json json = new Json().with("seconds", checkpoint.seconds()).with("arrays", layout(arrays));
    return entry(Entry.CHECKPOINT, json, joined(arrays.values()));
  }

  static Checkpoint checkpoint(Entry entry) throws FormatException {
    Json json = Json.parse(entry.json());
    return new Checkpoint(json.number("seconds"), arrays(json, entry));
  }

  public static Entry encode(Mark mark) {
    long checksum = Integer.toUnsignedLong(mark.checksum());
    return entry(Entry.LINK, new Json().with("length", mark.length()).with("checksum", checksum));
  }

  static Mark mark(Entry entry) throws FormatException {
    Json json = Json.parse(entry.json());
    return new Mark(json.get("length", Long.class), json.get("checksum", Long.class).intValue());
  }

  private static List<Json> layout(Map<String, double[]> arrays) {
    List<Json> layout = new ArrayList<>();
    arrays.forEach(
        (name, array) -> layout.add(new Json().with("name", name).with("length", array.length)));
    return layout;
  }

  private static Map<String, double[]> arrays(Json json, Entry entry) throws FormatException {
    DoubleBuffer numbers = DoubleBuffer.wrap(entry.numbers());
    Map<String, double[]> arrays = new LinkedHashMap<>();
    for (Json array : json.list("arrays", Json.class)) {
      arrays.put(array.get("name", String.class), take(numbers, array.count("length")));
    }
    return arrays;
  }

  public static Entry encode(SavedState state) {
    Map<String, Double> measures = new TreeMap<>(state.measures());
    List<double[]> parts = new ArrayList<>();
    parts.add(new double[] {state.time()});
    parts.add(measures.values().stream().mapToDouble(value -> value).toArray());
    Collections.addAll(parts, state.coefficients());
    Json json = new Json().with("measures", List.copyOf(measures.keySet()));
    return entry(Entry.STATE, json, joined(parts));
  }

  /** A state's time, without the cost of decoding the rest. */
  public static double time(Entry state) throws FormatException {
    return take(DoubleBuffer.wrap(state.numbers()), 1)[0];
  }

  public static SavedState state(Entry entry, int fields, int functions) throws FormatException {
    DoubleBuffer numbers = DoubleBuffer.wrap(entry.numbers());
    double time = take(numbers, 1)[0];
    Map<String, Double> measures = new LinkedHashMap<>();
    for (String name : Json.parse(entry.json()).list("measures", String.class)) {
      measures.put(name, take(numbers, 1)[0]);
    }
    if (numbers.remaining() != (long) fields * functions) {
      throw FormatException.damaged("the state at t = " + time + " does not fit its basis");
    }
    double[][] coefficients = new double[fields][];
    for (int field = 0; field < fields; field++) {
      coefficients[field] = take(numbers, functions);
    }
    return new SavedState(time, coefficients, Collections.unmodifiableMap(measures));
  }

  public static Entry encode(Redraw redraw) {
    return entry(
        Entry.REDRAW,
        new Json(),
        redraw.time(),
        redraw.fitError(),
        redraw.weightRange(),
        redraw.rank());
  }

  public static Redraw redraw(Entry entry) throws FormatException {
    double[] numbers = take(DoubleBuffer.wrap(entry.numbers()), REDRAW_NUMBERS);
    return new Redraw(numbers[0], numbers[1], numbers[2], (int) numbers[3]);
  }

  public static Entry encodeNote(String text) {
    return entry(Entry.NOTE, new Json().with("text", text));
  }

  /** The text of a problem or a note. */
  public static String text(Entry entry) throws FormatException {
    return Json.parse(entry.json()).get("text", String.class);
  }

  public static Entry encode(Outcome outcome) {
    Json json =
        new Json()
            .with("status", word(outcome.status()))
            .with("message", outcome.message())
            .with("tolerance_missed", outcome.toleranceMissed())
            .with("errors", outcome.errors())
            .with("steps", outcome.steps())
            .with("seconds", outcome.seconds());
    outcome.errorEstimate().ifPresent(estimate -> json.with("error_estimate", estimate));
    outcome.confirmedUntil().ifPresent(time -> json.with("confirmed_until", time));
    return entry(Entry.OUTCOME, json);
  }

  public static Outcome outcome(Entry entry) throws FormatException {
    Json json = Json.parse(entry.json());
    Json saved = json.get("errors", Json.class);
    Map<String, Double> errors = new LinkedHashMap<>();
    for (String field : saved.members().keySet()) {
      errors.put(field, saved.number(field));
    }
    return new Outcome(
        status(json.get("status", String.class)),
        json.get("message", String.class),
        json.get("tolerance_missed", Boolean.class),
        optional(json, "error_estimate"),
        optional(json, "confirmed_until"),
        Collections.unmodifiableMap(errors),
        json.get("steps", Long.class),
        json.number("seconds"));
  }

  private static OptionalDouble optional(Json json, String name) throws FormatException {
    return json.members().containsKey(name)
        ? OptionalDouble.of(json.number(name))
        : OptionalDouble.empty();
  }

  /** A status as the file and the summary spell it. */
  public static String word(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static Status status(String word) throws FormatException {
    for (Status status : Status.values()) {
      if (word(status).equals(word)) {
        return status;
      }
    }
    throw Json.invalid("status");
  }

  private static double[] joined(Collection<double[]> parts) {
    DoubleBuffer all = DoubleBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }

  private static double[] take(DoubleBuffer numbers, int count) throws FormatException {
    if (numbers.remaining() < count) {
      throw FormatException.damaged("a record has too few numbers");
    }
    double[] taken = new double[count];
    numbers.get(taken);
    return taken;
  }
}
