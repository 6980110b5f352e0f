package org.sdtm.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.core.basis.BasisRequest;
import org.sdtm.core.basis.BasisStrategy;
import org.sdtm.core.run.BasisRecord;
import org.sdtm.core.run.Contribution;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Derivative;

/**
 * Integrals over boundary parts and regions of a saved u = sin(x + y + ...), against closed forms.
 */
class PartIntegralsTest {
  private static final Location PLACE = new Location("--value", 0, 0);

  private static final Map<String, String> DOMAINS =
      Map.of(
          "wall",
          "domain.x = [0, 2]\nregions = { steel = '0 < x < 0.5', wool = 'not steel' }\nparameters.k = 'if(steel, 45, 2)'",
          "bead",
          "domain = { x = [0, 2], symmetry.spherical = 'x' }\nregions.core = 'x < 1'",
          "plate",
          """
          domain = { x = [-1, 1], y = [-1, 1], where.rod = 'hypot(x - 0.2, y) > rod' }
          parameters.rod = 0.3
          regions.sleeve = '0.3 < hypot(x - 0.2, y) < 0.5'
          regions.patch = { inside = [[-2, -2], [-0.5, -2], [-0.5, 'rod'], [-2, 'rod']] }
          regions.far = 'x > 3'
          boundary = { rod = 'u = 0', all = 'u = 1' }
          """,
          "ell",
          """
          domain.x = [0, 2]
          domain.y = [0, 2]
          domain.where.side = { inside = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], edges = { foot = 1, notch = [3, 4] } }
          """,
          "ball",
          "domain = { x = [0, 1], y = [-1, 1], symmetry.cylindrical = 'x', where.skin = 'hypot(x, y) < 1' }",
          "block",
          "domain = { x = [-1, 1], y = [-1, 1], z = [0, 1], where.bore = 'hypot(x, y) > 0.5' }\nregions.cap = 'hypot(x, y, z) < 0.8'",
          "many",
          "domain = { x = [0, 1], y = [0, 2], z = [0, 1], w = [0, 1] }\nregions.half = 'x + z < 1'",
          "cut",
          "domain = { x = [0, 1], y = [0, 2], z = [0, 1], w = [0, 1], where.a = 'x < z' }");

  @TempDir Path folder;

  /** The one function sin(x + y + ...). */
  private static final class Wave implements Basis, BasisKind {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public List<Matrix> tabulate(double[][] points, List<Derivative> derivatives) {
      List<Matrix> tables = new ArrayList<>();
      for (Derivative derivative : derivatives) {
        tables.add(new Matrix(points[0].length, 1));
        for (int i = 0; i < points[0].length; i++) {
          double angle = derivative.order() * Math.PI / 2;
          for (double[] axis : points) {
            angle += axis[i];
          }
          tables.getLast().set(i, 0, Math.sin(angle));
        }
      }
      return tables;
    }

    @Override
    public Map<String, double[]> arrays() {
      return Map.of();
    }

    @Override
    public BasisStrategy start(BasisRequest request) {
      throw new UnsupportedOperationException("these tests solve nothing");
    }

    @Override
    public Basis restore(Domain domain, Map<String, double[]> arrays) {
      return this;
    }
  }

  private static Problem problem(String domain) {
    String text = "fields = 'u'\nequations = 'u_t = lap(u)'\ntime.end = 1\ninitial.u = 0\n";
    return new ProblemReader(Runs.NOTHING).parse(text + DOMAINS.get(domain), "p.toml", List.of());
  }

