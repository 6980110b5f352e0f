package org.sdtm.workbench.internal.typeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.problem.Statement;
import org.sdtm.workbench.internal.wizard.Template;

class LatexTest {
  private static final Symbols NAMES =
      new Symbols(List.of("u", "T_wall", "ψ"), List.of("U"), List.of("x", "x1", "y"));

  private static String tex(String formula) {
    return String.join("", Latex.pieces(formula, NAMES).orElseThrow())
        .replaceAll("\\\\[,;]|\\\\left|\\\\right|\\{}| ", "");
  }

  @Test
  void bracketsStandWhereTheMeaningNeedsThem() {
    assertEquals("a-(b-c)", tex("a - (b - c)"));
    assertEquals("u(0,1)+.(2u)|_{s}", tex("at(u, 0, 1) + at(2*u, s)"));
    String cases = tex("if(a, 1, 2)");
    assertEquals("k=" + cases, tex("k = if(a, 1, 2)"));
    assertEquals("(" + cases + ")+b", tex("if(a, 1, 2) + b"));
    assertEquals("(a+b)c", tex("((a + b))*c"));
    assertEquals("\\frac{a+b}{cd}", tex("(a + b)/(c*d)"));
    assertEquals("\\frac{a}{b}c", tex("a/b*c"));
    assertEquals("-{x}^{2}", tex("-x^2"));
    assertEquals("{(-x)}^{2}", tex("(-x)**2"));
    assertEquals("{a}^{{b}^{-c}}", tex("a^b^-c"));
    assertEquals("{({a}^{b})}^{c}", tex("(a^b)^c"));
    assertEquals("a(-b)-(-c)", tex("a*-b - -c"));
    assertEquals("2\\cdot\\frac{1}{2}", tex("2*(1/2)"));
    assertEquals("{(2\\times10^{-3})}^{2}", tex("2e-3^2"));
    assertEquals("(\\nabla^{2}u)u", tex("lap(u)*u"));
    assertEquals("{(\\frac{\\partialu}{\\partialx})}^{2}", tex("u_x^2"));
  }

  @Test
  void suffixesOfFieldsAreDerivativesAndOthersAreSubscripts() {
    assertEquals("\\frac{\\partial^{3}u}{\\partialx^{2}\\partialt}", tex("u_xxt"));
    assertEquals("\\frac{\\partial^{2}u}{\\partialx_{1}\\partialx}", tex("u_x1x"));
    assertEquals("{k}_{x}+{T}_{\\mathrm{wall}}", tex("k_x + T_wall"));
    assertEquals(
        "\\frac{\\partial\\boldsymbol{U}}{\\partialt}=\\nabla\\cdot(k\\nablau)",
        tex("U_t = div(k*grad(u))"));
    assertEquals(tex("psi_t = -nu*x^2"), tex("ψ_t = −ν·x²"));
  }

  @Test
  void whatIsNoFormulaIsNotTypeset() {
    for (String text :
        List.of(
            "",
            "u +",
            "(u",
            "u)",
            "2x",
            "\\input{x}",
            "f()",
            "(".repeat(5000) + "u",
            "-".repeat(5000) + "u")) {
      assertEquals(Optional.empty(), Latex.pieces(text, NAMES), text);
    }
  }

  @Test
  void aLongFormulaBreaksIntoLines() {
    Sheet sheet =
        new Sheet(
            NAMES, List.of(new Sheet.Block("", List.of("u_t = " + "a*u_xx + ".repeat(9) + "1"))));
    assertTrue(
        Typesetter.draw(sheet, 200, 1).getHeight()
            > 3 * Typesetter.draw(sheet, 2000, 1).getHeight());
  }

  @Test
  void everyFormulaOfEveryExampleIsTypeset() {
    Extensions extensions = Extensions.installed();
    for (Template each : Template.all(extensions)) {
      Sheet sheet = new Statement(extensions, each.text()).whole();
      for (String formula :
          sheet.blocks().stream().flatMap(block -> block.formulas().stream()).toList()) {
        List<String> pieces =
            Latex.pieces(formula, sheet.symbols()).orElseThrow(() -> new AssertionError(formula));
        assertTrue(
            new TeXFormula(String.join(" ", pieces)).createTeXIcon(0, 17).getIconWidth() > 10,
            formula);
      }
    }
  }
}
