package org.sdtm.problem.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Our spelling for what SymPy, NumPy, MATLAB, Mathematica and other PDE tools call otherwise. */
final class ForeignSpellings {
  /** Before the colon, names in lower case. */
  private static final Map<String, String> FUNCTIONS =
      table(
          """
          laplace laplacian del2 vector_laplace nabla2: lap(f)
          diff derivative differentiate deriv pd: d(f, x), or u_x for a field
          gradient nabla vector_gradient: grad(f)
          nabla_grad: transpose(grad(U))
          divergence tensor_divergence: div(F)
          gradient_squared: dot(grad(f), grad(f))
          rot: curl(U)
          inner matmul: dot(a, b), or trace(dot(transpose(A), B)) for the inner product of matrices
          tr: trace(A)
          trans: transpose(A)
          sym symm: (A + transpose(A))/2
          identity eye identitymatrix: I, without brackets
          as_vector vector array matrix as_matrix: [a, b], or [[a, b], [c, d]] for a matrix
          mag magnitude length: norm(U)
          re: real(z)
          im: imag(z)
          conjugate: conj(z)
          angle phase: arg(z)
          complex: a + i*b
          abs2: abs(z)^2
          fabs absolute: abs(x)
          power: pow(a, b) or a^b
          where ifelse piecewise conditional: if(test, a, b)
          step unitstep heavisidetheta: heaviside(x)
          diracdelta dirac dirac_delta: delta(x - a)
          arctan2: atan2(y, x)
          maximum: max(a, b)
          minimum: min(a, b)
          jv jn: besselj(n, x)
          rand randn random randomreal random_uniform random_normal randnfun randnfun2: noise(LENGTH), a smooth random function
          """);

  private static final Set<String> MODULES = Set.of("np", "numpy", "math", "sp", "sympy", "ufl");
  private static final Set<String> IMAGINARY_UNITS = Set.of("i", "j", "J", "im");

  private ForeignSpellings() {}

  /** The end of the message about an unknown function, if it is another tool's. */
  static Optional<String> ofFunction(String name, Scope scope) {
    String lower = name.toLowerCase(Locale.ROOT);
    String variable = name.replaceFirst("^(d_d|d|D)", "");
    if (!variable.equals(name) && ("t".equals(variable) || scope.axes().contains(variable))) {
      return Optional.of("; write d(f, %s), or u_%s for a field".formatted(variable, variable));
    }
    String ours = FUNCTIONS.get("D".equals(name) ? "diff" : lower);
    // A pasted Δ reads as this name.
    if ("Delta".equals(name)) {
      return Optional.of("; write lap(f) for the Laplacian");
    }
    return ours == null ? Optional.empty() : Optional.of("; write " + ours);
  }

  /** The same for an unknown name, which the token {@code next} follows. */
  static Optional<String> ofName(Token name, Token next) {
    if (MODULES.contains(name.text()) && next.is(".")) {
      return Optional.of("; write functions and constants without '" + name.text() + ".'");
    }
    if (next.is("[")) {
      return Optional.of("; a function takes round brackets, as in sin(x)");
    }
    return IMAGINARY_UNITS.contains(name.text())
        ? Optional.of("; it is not a field, an axis or a parameter, and the imaginary unit is i")
        : Optional.empty();
  }

  /** The message for a number such as {@code 1j}. */
  static Optional<String> ofImaginaryNumber(Token number, Token suffix) {
    if (number.kind() != Token.Kind.NUMBER || !IMAGINARY_UNITS.contains(suffix.text())) {
      return Optional.empty();
    }
    return Optional.of(
        "; an imaginary number is written "
            + ("1".equals(number.text()) ? "i" : number.text() + "*i"));
  }

  /** The end of a message about shapes: what in a formula may have become a vector unawares. */
  static String reminders(Value source, Scope scope) {
    if (!(source.content() instanceof String text)) {
      return "";
    }
    Set<String> names = Lexer.names(text);
    StringBuilder reminders = new StringBuilder();
    if (names.contains("I") && !scope.declares("I")) {
      reminders.append("; I is the identity matrix unless declared, and the imaginary unit is i");
    }
    if (names.contains("n") && !scope.declares("n")) {
      reminders.append("; n is the outward normal unless declared");
    }
    List<Token> tokens = Lexer.tokens(text);
    if (tokens.stream().anyMatch(token -> token.is("["))
        && tokens.stream().noneMatch(token -> token.is(","))) {
      reminders.append("; [...] is a vector, and only round brackets group");
    }
    return reminders.toString();
  }

  private static Map<String, String> table(String lines) {
    Map<String, String> table = new HashMap<>();
    for (String line : lines.lines().toList()) {
      String[] parts = line.split(": ", 2);
      for (String name : parts[0].split(" ")) {
        table.put(name, parts[1]);
      }
    }
    return Map.copyOf(table);
  }
}
