package org.sdtm.workbench.internal.launch;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A running {@code sdtm} command, as the console sees it. Its progress bar is kept out of its
 * messages, and ending it is a signal that lets it save.
 */
@NonNullByDefault({})
final class SolverProcess extends Process {
  /**
   * The command ends itself a second after the signal, and removes its lock. Killing one that does
   * not keeps the saved states too.
   */
  private static final long PATIENCE_MILLIS = 5000;

  private final Process process;
  private final boolean merged;
  private final InputStream messages = new Messages();
  private volatile Progress progress = Progress.NONE;
  private volatile boolean stopped;

  /** Data that goes to a pipe is shown among the messages. */
  SolverProcess(List<String> arguments, ProcessBuilder.Redirect data) throws IOException {
    String launcher = System.getProperty("sdtm.launcher");
    if (launcher == null) {
      throw new IOException("The solver was not found. Start the workbench with 'sdtm workbench'.");
    }
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(launcher), arguments.stream()).toList());
    if (launcher.endsWith(".cmd")) {
      // As sdtm.ps1 does, since cmd.exe would drop ^ from a formula and act on & in a path.
      builder.command(launcher, "--arguments-in-environment=" + arguments.size());
      for (int i = 0; i < arguments.size(); i++) {
        builder.environment().put("SDTM_ARGUMENT_" + (i + 1), ":" + arguments.get(i));
      }
    }
    builder.environment().merge("SDTM_JAVA_OPTIONS", " -Dsdtm.terminal=true", String::concat);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    merged = data == ProcessBuilder.Redirect.PIPE;
    process = builder.redirectOutput(data).redirectErrorStream(merged).start();
  }

  Progress progress() {
    return progress;
  }

  boolean wasStopped() {
    return stopped;
  }

  /** Through the handle, since {@link Process#destroy} would close the last messages out. */
  @Override
  public void destroy() {
    stopped = true;
    // On Windows the solver is a child of the launch script.
    process.descendants().forEach(ProcessHandle::destroy);
    process.toHandle().destroy();
    CompletableFuture.delayedExecutor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .execute(process.toHandle()::destroyForcibly);
  }

  @Override
  public OutputStream getOutputStream() {
    return process.getOutputStream();
  }

  /** The console would show standard error in red, and most of these messages are good news. */
  @Override
  public InputStream getInputStream() {
    return messages;
  }

  @Override
  public InputStream getErrorStream() {
    return InputStream.nullInputStream();
  }

  @Override
  public int waitFor() throws InterruptedException {
    return process.waitFor();
  }

  @Override
  public int exitValue() {
    return process.exitValue();
  }

  @Override
  public long pid() {
    return process.pid();
  }

  private final class Messages extends InputStream {
    private BufferedReader lines;
    private InputStream line = InputStream.nullInputStream();

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (lines == null) {
        lines =
            merged
                ? process.inputReader(StandardCharsets.UTF_8)
                : process.errorReader(StandardCharsets.UTF_8);
      }
      while (line.available() == 0) {
        String text = lines.readLine();
        if (text == null) {
          return -1;
        }
        Optional<Progress> bar = Progress.parse(text);
        if (bar.isPresent()) {
          progress = bar.get();
        } else if (!text.isBlank()) {
          line = new ByteArrayInputStream((text + "\n").getBytes(StandardCharsets.UTF_8));
        }
      }
      return line.read(into, offset, length);
    }
  }
}
