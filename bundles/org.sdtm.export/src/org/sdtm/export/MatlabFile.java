package org.sdtm.export;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.eclipse.jdt.annotation.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Writes a MAT-file of level 5. MATLAB's first index is the fastest, so dimensions are reversed.
 */
final class MatlabFile {
  /** Gives the library an array that is already there, in place of a new one. */
  private record Mapped(ByteBuffer values) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return values;
    }

    @Override
    public void release(@Nullable ByteBuffer buffer) {
      // The arena unmaps it.
    }
  }

  private MatlabFile() {}

  static void write(Spool spool, OutputStream out) throws IOException {
    spool.limit(2, "a .mat file");
    spool.fill();
    try (Arena arena = Arena.ofConfined();
        MatFile file = Mat5.newMatFile();
        Sink sink = Sinks.wrapNonSeeking(out)) {
      for (Variable variable : spool.variables()) {
        IntStream sizes = variable.dimensions().reversed().stream().mapToInt(Dimension::size);
        int[] shape =
            IntStream.concat(sizes, IntStream.of(1, 1))
                .limit(Math.max(2, variable.dimensions().size()))
                .toArray();
        file.addArray(
            variable.name(),
            Mat5.newNumerical(
                shape, MatlabType.Double, false, false, new Mapped(spool.map(variable, arena))));
      }
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
    }
  }
}
