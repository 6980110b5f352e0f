package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a problem that takes the product basis. */
@Subprocesses
class ProductResultTest {
  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void writeProblem() throws Exception {
    sdtm = new Sdtm(folder);
    sdtm.write(
        "box.toml",
        """
        fields = ['u']
        equations = ['u_t = lap(u)/(13*pi^2)']
        domain = { x = [0, 1], y = [0, 1], periodic = ['x'] }
        time = { end = 1, outputs = 20 }
        initial.u = 'sin(2*pi*x)*sin(3*pi*y)'
        boundary.all = 'u = 0'
        basis.kind = 'product'
        solver.tolerance = 1e-7
        """);
  }

  private static List<Double> numbers(String table, String column) {
    return SweepTest.column(table, column).stream().map(Double::valueOf).toList();
  }

  @Test
  @Tag("full")
  void sweepSaysHowFarItIsConfirmedAndItsResultIntegrates() throws Exception {
    String table =
        sdtm.run("sweep", "box.toml", "--vary", "solver.seed=1", "-o", "out").assertExit(0).out();
    assertEquals(List.of(1.0), numbers(table, "confirmed_until"));
    String values =
        sdtm.run(
                "eval",
                "out/case-0001.sdtm",
                "--time",
                "0.33",
                "--value",
                "smooth = integral(u_y^2)",
                "--value",
                "kinked = integral(abs(u))",
                "--value",
                "tilted = integral(x*u)")
            .assertExit(0)
            .out();
    double size = Math.exp(-0.33);
    double squarePi = Math.PI * Math.PI;
    assertEquals(9 * squarePi / 4 * size * size, numbers(values, "smooth").getFirst(), 1e-4);
    assertEquals(4 / squarePi * size, numbers(values, "kinked").getFirst(), 1e-5);
    assertEquals(-size / (3 * squarePi), numbers(values, "tilted").getFirst(), 1e-7);
  }

  @Test
  void studyOfWidthVariesTheFunctionsOnEachAxis() throws Exception {
    List<Double> errors =
        numbers(
            sdtm.run(
                    "converge",
                    "box.toml",
                    "--width",
                    "8,14,24",
                    "--set",
                    "exact.u=exp(-t)*sin(2*pi*x)*sin(3*pi*y)")
                .assertExit(0)
                .out(),
            "error");
    assertTrue(
        errors.get(0) > errors.get(1) && errors.get(2) < errors.get(0) / 100, errors.toString());
  }
}
