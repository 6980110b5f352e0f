package org.sdtm.headless.internal.boot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small runs of the usual kinds, in which the JVM records what later starts will need. */
final class Rehearsal {
  private static final String RING =
      """
      title = "A front on a ring"
      fields = ["u"]
      equations = ["u_t + u*u_x = nu*u_xx"]
      parameters = { nu = "0.2/pi" }
      domain = { x = [-1, 1], periodic = ["x"] }
      time = { end = 0.5, outputs = 20 }
      [initial]
      u = "-sin(pi*x)"
      [solver]
      tolerance = 1e-6
      """;

  private static final String ROD =
      """
      model = "heat"
      domain = { x = [0, 1] }
      time = { end = 0.01, outputs = 4 }
      initial = { u = "sin(pi*x)" }
      boundary = { all = "u = 0" }
      exact = { u = "exp(-t)*sin(pi*x)" }
      solver = { integrator = "bdf2", dt = 5e-4 }
      basis = { kind = "uniform", width = 20 }
      """;

  private static final String CHANNEL =
      """
      fields = ["u"]
      equations = ["u_t = lap(u)/20 + u - u^3"]
      domain = { x = [0, 2], y = [0, 1], periodic = ["x"] }
      time = { end = 1, outputs = 4 }
      initial = { u = "sin(pi*x)*cos(pi*y)" }
      boundary = { all = "dn(u) = 0" }
      solver = { tolerance = 1e-3 }
      """;

  private Rehearsal() {}

  /** Writes the input files, and returns the commands to run in that folder. */
  static List<List<String>> commandsIn(Path folder) throws IOException {
    Files.writeString(folder.resolve("ring.toml"), RING);
    Files.writeString(folder.resolve("rod.toml"), ROD);
    Files.writeString(folder.resolve("channel.toml"), CHANNEL);
    Files.writeString(folder.resolve("points.csv"), "t,x\n0.5,0.25\n");
    return Stream.of(
            "run ring.toml",
            "run rod.toml --set parameters.kappa=0.1",
            "run channel.toml",
            "eval ring.sdtm --at points.csv",
            "info ring.sdtm --json",
            "--help")
        .map(line -> List.of(line.split(" ")))
        .toList();
  }
}
