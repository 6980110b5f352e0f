package org.sdtm.export;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.results.OutputFile;

/** Writes a ParaView collection, and in a folder beside it one unstructured grid for each time. */
final class VtkSeries {
  private static final int CHUNK = 1 << 16;
  private static final Pattern GRID_NAME = Pattern.compile("step_(\\d{6,9})\\.vtu");

  /** Other programs do not start a grid quite so, which tells ours from theirs. */
  private static final byte[] GRID_START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="UnstructuredGrid" version="1.0" byte_order="BigEndian" header_type="UInt64">
      <UnstructuredGrid>
      <FieldData>
      """
          .getBytes(StandardCharsets.UTF_8);

  @FunctionalInterface
  private interface Numbers {
    void writeTo(DataOutputStream out) throws IOException;
  }

  /** The encoder writes its last characters only on closing, and the file goes on after them. */
  private static final class KeptOpen extends FilterOutputStream {
    KeptOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte @Nullable [] bytes, int from, int count) throws IOException {
      out.write(bytes, from, count);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }

  private final Spool spool;
  private final VtkMesh mesh;
  private final List<VtkMesh.Cells> cells;
  private final int cellCount;
  private final double[] times;
  private final int timeDimensions;

  /** The spool must have the mesh's sampling. */
  VtkSeries(VtkMesh mesh, Spool spool) {
    this.spool = spool;
    this.mesh = mesh;
    cells = mesh.cells();
    cellCount = cells.stream().mapToInt(VtkMesh.Cells::count).sum();
    timeDimensions = 1 - mesh.sampling().firstShown();
    times = mesh.sampling().columns().getFirst().values();
  }

  /** The grids of an earlier export stay until all the new ones are whole. */
  void write(Path file, OutputStream collection) throws IOException {
    Path folder = folder(file);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Choices.fault(
          folder.toString(),
          "the grids go in a folder of this name, but it is a file; choose another name");
    }
    List<Path> grids =
        IntStream.range(0, times.length)
            .mapToObj(i -> folder.resolve(String.format(Locale.ROOT, "step_%06d.vtu", i)))
            .toList();
    spool.fill();
    Files.createDirectories(folder);
    grids.forEach(OutputFile::check);
    try {
      for (int i = 0; i < times.length; i++) {
        draft(grids.get(i)).toFile().deleteOnExit();
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(draft(grids.get(i))), CHUNK)) {
          grid(i, out);
        }
      }
      print(
          collection,
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>");
      for (int i = 0; i < times.length; i++) {
        OutputFile.publish(draft(grids.get(i)), grids.get(i));
        print(
            collection,
            "<DataSet timestep=\"%s\" part=\"0\" file=\"%s/%s\"/>",
            times[i],
            escaped(String.valueOf(folder.getFileName())),
            grids.get(i).getFileName());
      }
      print(collection, "</Collection>\n</VTKFile>");
    } finally {
      for (Path grid : grids) {
        Files.deleteIfExists(draft(grid));
      }
    }
  }

  /** Deletes what a longer export left: ParaView would open it as part of the numbered series. */
  static void deleteGridsFrom(int first, Path collection) throws IOException {
    try (Stream<Path> files = Files.list(folder(collection))) {
      for (Path file : files.toList()) {
        Matcher name = GRID_NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && Integer.parseInt(name.group(1)) >= first && isOurs(file)) {
          Files.delete(file);
        }
      }
    }
  }

  private static boolean isOurs(Path grid) throws IOException {
    if (!Files.isRegularFile(grid, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(grid)) {
      return Arrays.equals(GRID_START, in.readNBytes(GRID_START.length));
    }
  }

  private static Path folder(Path collection) {
    String name = String.valueOf(collection.getFileName());
    return collection
        .toAbsolutePath()
        .resolveSibling(name.substring(0, name.lastIndexOf('.')) + "_vtu");
  }

  private static Path draft(Path grid) {
    return grid.resolveSibling(
        "." + grid.getFileName() + "." + ProcessHandle.current().pid() + ".part");
  }

  private void grid(int time, OutputStream out) throws IOException {
    out.write(GRID_START);
    for (Variable variable : spool.quantities().values()) {
      if (!variesInSpace(variable)) {
        array(
            out,
            "Float64",
            named(variable.name()) + " NumberOfTuples=\"1\"",
            8,
            data -> data.writeDouble(spool.read(variable, time, 1)[0]));
      }
    }
    print(
        out,
        "</FieldData>\n<Piece NumberOfPoints=\"%s\" NumberOfCells=\"%s\">\n<PointData>",
        mesh.inside(),
        cellCount);
    for (Variable variable : spool.quantities().values()) {
      if (variesInSpace(variable)) {
        array(
            out,
            "Float64",
            named(variable.name()),
            8L * mesh.inside(),
            data ->
                atPoints(
                    data,
                    (first, count) ->
                        new double[][] {
                          spool.read(variable, (long) time * mesh.count() + first, count)
                        }));
      }
    }
    print(out, "</PointData>\n<Points>");
    array(
        out,
        "Float64",
        "NumberOfComponents=\"3\"",
        24L * mesh.inside(),
        data -> atPoints(data, mesh::coordinates));
    print(out, "</Points>\n<Cells>");
    cells(out);
    print(out, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
  }

  private boolean variesInSpace(Variable variable) {
    return variable.dimensions().size() > timeDimensions;
  }

  private void cells(OutputStream out) throws IOException {
    array(
        out,
        "Int32",
        named("connectivity"),
        cells.stream().mapToLong(some -> 4L * some.corners() * some.count()).sum(),
        data -> {
          for (VtkMesh.Cells some : cells) {
            for (int i = 0; i < some.corners() * some.count(); i++) {
              data.writeInt(some.points().applyAsInt(i));
            }
          }
        });
    array(
        out,
        "Int32",
        named("offsets"),
        4L * cellCount,
        data -> {
          int end = 0;
          for (VtkMesh.Cells some : cells) {
            for (int i = 0; i < some.count(); i++) {
              end += some.corners();
              data.writeInt(end);
            }
          }
        });
    array(
        out,
        "UInt8",
        named("types"),
        cellCount,
        data -> {
          for (VtkMesh.Cells some : cells) {
            for (int i = 0; i < some.count(); i++) {
              data.write(some.type());
            }
          }
        });
  }

  /** Gives some points' values as {@code [component][point]}. */
  @FunctionalInterface
  private interface PointValues {
    double[][] of(int first, int count) throws IOException;
  }

  private void atPoints(DataOutputStream data, PointValues source) throws IOException {
    for (int first = 0; first < mesh.count(); first += CHUNK) {
      double[][] values = source.of(first, Math.min(CHUNK, mesh.count() - first));
      for (int i = 0; i < values[0].length; i++) {
        for (int component = 0;
            component < values.length && mesh.contains(first + i);
            component++) {
          data.writeDouble(values[component][i]);
        }
      }
    }
  }

  /** The length in bytes and then the numbers, together in Base64. */
  private static void array(
      OutputStream out, String type, String attributes, long bytes, Numbers numbers)
      throws IOException {
    print(out, "<DataArray type=\"%s\" %s format=\"binary\">", type, attributes);
    try (DataOutputStream data =
        new DataOutputStream(
            new BufferedOutputStream(Base64.getEncoder().wrap(new KeptOpen(out))))) {
      data.writeLong(bytes);
      numbers.writeTo(data);
    }
    print(out, "\n</DataArray>");
  }

  private static String named(String name) {
    return "Name=\"" + escaped(name) + '"';
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(c -> c < ' ' || "<>&\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
        .collect(Collectors.joining());
  }

  private static void print(OutputStream out, String format, Object... arguments)
      throws IOException {
    out.write((format.formatted(arguments) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
