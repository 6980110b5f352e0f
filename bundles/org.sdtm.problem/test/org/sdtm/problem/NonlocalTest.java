package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.Inspection;

/** How scalars, nonlocal terms and ends that move are read. */
class NonlocalTest {
  private static final String BATH =
      """
      fields = ['u']
      scalars = ['C']
      equations = ['C_t = -at(u_x, 1)', 'u_t = u_xx']
      domain.x = [0, 1]
      time.end = 1
      initial = { u = 0, C = 1 }
      boundary.all = 'u = C'
      """;

  private static final Location PLACE = new Location("q", 0, 0);

  @Test
  void theEquationsOfScalarsComeLastAndTheTextReadsBack() {
    Problem problem = Fixtures.parse(BATH);
    assertEquals(List.of("u", "C"), problem.fields());
    assertEquals("u_t = u_xx", problem.equations().getFirst().text());
    assertEquals(List.of("C"), Inspection.of(Fixtures.parse(problem.text())).scalars());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          equations=['C_t = -u', 'u_t = u_xx']                      | one equation for each scalar
          equations=['C_t = x', 'u_t = u_xx']                       | varies in space
          equations=['C_t = C_x', 'u_t = u_xx']                     | no derivative in space
          equations=['C_t = at(u, 2)', 'u_t = u_xx']                | outside the domain
          equations=['C_t = at(u, 0, 0)', 'u_t = u_xx']             | a value for each axis
          equations=['C_t = integral(dn(u))', 'u_t = u_xx']         | only in [boundary]
          equations=['C_t = integral(u, s, 0, 1)', 'u_t = u_xx']    | write at(u, s)
          equations=['C_t = integral(u, C, 0, 1)', 'u_t = u_xx']    | no other meaning
          equations=['C_t = integral(u, t, 0, t)', 'u_t = u_xx']    | over time
          equations=['C_t = s*mean(at(u, s), s, 0, 1)', 'u_t = 0']  | outside the integral
          equations=['C_t = 1', 'u_t = d(integral(sign(x - s)*at(u, s), s, 0, 1), x)'] | cannot be differentiated
          boundary.all=integral(u) = 1                              | Move this one
          initial.u=integral(x)                                     | go in equations
          initial.C=x                                               | cannot depend on an axis
          domain.x=[0, 'mean(u)']                                   | values of scalars
          domain.x=[2, 'C']                                         | the length -1
          domain={ x = [0, 'C'], y = [0, 1] }                       | only in 1D
          domain={ x = [0, 'C'], periodic = 'x' }                   | cannot move
          """)
  void faultsAreNamed(String override, String cause) {
    String message =
        String.valueOf(
            assertThrows(BadInputException.class, () -> Fixtures.parse(BATH, override))
                .getMessage());
    assertTrue(message.contains(cause), message);
  }

  /**
   * The fundamental theorem and the chain rule, with the value at a point taken by substitution.
   */
  @Test
  void randomNonlocalTermsAreDifferentiatedRightly() {
    Random random = new Random(3);
    Problem plane = Quantities.on("x = [0, 1]\ny = [0, 1]").problem();
    Map<String, Function<List<Expr>, Expr>> at =
        Map.of(
            "at",
            all ->
                Formulas.substitute(
                    all.getFirst(),
                    leaf -> leaf instanceof Coordinate(int axis) ? all.get(1 + axis) : leaf));
    for (int draw = 0; draw < 100; draw++) {
      RandomFormula f = RandomFormula.draw(random, 3);
      RandomFormula g = RandomFormula.draw(random, 2);
      ToDoubleFunction<String> value =
          text -> Fixtures.valueAt(plane.formula(text, PLACE, at), 0.3, 0.6, 0.5);
      double slope = value.applyAsDouble("d(%s, x)".formatted(g.text()));
      assertEquals(
          slope * f.at(g.at(0.3, 0.6, 0.5), 0.6, 0.5),
          value.applyAsDouble("d(integral(%s, x, 0, %s), x)".formatted(f.text(), g.text())),
          1e-9 * (1 + Math.abs(slope)),
          f.text());
      double step = 1e-6;
      DoubleUnaryOperator moved = t -> f.at(0.3, g.at(0.3, 0.6, t), t);
      double rate =
          (moved.applyAsDouble(0.5 + step) - moved.applyAsDouble(0.5 - step)) / (2 * step);
      assertEquals(
          rate,
          value.applyAsDouble("d(at(%s, x, %s), t)".formatted(f.text(), g.text())),
          1e-6 * (1 + Math.abs(rate)),
          f.text());
    }
  }

  /**
   * A field that is known in true coordinates must have the same derivatives on the fixed interval.
   */
  @Test
  void randomFieldsKeepTheirDerivativesWhenTheEndsMove() {
    Random random = new Random(4);
    Problem moving = Quantities.on("x = ['-t^2', '1 + sin(t)']").problem();
    for (int draw = 0; draw < 50; draw++) {
      String field = RandomFormula.draw(random, 3).text().replaceAll("\\by\\b", "x");
      Expr mapped = moving.formula(field, PLACE, Map.of());
      for (String by : List.of("x", "t", "x, x", "x, t", "t, t")) {
        Expr found =
            Formulas.substitute(
                moving.formula("d(u, " + by + ")", PLACE, Map.of()),
                leaf -> leaf instanceof FieldTerm term ? derivative(mapped, term) : leaf);
        double wanted =
            Fixtures.valueAt(
                moving.formula("d(%s, %s)".formatted(field, by), PLACE, Map.of()), 0.3, 0, 0.5);
        assertEquals(
            wanted, Fixtures.valueAt(found, 0.3, 0, 0.5), 1e-9 * (1 + Math.abs(wanted)), field);
      }
    }
  }

  private static Expr derivative(Expr formula, FieldTerm term) {
    Expr result = formula;
    for (int order = 0; order < term.timeOrder() + term.derivative().order(); order++) {
      result =
          order < term.timeOrder()
              ? Formulas.differentiateInTime(result)
              : Formulas.differentiate(result, 0);
    }
    return result;
  }
}
