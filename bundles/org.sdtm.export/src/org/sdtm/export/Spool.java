package org.sdtm.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdtm.results.Quantity;

/**
 * The arrays of an export, one after another as little-endian doubles in a temporary file.
 * Evaluation gives all quantities of a row together, and the formats want one array at a time.
 */
final class Spool implements Closeable {
  private static final int LONGEST_TEXT = 4000;

  private final Export export;
  private final Sampling sampling;
  private final FileChannel file;
  private final VariableNames names;
  private final List<Dimension> dimensions;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Quantity, Variable> ofQuantity = new LinkedHashMap<>();
  private final Map<Variable, double[]> coordinates = new HashMap<>();

  /** Lays the arrays out in a file beside the given one, which {@link #fill} then computes. */
  Spool(Export export, Sampling sampling, Path beside, Format format, Consumer<String> notes)
      throws IOException {
    this.export = export;
    this.sampling = sampling;
    names = new VariableNames(format);
    dimensions = new ArrayList<>(sampling.dimensions());
    List<String> others = addCoordinates();
    for (Quantity quantity : export.quantities()) {
      Map<String, String> attributes =
          new TreeMap<>(Map.of("long_name", shortened(quantity.text())));
      if (!others.isEmpty() && quantity.variesInSpace()) {
        attributes.put("coordinates", String.join(" ", others));
      }
      String name = names.take(quantity.name());
      if (!name.equals(quantity.name())) {
        notes.accept(
            "'"
                + quantity.name()
                + "' is saved as "
                + name
                + "; to choose, write NAME = "
                + quantity.text());
      }
      ofQuantity.put(
          quantity,
          add(
              name,
              dimensions.subList(
                  sampling.firstShown(), quantity.variesInSpace() ? dimensions.size() : 1),
              attributes));
    }
    file =
        FileChannel.open(
            beside.resolveSibling(beside.getFileName() + ".values"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Returns the names of those that are not the scale of a dimension. */
  private List<String> addCoordinates() {
    List<String> others = new ArrayList<>();
    List<Sampling.Column> columns = sampling.columns();
    for (Sampling.Column column : columns.subList(sampling.firstShown(), columns.size())) {
      String name = names.take(column.name());
      if (dimensions.get(column.dimension()).name().equals(column.name())) {
        dimensions.set(column.dimension(), new Dimension(name, column.values().length));
      } else {
        others.add(name);
      }
      coordinates.put(
          add(name, List.of(dimensions.get(column.dimension())), Map.of()), column.values());
    }
    if (!others.isEmpty()) {
      Dimension point = dimensions.getLast();
      coordinates.put(
          add(names.take(point.name()), List.of(point), Map.of()),
          IntStream.range(0, point.size()).asDoubleStream().toArray());
    }
    return others;
  }

  private Variable add(String name, List<Dimension> dimensions, Map<String, String> attributes) {
    variables.add(new Variable(name, dimensions, attributes, bytes()));
    return variables.getLast();
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
  }

  /** The coordinates, and then the quantities. */
  List<Variable> variables() {
    return variables;
  }

  Map<Quantity, Variable> quantities() {
    return ofQuantity;
  }

  List<Dimension> dimensions() {
    return dimensions.subList(sampling.firstShown(), dimensions.size());
  }

  /** What describes the whole file. */
  Map<String, String> attributes() {
    return new TreeMap<>(
        Map.of("title", shortened(export.result().problem().title()), "source", "SDTM Workbench"));
  }

  long bytes() {
    return variables.isEmpty() ? 0 : variables.getLast().offset() + variables.getLast().bytes();
  }

  /** Refuses arrays that a format cannot hold, before any work is done. */
  void limit(int gibibytes, String format) {
    if (variables.stream()
        .anyMatch(variable -> variable.bytes() > ((long) gibibytes << 30) - 1024)) {
      throw Choices.fault(
          "--output",
          format
              + " holds arrays of up to "
              + gibibytes
              + " GiB; take fewer points or times, or write .h5 or .npz");
    }
  }

  void fill() throws IOException {
    for (Map.Entry<Variable, double[]> coordinate : coordinates.entrySet()) {
      put(coordinate.getKey(), 0, coordinate.getValue());
    }
    List<Quantity> varying = new ArrayList<>();
    List<Variable> targets = new ArrayList<>();
    for (Map.Entry<Quantity, Variable> each : ofQuantity.entrySet()) {
      if (each.getKey().variesInSpace()) {
        varying.add(each.getKey());
        targets.add(each.getValue());
      } else {
        put(each.getValue(), 0, export.overTime(each.getKey()));
      }
    }
    if (!varying.isEmpty()) {
      export.evaluate(
          varying,
          sampling,
          (first, _, values) -> {
            for (int q = 0; q < values.length; q++) {
              put(targets.get(q), first, values[q]);
            }
          });
    }
  }

  private void put(Variable variable, long first, double[] values) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    while (bytes.hasRemaining()) {
      file.write(bytes, variable.offset() + first * Double.BYTES + bytes.position());
    }
  }

  double[] read(Variable variable, long first, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, variable.offset() + first * Double.BYTES + bytes.position()) < 0) {
        throw new IOException("its temporary file was cut short");
      }
    }
    double[] values = new double[count];
    bytes.flip().asDoubleBuffer().get(values);
    return values;
  }

  void copy(Variable variable, ByteOrder order, OutputStream out) throws IOException {
    long count = variable.bytes() / Double.BYTES;
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16).order(order);
    for (long first = 0; first < count; first += bytes.capacity() / Double.BYTES) {
      double[] values =
          read(variable, first, (int) Math.min(bytes.capacity() / Double.BYTES, count - first));
      bytes.asDoubleBuffer().put(values);
      out.write(bytes.array(), 0, values.length * Double.BYTES);
    }
  }

  /** An array's bytes, which stay on the disk, for as long as the arena is open. */
  ByteBuffer map(Variable variable, Arena arena) throws IOException {
    return file.map(FileChannel.MapMode.READ_ONLY, variable.offset(), variable.bytes(), arena)
        .asByteBuffer()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
