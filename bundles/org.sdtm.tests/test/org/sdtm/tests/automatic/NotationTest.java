package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.problem.BadInputException;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Vectors, symmetry, complex fields and noise, solved and held to closed forms. */
class NotationTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("sdtm.checkout"), "examples");

  private static final String BALL =
      """
      fields = ["c", "V"]
      equations = ["c_t = lap(c)", "lap(V) = c - level"]
      parameters = { level = 2, k = 4.493409457909064, mode = "sin(k*r)/r*exp(-k^2*t)" }
      domain = { r = [0, 1], symmetry = { spherical = "r" } }
      time = { end = 0.05, outputs = 10 }
      initial.c = "2 + mode"
      boundary.all = ["dn(c) = 0", "dn(V) = 0"]
      solver.tolerance = 1e-7
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        title = "Maxwell's equations in a conducting box"
        fields = ["a", "b", "H"]
        vectors.E = ["a", "b"]
        equations = ["E_t = curl(H)", "H_t = -curl(E)"]
        parameters = { w = "pi*sqrt(2)", mode = "cos(pi*x)*cos(pi*y)" }
        domain = { x = [0, 1], y = [0, 1] }
        initial = { H = "mode", E = 0 }
        boundary.all = "cross(n, E) = 0"
        exact.H = "mode*cos(w*t)"
        exact.E = ["-cos(pi*x)*sin(pi*y)*sin(w*t)/sqrt(2)", "sin(pi*x)*cos(pi*y)*sin(w*t)/sqrt(2)"]
        """,
        """
        title = "A drum's Bessel mode in a can"
        fields = ["u"]
        equations = ["u_tt = lap(u)"]
        parameters = { k = 2.404825557695773, mode = "besselj(0, k*r)*sin(pi*z)" }
        domain = { r = [0, 1], z = [0, 1], symmetry = { cylindrical = "r" } }
        initial = { u = "mode", u_t = 0 }
        boundary.all = "u = 0"
        exact.u = "mode*cos(hypot(k, pi)*t)"
        """,
        """
        title = "The radial vibration of an elastic ball, whose P waves have speed 1"
        model = "elasticity"
        parameters = { nu = 0.25, E = "5/6", k = 4.493409457909064, j1 = "(sin(k*r)/(k*r) - cos(k*r))/(k*r)" }
        domain = { r = [0, 1], symmetry = { spherical = "r" } }
        initial = { U = "j1", U_t = 0 }
        boundary.all = "U = 0"
        exact.U = "j1*cos(k*t)"
        """,
        """
        title = "Zakharov's soliton, with one complex field and one real"
        fields = ["E", "n"]
        equations = ["i*E_t + E_xx = n*E", "n_tt - n_xx = lap(abs(E)^2)"]
        domain = { x = [-20, 20], periodic = "x" }
        initial = { E = "sqrt(2)*sech(x)", n = "-2*sech(x)^2", n_t = 0 }
        exact = { E = "sqrt(2)*sech(x)*exp(i*t)", n = "-2*sech(x)^2" }
        """,
        """
        title = "A plane wave of Ginzburg and Landau"
        model = "ginzburg-landau"
        parameters = { b = 0.5, c = 2, q2 = 0.5, wave = "sqrt(1 - q2)*exp(i*((x - y)/2 - (b*q2 + c*(1 - q2))*t))" }
        domain = { x = [0, "4*pi"], y = [0, "4*pi"], periodic = ["x", "y"] }
        initial.A = "wave"
        exact.A = "wave"
        """,
        """
        title = "A wave that leaves through a complex Robin condition"
        model = "complex-schroedinger"
        parameters = { hbar = 2, mass = 3, g = 1, potential = 5, wave = "exp(3*i*x - 5*i*t)" }
        domain.x = [0, 1]
        initial.psi = "wave"
        boundary = { x_min = "psi = wave", x_max = "psi_x = 3*i*psi" }
        exact.psi = "wave"
        """,
        """
        title = "A gas in free fall, with a wave of entropy"
        model = "euler"
        domain = { x = [0, "2*pi"], y = [0, "2*pi"], periodic = ["x", "y"] }
        initial = { rho = "density", M = "density*speed", E = "energy" }
        exact = { rho = "density", M = "density*speed", E = "energy" }
        [parameters]
        gravity = [0, -1]
        speed = [1, "2 - t"]
        density = "1 + 0.2*sin(x + y - 3*t + t^2/2)"
        energy = "1/(gamma - 1) + density*norm(speed)^2/2"
        """,
        """
        title = "Noise that is carried round a ring"
        model = "advection-diffusion-reaction"
        parameters = { velocity = 2, D = 0, decay = 1 }
        domain = { x = [0, 1], periodic = "x" }
        initial.c = "noise(0.1, 3)"
        exact.c = "noise(0.1, 3)*exp(-t)"
        time = { end = 0.5, outputs = 1 }
        """
      })
  void meetsAClosedForm(String text) {
    String time = text.contains("\ntime = ") ? "" : "time = { end = 0.5, outputs = 10 }\n";
    Solved solved = Solved.of("solver.tolerance = 1e-4\n" + time + text, folder);
    solved.assertMeets(solved.trueError());
  }

  /** Between plates without friction and for Pr = 1, the rate is sqrt(Ra) k/K - K^2 (Rayleigh). */
  @Test
  void convectionGrowsAtTheRateOfLinearTheory() throws IOException {
    double k = Math.PI / Math.sqrt(2);
    double total = Math.hypot(k, Math.PI);
    double buoyancy = Math.sqrt(2000) * k / total;
    Solved solved =
        Solved.of(
            Files.readString(EXAMPLES.resolve("boussinesq.toml")),
            folder,
            "time.end=0.05",
            "solver.tolerance=1e-4",
            "initial.T=1 - y + 0.01*cos(2*pi*x/L)*sin(pi*y)");
    // From rest, the growing and the decaying mode start equal.
    double expected = 0.01 * Math.cosh(buoyancy * 0.05) * Math.exp(-total * total * 0.05);
    assertEquals(expected, atEnd(solved, "at(T, 0, 0.5) - 0.5")[0], 1e-3 * expected);
  }

  @Test
  void quantitiesInABallGoByVolumeAndHaveLimitsAtTheCentre() {
    Solved solved = Solved.of(BALL, folder);
    assertEquals(0, solved.exit(), solved.outcome().message());
    double k = 4.493409457909064;
    double centre = k * Math.exp(-k * k * 0.05);
    assertArrayEquals(
        new double[] {4 * Math.PI / 3, 2, -k * k * centre, centre},
        atEnd(solved, "[integral(1), mean(c), at(lap(c), 0), at(div(grad(V)), 0)]"),
        1e-4);
  }

  @Test
  void sourcesInABallMustBalanceByVolume() {
    String message =
        assertThrows(BadInputException.class, () -> Solved.of(BALL, folder, "parameters.level=3"))
            .getMessage();
    assertTrue(message.contains("no solution for 'V'"), message);
  }

  private static double[] atEnd(Solved solved, String text) {
    try (Result result = solved.open()) {
      List<Quantity> components =
          Quantity.components(result.problem(), text, result.problem().location());
      return components.stream().mapToDouble(result.evaluator()::atEnd).toArray();
    }
  }
}