  private Result saved(String domain) {
    Path path = folder.resolve("r.sdtm");
    try (ResultWriter writer = ResultWriter.create(path, problem(domain), false)) {
      writer.basis(new BasisRecord("wave", "org.example", new Wave()));
      writer.state(new SavedState(0, new double[][] {{1}}, Map.of()));
      writer.finish(Runs.outcome(Status.COMPLETE));
    }
    var kind = new Contribution<BasisKind>("wave", "", "", "org.example", 0, List.of(), Wave::new);
    return Result.open(path, new Extensions(List.of(), List.of(), List.of(kind)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      wall | integral(k*dn(u), x_min) | -45 | 1e-11
      wall | integral(k*dn(u), all) | 2*cos(2) - 45 | 1e-11
      wall | mean(u, wool) | (cos(0.5) - cos(2))/1.5 | 1e-13
      wall | integral(k*u) | 45 - 43*cos(0.5) - 2*cos(2) | 1e-13
      bead | integral(dn(u), x_max) | 16*pi*cos(2) | 1e-13
      bead | mean(u, core) | 3*(cos(1) + 2*sin(1) - 2) | 1e-13
      bead | integral(u_x/x, x_max) | 8*pi*cos(2) | 1e-11
      plate | mean(u, rod) | sin(0.2)*besselj(0, sqrt(0.18)) | 1e-11
      plate | integral(dn(u), rod) | 2*pi*sqrt(0.18)*sin(0.2)*besselj(1, sqrt(0.18)) | 1e-11
      plate | norm(integral(x*n, rod) + [0.09*pi, 1]) | 1 | 1e-11
      plate | integral(sleeve, rod) | 0.6*pi | 1e-11
      plate | integral(abs(dot(n, [0.6, 0.8])), rod) | 1.2 | 1e-8
      plate | integral(u, y_max) | 1 - cos(2) | 1e-12
      plate | integral(1, all) | 8 | 1e-13
      plate | mean(x, sleeve) | 0.2 | 1e-11
      plate | integral(sleeve*x + patch) | 0.032*pi + 0.65 | 1e-11
      plate | integral(x - mean(x, patch), x_max) | 3.5 | 1e-12
      ell | integral(x, foot) | 2 | 1e-13
      ell | integral(dn(x*y), notch) | 3 | 1e-13
      ell | integral(1, side) | 4 | 1e-13
      ell | integral(1, all) | 8 | 1e-13
      ball | integral(y^2, skin) | 4*pi/3 | 1e-11
      ball | mean(x^2 + y^2) | 0.6 | 1e-11
      block | integral(z*dn(x^2 + y^2), bore) | -pi/2 | 1e-7
      block | integral(1, z_max) | 4 - pi/4 | 1e-7
      block | integral(1, cap) | 2*pi*0.39^1.5/3 | 1e-7
      block | integral(dn(u), all)/integral(lap(u)) | 1 | 1e-6
      many | integral(dn(x*y), x_max) | 2 | 1e-4
      many | mean(x, half) | 1/3 | 2e-3
      """)
  void givesTheClosedForm(String domain, String quantity, String answer, double accuracy) {
    try (Result result = saved(domain)) {
      double exact = ((Constant) result.problem().formula(answer, PLACE, Map.of())).value();
      double found = result.evaluator().atEnd(Quantity.parse(result.problem(), quantity, PLACE));

      assertEquals(exact, found, accuracy * Math.abs(exact));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      plate | integral(u, far) | a region lies outside the domain
      plate | integral(u, all) | 'all' leaves out rod
      ball | integral(u, y_max) | the domain does not reach y_max
      """)
  void notesWhatMaySurprise(String domain, String quantity, String note) {
    try (Result result = saved(domain)) {
      Evaluator evaluator = result.evaluator();
      evaluator.atEnd(Quantity.parse(result.problem(), quantity, PLACE));

      assertTrue(evaluator.notes().toString().contains(note), evaluator.notes().toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      plate | integral(u, sleve) | did you mean 'sleeve'
      plate | integral(u, top) | the choices are x_min, x_max, y_min, y_max, rod, all, sleeve
      plate | mean(u, x < 0) | at most the name of a boundary part or a region
      plate | integral(u, 0, 1) | at most the name
      plate | integral(u, | '('
      plate | integral(dn(u), sleeve) | only in [boundary] and in an integral over a part of it
      plate | dn(u)*mean(u, rod)   | only in [boundary]
      cut | integral(u, a) | with more than 3 axes
      """)
  void refusesWhatItCannotIntegrateOver(String domain, String quantity, String cause) {
    Problem problem = problem(domain);
    String message =
        assertThrows(BadInputException.class, () -> Quantity.parse(problem, quantity, PLACE))
            .getMessage();

    assertTrue(message.contains(cause), message);
  }
}
