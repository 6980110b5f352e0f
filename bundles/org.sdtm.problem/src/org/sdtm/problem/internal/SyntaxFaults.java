package org.sdtm.problem.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Suggestions;

/** Finds and words what is wrong with the syntax of a formula. */
final class SyntaxFaults {
  private SyntaxFaults() {}

  /** TOML reads the LaTeX name {@code \nu} as a line break and a {@code u}, often a field. */
  static void checkEscapes(Value source, String text) {
    int[] c = text.codePoints().toArray();
    for (int i = 0; i + 1 < c.length; i++) {
      if (c[i] < ' ' && Character.isLetter(c[i + 1]) && source.origin().isEscaped(i)) {
        throw source.faultAt(i, "write names without a backslash, as in nu or theta");
      }
    }
  }

  static void checkBrackets(Value source, List<Token> tokens) {
    Deque<Token> open = new ArrayDeque<>();
    for (Token token : tokens) {
      if (token.is("(") || token.is("[")) {
        open.push(token);
      } else if (token.is(")") || token.is("]")) {
        if (open.isEmpty()) {
          throw unbalanced(source, token, "closes nothing");
        }
        if (open.peek().is("(") != token.is(")")) {
          throw unbalanced(source, token, "cannot close " + open.peek().quoted());
        }
        open.pop();
      } else if (token.is("{")) {
        throw source.faultAt(
            token.start(),
            "unexpected "
                + token.quoted()
                + "; only round brackets group, and a derivative is written u_xx");
      }
    }
    if (!open.isEmpty()) {
      throw unbalanced(source, open.pop(), "is never closed");
    }
  }

  private static BadInputException unbalanced(Value source, Token bracket, String cause) {
    return source.faultAt(
        bracket.start(), "unbalanced bracket: this '" + bracket.text() + "' " + cause);
  }

  /** The message for a name without a meaning, which the token {@code next} follows. */
  static String unknownName(Token name, Token next, Scope scope) {
    if (scope.functionNames().contains(name.text())) {
      return "%s is not declared; as a function it needs %s, as in %s(x)"
          .formatted(name.quoted(), next.is("[") ? "round brackets" : "brackets", name.text());
    }
    return ForeignSpellings.ofName(name, next)
        .map(hint -> "unknown name " + name.quoted() + hint)
        .orElseGet(() -> scope.explainUnknown(name.written()));
  }

  /** The message for a call of what is no function; {@code inside} follows the bracket. */
  static String unknownFunction(Token name, Token inside, Scope scope) {
    if (!scope.meanings(name.text()).isEmpty()) {
      return name.quoted()
          + " is not a function; "
          + (inside.is(")")
              ? "write " + name.text() + " without brackets"
              : "write it without arguments, or multiply with '*'");
    }
    return "unknown function "
        + name.quoted()
        + ForeignSpellings.ofFunction(name.text(), scope)
            .orElseGet(() -> Suggestions.hint(name.text(), scope.functionNames()));
  }

  /** The token at {@code position} stands where a number, a name or a bracket should. */
  static BadInputException missingOperand(Value source, List<Token> tokens, int position) {
    Token token = tokens.get(position);
    if (tokens.size() == 1) {
      return source.fault("the formula is empty");
    }
    return source.faultAt(
        token.start(),
        "expected a number, a name or '(' but found " + token.quoted() + hint(token));
  }

  /** The token at {@code position} follows a complete operand and cannot continue the formula. */
  static BadInputException missingOperator(Value source, List<Token> tokens, int position) {
    Token token = tokens.get(position);
    Token before = tokens.get(position - 1);
    String message = "unexpected " + token.quoted();
    if (token.kind() == Token.Kind.NAME || token.kind() == Token.Kind.NUMBER || token.is("(")) {
      message =
          "an operator is missing between "
              + before.quoted()
              + " and "
              + token.quoted()
              + "; multiply with '*'"
              + ForeignSpellings.ofImaginaryNumber(before, token).orElse("");
    } else if (token.is(",") && before.kind() == Token.Kind.NUMBER) {
      message += "; write decimals with a point, as in 0.5";
    } else {
      message += hint(token);
    }
    return source.faultAt(token.start(), message);
  }

  private static String hint(Token token) {
    return switch (token.text()) {
      case "=" -> "; only an equation has '=', and only once (compare with ==, <= or >=)";
      case "<", "<=", ">", ">=", "==", "!=" -> "; in an equation a comparison needs brackets";
      case "," -> "; several equations or conditions go in a list, each in its own quotes";
      case "&" -> "; write 'and'";
      case "|" -> "; write abs(...) or 'or'";
      case "%" -> "; write mod(a, b)";
      case "\\" -> "; write names without a backslash, as in nu or theta";
      case "∂", "'", "′" -> "; write a derivative as u_x or d(u, x)";
      case "∇", "∆" -> "; write lap(u) for the Laplacian, grad(u), div(U) or curl(U)";
      case "@" -> "; write dot(a, b)";
      case "⊗" -> "; write outer(a, b)";
      case "." -> "; write *, / and ^ without a point, and dot(a, b), transpose(A) or real(z)";
      case "[" -> "; a component has its own name, or is dot(U, [1, 0]); multiply with '*'";
      default -> "";
    };
  }
}
