package org.sdtm.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes HDF5 with dimension scales, which also makes it a NetCDF-4 file. jHDF can neither stream
 * an array nor write the references that name its dimensions.
 *
 * <p>The file is the superblock, a global heap, the root group, a header for each array, and the
 * arrays.
 */
final class Hdf5File {
  private static final int MOST_DIMENSIONS = 32;
  private static final int HEAP = 96;
  private static final int HEAP_BYTES = 4096;
  private static final int ROOT = HEAP + HEAP_BYTES;

  private final Spool spool;

  /** Of each variable's header, and then of the arrays. */
  private final long[] addresses;

  private Hdf5File(Spool spool) {
    this.spool = spool;
    addresses = new long[spool.variables().size() + 1];
  }

  static void write(Spool spool, OutputStream out) throws IOException {
    if (spool.dimensions().size() > MOST_DIMENSIONS) {
      throw Choices.fault(
          "--output",
          "HDF5 holds arrays of up to " + MOST_DIMENSIONS + " dimensions; give points with --at");
    }
    spool.fill();
    Hdf5File file = new Hdf5File(spool);
    // No length depends on an address, so a first pass finds them all.
    file.headers();
    out.write(file.headers().toArray());
    for (Variable variable : spool.variables()) {
      spool.copy(variable, ByteOrder.LITTLE_ENDIAN, out);
    }
  }

  private Bytes headers() {
    Bytes all = superblock().add(heap()).add(root());
    for (int i = 0; i < spool.variables().size(); i++) {
      addresses[i] = all.size();
      all.add(dataset(spool.variables().get(i)));
    }
    addresses[addresses.length - 1] = all.size();
    return all;
  }

  /** Version 0, with addresses and lengths of eight bytes. */
  private Bytes superblock() {
    return Hdf5Messages.bytes()
        .bytes(0x89)
        .text("HDF\r\n")
        .bytes(0x1A, '\n')
        .zeros(5)
        .bytes(8, 8, 0)
        .int16(4)
        .int16(16)
        .int32(0)
        .int64(0)
        .int64(Hdf5Messages.NO_ADDRESS)
        .int64(addresses[addresses.length - 1] + spool.bytes())
        .int64(Hdf5Messages.NO_ADDRESS)
        .int64(0)
        .int64(ROOT)
        .zeros(24);
  }

  /** Object i + 1 is the address of the scale of dimension i; object 0 is the free space. */
  private Bytes heap() {
    Bytes heap = Hdf5Messages.bytes().text("GCOL").bytes(1).zeros(3).int64(HEAP_BYTES);
    for (int i = 0; i < spool.variables().size(); i++) {
      Variable variable = spool.variables().get(i);
      if (variable.isScale()) {
        heap.int16(object(variable.dimensions().getFirst())).zeros(6).int64(8).int64(addresses[i]);
      }
    }
    int free = HEAP_BYTES - heap.size();
    return heap.zeros(8).int64(free).padded(HEAP_BYTES);
  }

  private int object(Dimension dimension) {
    return spool.dimensions().indexOf(dimension) + 1;
  }

  private Bytes root() {
    Hdf5Messages root = new Hdf5Messages();
    root.group();
    for (int i = 0; i < spool.variables().size(); i++) {
      root.link(spool.variables().get(i).name(), addresses[i]);
    }
    spool.attributes().forEach(root::text);
    return root.header();
  }

  private Bytes dataset(Variable variable) {
    Hdf5Messages dataset = new Hdf5Messages();
    dataset.doubles(
        variable.dimensions().stream().mapToInt(Dimension::size).toArray(),
        addresses[addresses.length - 1] + variable.offset(),
        variable.bytes());
    variable.attributes().forEach(dataset::text);
    if (variable.isScale()) {
      dataset.text("CLASS", "DIMENSION_SCALE");
      dataset.text("NAME", variable.name());
      List<Hdf5Messages.Use> uses = uses(variable.dimensions().getFirst());
      if (!uses.isEmpty()) {
        dataset.referenceList(uses);
      }
    } else if (!variable.dimensions().isEmpty()) {
      dataset.dimensionList(HEAP, variable.dimensions().stream().mapToInt(this::object).toArray());
    }
    return dataset.header();
  }

  private List<Hdf5Messages.Use> uses(Dimension dimension) {
    List<Variable> all = spool.variables();
    return IntStream.range(0, all.size())
        .filter(i -> !all.get(i).isScale() && all.get(i).dimensions().contains(dimension))
        .mapToObj(
            i -> new Hdf5Messages.Use(addresses[i], all.get(i).dimensions().indexOf(dimension)))
        .toList();
  }
}
