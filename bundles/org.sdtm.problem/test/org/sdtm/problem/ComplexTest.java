package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sdtm.problem.Fixtures.assertFault;
import static org.sdtm.problem.Fixtures.heat;
import static org.sdtm.problem.Fixtures.parse;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FormulaPrinter;
import org.sdtm.problem.formula.Formulas;

class ComplexTest {
  private static final Quantities PLANE = Quantities.on("x = [0, 1]\ny = [0, 1]");

  private record Rule(String form, BinaryOperator<Complex> value) {}

  private record Drawn(String text, Complex value) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule("(A + B)", Complex::add),
          new Rule("(A - B)", Complex::subtract),
          new Rule("(A*B)", Complex::multiply),
          new Rule("(A/B)", Complex::divide),
          new Rule("(A/(2*i))", (a, _) -> a.divide(new Complex(0, 2))),
          new Rule("(A^B)", (a, b) -> a.log().multiply(b).exp()),
          new Rule("(A^3)", (a, _) -> a.multiply(a).multiply(a)),
          new Rule("pow(A, -2)", (a, _) -> a.multiply(a).reciprocal()),
          new Rule("(A^0.3)", (a, _) -> a.log().multiply(0.3).exp()),
          new Rule("(2^A)", (a, _) -> a.multiply(Math.log(2)).exp()),
          new Rule("conj(A)", (a, _) -> a.conjugate()),
          new Rule("(real(A) + i*imag(B))", (a, b) -> new Complex(a.getReal(), b.getImaginary())),
          new Rule(
              "(abs(A)^3 + i*arg(B))",
              (a, b) -> new Complex(Math.pow(a.norm(), 3), b.getArgument())),
          new Rule("sqrt(A)", (a, _) -> a.sqrt()),
          new Rule("exp(A)", (a, _) -> a.exp()),
          new Rule("log(A)", (a, _) -> a.log()),
          new Rule("(log10(A) + log2(B))", (a, b) -> a.log10().add(b.log().divide(Math.log(2)))),
          new Rule("(sin(A) + cos(B))", (a, b) -> a.sin().add(b.cos())),
          new Rule("(tan(A) + cot(B))", (a, b) -> a.tan().add(b.tan().reciprocal())),
          new Rule("(sec(A) + csc(B))", (a, b) -> a.cos().reciprocal().add(b.sin().reciprocal())),
          new Rule("(sinh(A) + cosh(B))", (a, b) -> a.sinh().add(b.cosh())),
          new Rule("(tanh(A) + coth(B))", (a, b) -> a.tanh().add(b.tanh().reciprocal())),
          new Rule(
              "(sech(A) + csch(B))", (a, b) -> a.cosh().reciprocal().add(b.sinh().reciprocal())));

  @Test
  void randomFormulasAgreeWithHipparchus() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      Drawn drawn = draw(random, 1 + trial % 2, new Complex(x, y));
      Quantities.assertClose(
          new double[] {drawn.value.getReal(), drawn.value.getImaginary()},
          PLANE.at(drawn.text, x, y),
          drawn.text);
    }
  }

  private static Drawn draw(Random random, int depth, Complex z) {
    if (depth == 0) {
      Complex shift = new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
      return new Drawn(
          "(x + " + shift.getReal() + " + i*(y + " + shift.getImaginary() + "))", z.add(shift));
    }
    Rule rule = RULES.get(random.nextInt(RULES.size()));
    Drawn a = draw(random, depth - 1, z);
    Drawn b = draw(random, 0, z);
    return new Drawn(
        rule.form.replace("A", a.text).replace("B", b.text), rule.value.apply(a.value, b.value));
  }

  @Test
  void edgeValuesAreFinite() {
    Map.of(
            "sqrt(-4 + 0*i)", new double[] {0, 2},
            "tanh(1000 + x + i) + sech(1000 + x + i)", new double[] {1, 0},
            "(x + i*y)^2 + sqrt(x + i*y)", new double[] {0, 0},
            "lap(abs(x + i*y)^2)", new double[] {4},
            "[arg(x - 1), arg(x + 1), imag(x)]", new double[] {Math.PI, 0, 0},
            "[norm([3*i, 4]), real(dot([i, 0], [i, 0]))]", new double[] {5, -1})
        .forEach((text, values) -> assertArrayEquals(values, PLANE.at(text, 0, 0), 1e-15, text));
  }

  @Test
  void anEquationBecomesItsRealAndImaginaryParts() {
    Problem problem = parse(heat("u_t = nu*u_xx", "i*u_t = u_xx + abs(u)^2*u"));
    assertEquals(List.of("real(u)", "imag(u)"), problem.fields());
    FormulaPrinter printer = new FormulaPrinter(List.of("x"), List.of("a", "b"));
    assertEquals(
        List.of("-b_t - (a_xx + (a*a + b*b)*a)", "a_t - (b_xx + (a*a + b*b)*b)"),
        problem.equations().stream().map(each -> printer.print(each.residual(), 100)).toList());
    assertEquals(4, problem.boundary().size());
    List<Expr> initial = problem.initial().stream().map(InitialValue::value).toList();
    assertEquals(List.of(Fixtures.formula("sin(pi*x)"), Formulas.ZERO), initial);
  }

  @Test
  void onlyTheFieldsThatIReachesAreComplex() {
    assertEquals("real(a) imag(a) b", fields("'i*a_t = b*a', 'b_t = max(b, abs(a))'"));
    assertEquals("real(a) imag(a) b", fields("'i*a_t = b*a', 'b_xx = abs(a)^2'"));
    assertEquals("a real(b) imag(b)", fields("'a_t = a', 'b_t = a + c'", "parameters.c=0*i"));
    assertEquals("a b", fields("'a_t = real(exp(i*x))', 'b_t = a'"));
    String both = "real(a) imag(a) real(b) imag(b)";
    assertEquals(both, fields("'a_t = b', 'b_t = b_xx'", "initial.b=i"));
    assertEquals(both, fields("'a_t = i*a', 'b_xx = a'"));
    assertEquals(both, fields("'a_t = i*a', 'b_t = b_xx'", "boundary.all=b = a"));
    assertEquals(both, fields("'a_t + b_x = i', 'a_x = 0'"));
    assertEquals("real(a) imag(a) b", fields("'a_t = a_xx/imag(a)', 'b_t = b'", "initial.a=i"));
  }

  private static String fields(String equations, String... overrides) {
    String text =
        "fields = ['a', 'b']\nequations = [%s]\nparameters.c = 1\ndomain.x = [0, 1]\ntime.end = 1\ninitial = { a = 0, b = 0 }";
    return String.join(" ", parse(text.formatted(equations), overrides).fields());
  }

  @Test
  void aTableByARealFieldFollowsItsNewIndex() {
    String text =
        "fields = ['a', 'b']\nequations = ['a_t = i*a', 'b_t = %s']\ndomain.x = [0, 1]\ntime.end = 1\ninitial = { a = 0, b = 0 }\n"
            + "data.k = { csv = \"b,k\\n0,1\\n1,2\\n\", by = 'b', degree = 1 }";
    assertEquals(
        Formulas.fieldTerms(parse(text.formatted("b")).equations().getLast().residual()),
        Formulas.fieldTerms(parse(text.formatted("k")).equations().getLast().residual()));
    assertFault("p.toml:2", "an argument of k must be real", () -> parse(text.formatted("k(a)")));
  }

  @Test
  void whatNeedsARealNumberRefusesAComplexOne() {
    Map.of(
            "i*u_xx*(u > 0)", "an operand of '>' must be real",
            "i*max(u, 0)", "an argument of max must be real",
            "if(u, i, 0)", "the test of if must be real",
            "erf(i*u)", "an argument of erf must be real")
        .forEach(
            (side, cause) ->
                assertFault("p.toml:3", cause, () -> parse(heat("nu*u_xx", side), "initial.u=i")));
    assertFault("p.toml:12", "time.end must be real", () -> parse(heat("end = 2", "end = '2*i'")));
    assertFault("p.toml:3", "not finite", () -> parse(heat("nu*u_xx", "u_xx/(0*i)")));
    assertFault(
        "p.toml:18",
        "imaginary part of a condition",
        () -> parse(heat("\"u = 0", "\"real(u) = i")));
  }
}
