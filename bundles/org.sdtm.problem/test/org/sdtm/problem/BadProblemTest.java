package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.problem.Fixtures.assertFault;
import static org.sdtm.problem.Fixtures.heat;
import static org.sdtm.problem.Fixtures.parse;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sdtm.problem.formula.Expr;

class BadProblemTest {
  private static final String RIGHT_SIDE = "nu*u_xx";
  private static final String INITIAL = "sin(pi*x)";
  private static final String AXIS = "x = [-1, 1]";
  private static final String PARAMETER = "nu = 0.5";

  private static void refuses(String place, String cause, String... replacements) {
    String text = heat(replacements);
    assertFault("p.toml:" + place, cause, () -> parse(text));
  }

  @Test
  void unknownKeysGetTheNearestOne() {
    refuses("20:1", "did you mean 'solver'?", "[solver]", "[sovler]");
    refuses("3:1", "did you mean 'equations'?", "equations", "equation");
    refuses("12:1", "did you mean 'end'?", "end", "ends");
    refuses("10:1", "did you mean 'periodic'?", AXIS, AXIS + "\nperiodc = [\"x\"]");
    refuses("15:1", "did you mean 'u'?", "u = \"sin", "U = \"sin");
    refuses("18:1", "did you mean 'x_min'?", "all", "xmin");
    refuses("18:1", "x_min, x_max, all", "all", "left");
    refuses(
        "7:1",
        "belongs at the top",
        "fields = [\"u\"]",
        "",
        PARAMETER,
        PARAMETER + "\nfields = [\"u\"]");
  }

  @Test
  void unknownNamesAreLocatedInsideTheFormula() {
    refuses("3:21", "unknown name 'nuu'; did you mean 'nu'?", RIGHT_SIDE, "nuu*u_xx");
    refuses("3:24", "did you mean 'u_xx'?", RIGHT_SIDE, "nu*uxx");
    refuses("3:24", "the axes (x)", RIGHT_SIDE, "nu*u_yy");
    refuses("3:21", "write d(nu, AXIS)", RIGHT_SIDE, "nu_x*u_x");
    refuses("15:6", "did you mean 'sin'?", INITIAL, "sine(x)");
    refuses("15:6", "needs brackets", INITIAL, "sin x");
    refuses("6:10", "'q'", PARAMETER, "ν = \"𝑥 + q\"");
    refuses("15:15", "'q'", INITIAL, "\\u0078 + q");
    refuses("17:5", "'q'", INITIAL, "\"\"\n x \\\n  + q\"\"");
  }

  @Test
  void syntaxFaultsNameTheCause() {
    refuses("15:9", "never closed", INITIAL, "sin(pi*(x)");
    refuses("15:12", "closes nothing", INITIAL, "sin(x))");
    refuses("15:7", "multiply with '*'", INITIAL, "2x");
    refuses("15:6", "not a function", INITIAL, "nu(1 + x)");
    refuses("15:9", "the end of the formula", INITIAL, "x +");
    refuses("15:5", "empty", INITIAL, " ");
    refuses("15:7", "with a point", INITIAL, "0,5*x");
    refuses("15:6", "takes 2 arguments, not 1", INITIAL, "atan2(x)");
    refuses("15:6", "must be a constant", INITIAL, "besselj(x, 1)");
    refuses("3:14", "needs one '='", "u_t = nu", "u_t - nu");
    refuses("3:29", "only once", RIGHT_SIDE, "nu*u_xx = 0");
    refuses("3:26", "not by 'nu'", RIGHT_SIDE, "d(u, nu)");
    refuses("3:21", "lap(u)", RIGHT_SIDE, "∇²u");
    refuses("3:21", "without a backslash", RIGHT_SIDE, "\\nu*u_xx");
  }

  @Test
  void tomlFaultsGetAHint() {
    refuses("6", "in quotes", PARAMETER, "nu = 0.01/pi");
    refuses("6", "with a point", PARAMETER, "nu = 0,5");
    refuses("6", "digit on each side", PARAMETER, "nu = .5");
    refuses("6", "a quote is missing", PARAMETER, "nu = \"1");
    refuses("6", "finite", PARAMETER, "nu = nan");
    refuses("7:1", "previously defined", PARAMETER, "nu = 1\nnu = 2");
    refuses("7:1", "the same name", PARAMETER, "nu = 1\nν = 2");
  }

  @Test
  void missingAndSurplusPiecesAreNamed() {
    refuses("14:1", "needs a value for 'u'", "u = \"sin(pi*x)\"", "");
    refuses("3:13", "missing initial condition", "[initial]\nu = \"sin(pi*x)\"", "");
    refuses("14:1", "needs a value for 'u_t'", "u_t =", "u_tt =");
    refuses("15:7", "takes no initial value", "[initial]", "[initial]\nu_t = 0");
    refuses("11:1", "'end'", "end = 2", "");
    refuses("8:1", "with an axis", AXIS, "");
    refuses("3:13", "one equation for each field", "[\"u\"]", "[\"u\", \"v\"]");
    refuses(
        "2:16",
        "'v' occurs in no equation",
        "[\"u\"]",
        "[\"u\", \"v\"]",
        RIGHT_SIDE,
        "0\", \"u_x = 0");
    refuses("18:7", "says nothing about a field", "\"u = 0", "\"x = 0");
    refuses("18:7", "as in \"u = 0\"", "\"u = 0\"", "0");
    assertFault("p.toml:1", "needs 'fields' and 'equations'", () -> parse(""));
  }

