package org.sdtm.workbench.internal.typeset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The usual printed forms of numbers, vectors, derivatives and functions. */
final class Notation {
  private Notation() {}

  static Term number(String typed) {
    String[] parts = typed.split("[eE]\\+?");
    if (parts.length != 2) {
      return new Term(typed, Term.ATOM);
    }
    String power = "10^{" + parts[1] + "}";
    return "1".equals(parts[0])
        ? new Term(power, Term.POWER)
        : new Term(parts[0] + " \\times " + power, Term.PRODUCT);
  }

  static Term vector(List<Term> items) {
    return new Term("\\left[" + joined(items) + "\\right]", Term.ATOM);
  }

  static Term derivative(Term of, List<String> variables) {
    Map<String, Integer> orders = new LinkedHashMap<>();
    variables.forEach(each -> orders.merge(each, 1, Integer::sum));
    StringJoiner below = new StringJoiner("\\,");
    orders.forEach((name, order) -> below.add("\\partial " + name + exponent(order)));
    String above = "\\partial" + exponent(variables.size());
    return of.binding() == Term.ATOM
        ? new Term("\\frac{" + above + " " + of.tex() + "}{" + below + "}", Term.FRACTION)
        : new Term(
            "\\frac{" + above + "}{" + below + "}" + Term.bracketed(of.tex()), Term.OPERATOR);
  }

  private static String exponent(int order) {
    return order == 1 ? "" : "^{" + order + "}";
  }

  static Term call(String name, List<Term> arguments, Symbols symbols) {
    Term first = arguments.getFirst();
    Term last = arguments.getLast();
    if ("d".equals(name) && arguments.size() > 1) {
      return derivative(first, arguments.stream().skip(1).map(Term::tex).toList());
    }
    if ("at".equals(name) && arguments.size() > 1) {
      return at(first, joined(arguments.subList(1, arguments.size())));
    }
    return switch (name + "/" + arguments.size()) {
      case "dn/1" -> derivative(first, List.of("n"));
      case "lap/1" -> operator("\\nabla^{2} ", first);
      case "grad/1" -> operator("\\nabla ", first);
      case "div/1" -> operator("\\nabla \\cdot ", first);
      case "curl/1" -> operator("\\nabla \\times ", first);
      case "dot/2" -> pairing(first, " \\cdot ", last);
      case "cross/2" -> pairing(first, " \\times ", last);
      case "outer/2" -> pairing(first, " \\otimes ", last);
      case "transpose/1" -> first.raised(new Term("\\mathsf{T}", Term.ATOM));
      case "pow/2" -> first.raised(last);
      case "sqrt/1" -> enclosed("\\sqrt{", first, "}");
      case "conj/1" -> enclosed("\\overline{", first, "}");
      case "abs/1" -> enclosed("\\left|", first, "\\right|");
      case "norm/1" -> enclosed("\\left\\Vert ", first, "\\right\\Vert ");
      case "integral/1" -> operator("\\int_{\\Omega} ", first);
      case "integral/2" -> operator("\\int_{" + last.tex() + "} ", first);
      case "integral/4" ->
          new Term(
              "\\int_{%s}^{%s} %s\\,\\mathrm{d}%s"
                  .formatted(
                      arguments.get(2).tex(),
                      last.tex(),
                      first.within(Term.PRODUCT),
                      arguments.get(1).tex()),
              Term.PRODUCT);
      case "if/3" ->
          new Term(
              "\\left\\{\\begin{array}{ll}%s & \\text{if }%s\\\\ %s & \\text{otherwise}\\end{array}\\right."
                  .formatted(arguments.get(1).tex(), first.tex(), last.tex()),
              Term.CASES);
      case "expm1/1", "atan2/2" ->
          new Term("\\mathrm{" + name + "}" + Term.bracketed(joined(arguments)), Term.POWER);
      default -> new Term(symbols.name(name) + Term.bracketed(joined(arguments)), Term.POWER);
    };
  }

  /** A name takes the point in brackets, and anything else after a bar. */
  private static Term at(Term of, String point) {
    return of.tex().matches("\\\\?\\w+")
        ? new Term(of.tex() + Term.bracketed(point), Term.POWER)
        : new Term("\\left." + of.within(Term.FRACTION) + "\\right|_{" + point + "}", Term.POWER);
  }

  private static Term operator(String sign, Term operand) {
    return new Term(sign + operand.within(Term.ATOM), Term.OPERATOR);
  }

  /** Scalar factors around it commute with it, so it needs no more brackets than a product. */
  private static Term pairing(Term left, String sign, Term right) {
    String first = left.within(Term.FRACTION);
    return new Term(
        first + sign + right.within(Term.OPERATOR),
        right.binding() == Term.OPERATOR ? Term.OPERATOR : Term.PRODUCT);
  }

  private static Term enclosed(String opening, Term inner, String closing) {
    return new Term(opening + inner.tex() + closing, Term.ATOM);
  }

  private static String joined(List<Term> items) {
    return items.stream().map(Term::tex).collect(Collectors.joining(",\\, "));
  }
}
