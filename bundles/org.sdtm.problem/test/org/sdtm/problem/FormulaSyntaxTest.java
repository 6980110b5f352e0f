package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.problem.Fixtures.formula;
import static org.sdtm.problem.Fixtures.residual;
import static org.sdtm.problem.Fixtures.valueAt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FormulaPrinter;
import org.sdtm.problem.formula.Formulas;

class FormulaSyntaxTest {
  private static final FormulaPrinter PRINTER = new FormulaPrinter(List.of("x", "y"), List.of("u"));

  @Test
  void operatorsBindAsInMathematics() {
    Map<String, Double> atThree = new LinkedHashMap<>();
    atThree.put("-x^2", -9.0);
    atThree.put("2^x^2", 512.0);
    atThree.put("2**-x*4", 0.5);
    atThree.put("2^-x^2", 1 / 512.0);
    atThree.put("12/x/2", 2.0);
    atThree.put("1/2*x", 1.5);
    atThree.put("1 - x - 2", -4.0);
    atThree.put("2*-x + +1", -5.0);
    atThree.put(".5e1 + 2. + 1E-1", 7.1);
    atThree.put("1 < x < 2", 0.0);
    atThree.put("4 > x >= 3", 1.0);
    atThree.put("x > 0 or x > 1 and x > 5", 1.0);
    atThree.put("not x > 5 and x != 3", 0.0);
    atThree.put("if(x == 3, 7, 8) + 2*(x <= 3)", 9.0);
    atThree.put("min(5, x, 4) + max(1, 2, x)", 6.0);
    atThree.put("mod(-x, 2) + ceil(x/2) + hypot(x, 4)", 8.0);
    atThree.put("heaviside(x - 3) + heaviside(x) + heaviside(-x)", 1.5);
    atThree.put("log2(8) + ln(e) + log10(100) + pow(x, 2)", 15.0);
    atThree.forEach(
        (text, value) -> assertEquals(value, valueAt(formula(text), 3, 0, 0), 1e-14, text));
  }

  @Test
  void bracketFreeChainsAgreeWithReductionByLevel() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Double> values = new ArrayList<>();
      List<Character> operators = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 7; i++) {
        if (i > 0) {
          operators.add("+-*/^".charAt(random.nextInt(5)));
          text.append(operators.getLast());
        }
        int leaf = random.nextInt(3);
        text.append("xyt".charAt(leaf));
        values.add(new double[] {0.7, 1.3, 1.1}[leaf]);
      }
      double expected = reduce(values, operators);
      assertEquals(
          expected,
          valueAt(formula(text.toString()), 0.7, 1.3, 1.1),
          1e-13 * (1 + Math.abs(expected)),
          text.toString());
    }
  }

  /** Powers from the right, then products and then sums from the left. */
  private static double reduce(List<Double> values, List<Character> operators) {
    while (!operators.isEmpty()) {
      int at = operators.lastIndexOf('^');
      if (at < 0) {
        at =
            IntStream.range(0, operators.size())
                .filter(i -> "*/".indexOf(operators.get(i)) >= 0)
                .findFirst()
                .orElse(0);
      }
      double a = values.get(at);
      double b = values.remove(at + 1);
      values.set(
          at,
          switch (operators.remove(at)) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            default -> Math.pow(a, b);
          });
    }
    return values.getFirst();
  }

  @Test
  void printedFormulasReadBackTheSame() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      Expr drawn = formula(RandomFormula.draw(random, 4).text());
      String printed = PRINTER.print(drawn, 100_000);
      assertEquals(drawn, formula(printed), printed);
      assertEquals(drawn.hashCode(), formula(printed).hashCode(), printed);
    }
    Expr logic =
        residual("u_t = if(not (x < 0 or y <= 1) and (u < 1) == (x < y), u_xy, (-2)^u_xxt)");
    assertEquals(logic, residual(PRINTER.print(logic, 1000) + " = 0"));
  }

  @Test
  void randomTokensGiveAFormulaOrALocatedFault() {
    String[] tokens =
        ("x u u_x 1 2.5 ( ) ( ) , + - * / ^ = < and not sin d lap dn if ² π é $ 😀"
                + " [ ] i I n grad div dot norm abs noise")
            .split(" ");
    Random random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringJoiner text = new StringJoiner(random.nextBoolean() ? " " : "");
      random.ints(random.nextInt(7), 0, tokens.length).forEach(i -> text.add(tokens[i]));
      try {
        assertTrue(Formulas.dependsOnFields(residual("u_t = " + text)));
      } catch (BadInputException e) {
        assertEquals(3, e.diagnostics().getFirst().location().line(), text.toString());
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 2000);
  }

  @Test
  void pastedSymbolsReadLikePlainOnes() {
    assertEquals(
        formula("-2*x^2*sin(pi*y)/1e-3 + x^-1"), formula("−2×x²·sin(π⋅y)÷1e−3\u00A0+\u200B x⁻¹"));
    assertEquals(
        formula("if(x <= 0 or y >= 1, sqrt(x), nu)"), formula("if(𝑥 ≤ 0 or y ≥ 1, √(x), ν)"));
  }

  @Test
  void derivativeNotationsAgree() {
    assertEquals(residual("u_t = u_xx + u_yy"), residual("d(u, t) = lap(u)"));
    assertEquals(residual("u_t = u_xxy"), residual("u_t = d(u_x, y, x)"));
    assertEquals(residual("u_t = u_xxy"), residual("u_t = u_yxx"));
  }
}