  @Test
  void meaninglessProblemsAreRefused() {
    refuses("6:1", "circular parameters: nu -> a -> nu", PARAMETER, "nu = \"a\"\na = \"2*ν\"");
    refuses("6:6", "not finite", PARAMETER, "nu = \"1/0\"");
    refuses("15:5", "divides by zero", INITIAL, "x/(nu - 0.5)");
    refuses("15:5", "the field 'u'", INITIAL, "u + 1");
    refuses("9:5", "empty interval", AXIS, "x = [1, 1]");
    refuses("9:5", "two bounds", AXIS, "x = [0, 1,5]");
    refuses("9:9", "depends on an axis", AXIS, "x = [0, \"1 + x\"]");
    refuses("12:7", "empty interval", "end = 2", "end = 0");
    refuses("13:11", "from 1 to", "end = 2", "end = 2\noutputs = 0");
    refuses("19:1", "periodic", AXIS, AXIS + "\nperiodic = [\"x\"]");
    refuses(
        "20:1", "'x' is periodic", AXIS, AXIS + "\ny = [0, 1]\nperiodic = [\"x\"]", "all", "x_min");
    refuses("10:13", "not an axis", AXIS, AXIS + "\nperiodic = [\"y\"]");
    refuses("3:14", "only in [boundary]", PARAMETER, "nu = \"dn(u)\"");

    refuses("10:15", "must be an inequality", AXIS, AXIS + "\nwhere = { a = \"x^2 - 1\" }");
    refuses("10:15", "cannot move", AXIS, AXIS + "\nwhere = { a = \"x < t\" }");
  }

  @Test
  void namesCannotClash() {
    refuses("6:1", "already an axis", PARAMETER, "x = 1");
    refuses("6:1", "already the time", PARAMETER, "t = 1");
    refuses("6:1", "derivative of a field", PARAMETER, "u_x = 1");
    refuses("6:1", "a name is", PARAMETER, "my-nu = 1");
    refuses("2:16", "already a field", "[\"u\"]", "[\"u\", \"u\"]");
    refuses("10:11", "cannot name a cut", AXIS, AXIS + "\nwhere = { x_min = \"x < 0\" }");
    refuses("3:24", "more than one derivative", AXIS, AXIS + "\nxx = [0, 1]");
  }

  @Test
  void independentFaultsComeTogetherInOrder() {
    String text = heat(RIGHT_SIDE, "k*u_xx", INITIAL, "sin(", "all", "top", "end = 2", "end = 0");
    assertEquals(
        List.of(3, 12, 15, 18),
        assertThrows(BadInputException.class, () -> parse(text)).diagnostics().stream()
            .map(d -> d.location().line())
            .toList());
  }

  @Test
  void limitsAreRefused() {
    refuses("15", "nests deeper", INITIAL, "(".repeat(10_000) + "x" + ")".repeat(10_000));
    refuses("15", "nests deeper", INITIAL, "-".repeat(10_000) + "x");
    refuses("15", "nests deeper", INITIAL, "x^".repeat(10_000) + "x");
    refuses("6", "TOML", PARAMETER, "nu = " + "[".repeat(10_000));
    refuses("6", "TOML", PARAMETER, "a.".repeat(10_000) + "a = 1");
    refuses("15", "expands past", INITIAL, "x" + "+x".repeat(60_000));
    refuses(
        "15",
        "the limit of",
        INITIAL,
        "d(".repeat(60) + "tan(exp(x)/(1 + x^x))" + ", x)".repeat(60));
    refuses("3:24", "at most 8", RIGHT_SIDE, "nu*u_xxxxxxxxx");
    refuses("3:21", "at most twice", RIGHT_SIDE, "d(u_tt, t)");
  }

  @Test
  void inputAtTheLimitsIsRead() {
    assertEquals(
        2,
        Fixtures.valueAt(Fixtures.formula("abs(".repeat(100) + "x" + ")".repeat(100)), -2, 0, 0));
    assertEquals(40_000, Fixtures.valueAt(Fixtures.formula("x" + "+x".repeat(39_999)), 1, 0, 0));
    StringBuilder chain = new StringBuilder("nu = \"p0\"\np5000 = \"x\"\n");
    for (int i = 0; i < 5000; i++) {
      chain.append("p" + i + " = \"(p" + (i + 1) + " + p" + (i + 1) + ")/2\"\n");
    }
    Expr value =
        parse(heat(PARAMETER, chain.toString(), INITIAL, "nu + d(nu, x)"))
            .initial()
            .getFirst()
            .value();
    assertEquals(4, Fixtures.valueAt(value, 3, 0, 0));
  }

  @Test
  void damagedFilesGiveAProblemOrALocatedFault() {
    Random random = new Random(6);
    String damage = "\"'[]{}=,.#\\\n “”−ν\uD83D0x";
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      StringBuilder text = new StringBuilder(Fixtures.HEAT);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(damage.charAt(random.nextInt(damage.length())))
                .repeat(1 + random.nextInt(3)));
      }
      try {
        Problem problem = parse(text.toString());
        assertEquals(problem, parse(problem.text()), text.toString());
      } catch (BadInputException e) {
        assertTrue(e.diagnostics().getFirst().location().line() > 0, text.toString());
        refused++;
      }
    }
    assertTrue(refused > 500);
  }
}
