package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.internal.algebra.OperandException;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.jumps.Differentiation;

/**
 * Parses one formula by recursive descent. From loose to tight: {@code or}, {@code and}, {@code
 * not}, comparisons, sums, products, signs, powers.
 */
final class FormulaParser {
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Value source;
  private final Scope scope;
  private final Expansion expansion;
  private final Gradients gradients;
  private final List<Token> tokens;
  private final DerivativeLog log = new DerivativeLog();
  private int position;
  private int depth;

  FormulaParser(Value source, Scope scope, Expansion expansion, Gradients gradients) {
    this.gradients = gradients;
    this.source = source;
    this.scope = scope;
    this.expansion = expansion;
    String text = source.text("a formula");
    tokens = Lexer.tokens(text);
    SyntaxFaults.checkEscapes(source, text);
    SyntaxFaults.checkBrackets(source, tokens);
    scope.nonlocal().declareDummies(tokens);
  }

  Tensor formula() {
    Tensor formula = disjunction();
    expectEnd();
    return formula;
  }

  /** The left side minus the right side. */
  Tensor equation() {
    if (tokens.stream().noneMatch(token -> token.is("="))) {
      throw source.fault("an equation needs one '=' between its two sides, as in \"u = 0\"");
    }
    Tensor left = sum();
    Token sign = peek();
    expect("=");
    Tensor right = sum();
    expectEnd();
    return at(sign, () -> left.zip(right, "the two sides", Scalar::minus));
  }

  /** The derivatives in what was parsed, those of its parameters included, with their weights. */
  Map<Differentiation, Expr> derivatives() {
    return log.weighted();
  }

  private Tensor disjunction() {
    Tensor result = conjunction();
    while (peek().is("or")) {
      result = logic(take(), Operator.OR, result, conjunction());
    }
    return result;
  }

  private Tensor conjunction() {
    Tensor result = negation();
    while (peek().is("and")) {
      result = logic(take(), Operator.AND, result, negation());
    }
    return result;
  }

  private Tensor negation() {
    return peek().is("not") ? logic(take(), Operator.NOT, nested(this::negation)) : comparison();
  }

  private Tensor logic(Token word, Operator operator, Tensor... operands) {
    return Tensor.of(
        Formulas.apply(
            operator, Arrays.stream(operands).map(each -> real(word, each)).toArray(Expr[]::new)));
  }

  /** A chain {@code a < b < c} means {@code a < b and b < c}. */
  private Tensor comparison() {
    Tensor left = sum();
    Tensor result = left;
    boolean first = true;
    while (COMPARISONS.contains(peek().text())) {
      Token symbol = take();
      Tensor right = sum();
      Tensor test = Tensor.of(compare(symbol.text(), real(symbol, left), real(symbol, right)));
      result = first ? test : logic(symbol, Operator.AND, result, test);
      first = false;
      left = right;
    }
    return result;
  }

  private Expr real(Token symbol, Tensor operand) {
    return at(symbol, () -> Tensor.of(operand.real("an operand of " + symbol.quoted()))).at(0).re();
  }

  private static Expr compare(String symbol, Expr left, Expr right) {
    return switch (symbol) {
      case "<" -> Formulas.apply(Operator.LESS, left, right);
      case ">" -> Formulas.apply(Operator.LESS, right, left);
      case "<=" -> Formulas.apply(Operator.LESS_OR_EQUAL, left, right);
      case ">=" -> Formulas.apply(Operator.LESS_OR_EQUAL, right, left);
      case "==" -> Formulas.apply(Operator.EQUAL, left, right);
      default -> Formulas.apply(Operator.NOT, Formulas.apply(Operator.EQUAL, left, right));
    };
  }

  private Tensor sum() {
    Tensor result = product();
    while (peek().is("+") || peek().is("-")) {
      Token sign = take();
      Tensor left = result;
      Tensor right = product();
      String what = "the terms beside '" + sign.text() + "'";
      result = at(sign, () -> left.zip(right, what, sign.is("+") ? Scalar::plus : Scalar::minus));
    }
    return result;
  }

  private Tensor product() {
    int first = log.size();
    Tensor result = signed();
    while (peek().is("*") || peek().is("/")) {
      Token sign = take();
      int middle = log.size();
      Tensor left = result;
      Tensor right = signed();
      // A factor with derivatives of its own may be zero only for lack of a delta function.
      if (middle == first) {
        left.asReal().ifPresent(factor -> log.multiply(middle, log.size(), factor));
      } else if (middle == log.size() && sign.is("*")) {
        right.asReal().ifPresent(factor -> log.multiply(first, middle, factor));
      }
      result = at(sign, () -> sign.is("*") ? left.times(right) : left.over(right));
    }
    return result;
  }

  private Tensor signed() {
    if (peek().is("-")) {
      Token sign = take();
      Tensor operand = nested(this::signed);
      return at(sign, () -> operand.map(Scalar::negated));
    }
    return accept("+") ? nested(this::signed) : power();
  }

  private Tensor power() {
    Tensor base = atom();
    Token sign = peek();
    if (sign.kind() == Token.Kind.SUPERSCRIPT && sign.text().matches("[-+]?\\d+")) {
      return at(sign, () -> base.power(Tensor.of(number(take()))));
    }
    if (!accept("^")) {
      return base;
    }
    Tensor exponent = nested(this::signed);
    return at(sign, () -> base.power(exponent));
  }

  private Tensor atom() {
    if (accept("(")) {
      Tensor inner = nested(this::disjunction);
      expect(")");
      return inner;
    }
    if (peek().is("[")) {
      return list(take());
    }
    return switch (peek().kind()) {
      case NUMBER -> Tensor.of(number(take()));
      case NAME -> tokens.get(position + 1).is("(") ? call(take()) : name(take());
      default -> throw SyntaxFaults.missingOperand(source, tokens, position);
    };
  }

  private Tensor list(Token bracket) {
    List<Tensor> items = new ArrayList<>();
    do {
      items.add(nested(this::disjunction));
    } while (accept(","));
    expect("]");
    return at(bracket, () -> Tensor.stack(items));
  }

  private Expr number(Token token) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw fault(token, "the number " + token.quoted() + " is too large");
    }
    return Formulas.constant(value);
  }

  private Tensor name(Token token) {
    List<Tensor> meanings = scope.meanings(token.text());
    if (meanings.isEmpty()) {
      throw fault(token, SyntaxFaults.unknownName(token, peek(), scope));
    }
    if (meanings.size() > 1) {
      throw fault(
          token,
          token.quoted()
              + " can be read as more than one derivative; write it with d(FIELD, AXIS)");
    }
    if (meanings.getFirst().at(0).re() instanceof FieldTerm term) {
      Expansion.checkOrder(term, cause -> fault(token, cause));
    }
    log.addAll(scope.derivativesIn(token.text()));
    return meanings.getFirst();
  }

  private Tensor call(Token name) {
    return switch (scope.isBuiltIn(name.text()) ? name.text() : "") {
      case "d" -> derivative(name);
      case "lap" -> differential(name, VectorCalculus::laplacian);
      case "dn" -> differential(name, VectorCalculus::normalDerivative);
      case "grad" -> gradients.keep(differential(name, VectorCalculus::gradient));
      case "div" -> differential(name, VectorCalculus::divergence);
      case "curl" -> differential(name, VectorCalculus::curl);
      default -> function(name);
    };
  }

  private Tensor differential(Token name, BiFunction<VectorCalculus, Tensor, Tensor> operator) {
    int first = log.size();
    Tensor operand = arguments(name, 1, 1).getFirst();
    return at(name, () -> operator.apply(calculus(name, first), operand));
  }

  /** For an operand that has just been parsed, and whose derivatives begin at {@code first}. */
  private VectorCalculus calculus(Token name, int first) {
    int inner = log.orderFrom(first);
    Value.Origin origin = source.origin();
    return new VectorCalculus(
        scope.geometry(),
        expansion,
        cause -> fault(name, cause),
        (operand, variable, depth, weight) ->
            log.add(
                operand,
                variable,
                inner + depth,
                weight,
                origin.inside(name.start()),
                origin.context()));
  }

  private Tensor function(Token name) {
    TensorFunction function =
        scope
            .function(name.text())
            .or(
                () ->
                    Optional.of(name.text())
                        .filter(NonlocalCalls.NAMES::contains)
                        .map(
                            own ->
                                scope
                                    .nonlocal()
                                    .function(own, source.origin().inside(name.start()))))
            .orElseThrow(
                () ->
                    fault(
                        name, SyntaxFaults.unknownFunction(name, tokens.get(position + 1), scope)));
    List<Tensor> arguments = arguments(name, function.least(), function.most());
    if ("besselj".equals(name.text())
        && !(arguments.getFirst().at(0).re() instanceof Constant(double order)
            && Math.abs(order) <= Formulas.MAX_BESSEL_ORDER)) {
      throw fault(
          name,
          "the order n of besselj(n, x) must be a constant of size at most "
              + Formulas.MAX_BESSEL_ORDER);
    }
    if ("delta".equals(name.text())
        && scope.isBuiltIn("delta")
        && arguments.getFirst().parts().stream().anyMatch(Constant.class::isInstance)) {
      throw fault(name, "the argument of delta must hold an axis, as in delta(x - 1)");
    }
    if ("dot".equals(name.text()) && scope.isBuiltIn("dot")) {
      gradients.checkProduct(arguments.getFirst(), arguments.getLast(), source, name);
    }
    boolean nonlocal = NonlocalCalls.NAMES.contains(name.text());
    return at(
        name,
        () ->
            function
                .body()
                .apply(
                    nonlocal
                        ? arguments.stream().map(each -> each.mapParts(expansion::expand)).toList()
                        : arguments));
  }

  /** {@code d(formula, x, y)} differentiates by each variable in turn. */
  private Tensor derivative(Token name) {
    int first = log.size();
    expect("(");
    Tensor result = nested(this::disjunction);
    if (peek().is(")")) {
      throw fault(
          name, "d needs a formula and an axis or t, as in d(u, x); to multiply, write d*(...)");
    }
    expect(",");
    do {
      Token token = take();
      Expr variable =
          scope.meanings(token.text()).stream()
              .findFirst()
              .flatMap(Tensor::asReal)
              .orElse(Formulas.ZERO);
      if (!(variable instanceof Coordinate(int axis) && axis < scope.axes().size()
          || variable instanceof Time)) {
        throw fault(
            token,
            "d differentiates by t or an axis ("
                + String.join(", ", scope.axes())
                + "), not by "
                + token.quoted()
                + (token.kind() == Token.Kind.NUMBER ? "; a second derivative is d(f, x, x)" : ""));
      }
      result = calculus(name, first).derivative(result, variable);
    } while (accept(","));
    expect(")");
    return result;
  }

  private List<Tensor> arguments(Token name, int least, int most) {
    expect("(");
    List<Tensor> arguments = new ArrayList<>();
    boolean branches = "if".equals(name.text()) && scope.isBuiltIn("if");
    if (!peek().is(")")) {
      do {
        int first = log.size();
        arguments.add(
            arguments.size() == 1
                    && scope.takesPart(name.text())
                    && !(peek().kind() == Token.Kind.NAME && tokens.get(position + 1).is(","))
                ? part(name)
                : nested(this::disjunction));
        if (branches && arguments.size() > 1) {
          log.restrict(first, log.size(), arguments.getFirst().at(0).re(), arguments.size() == 2);
        }
      } while (accept(","));
    }
    expect(")");
    if (arguments.size() < least || arguments.size() > most) {
      String wanted =
          most == least + 1
              ? least + " or " + most + " arguments"
              : (most > least ? "at least " : "")
                  + least
                  + (least == 1 ? " argument" : " arguments");
      throw fault(name, name.text() + " takes " + wanted + ", not " + arguments.size());
    }
    return arguments;
  }

  /** The index of the boundary part or the region whose name comes next. */
  private Tensor part(Token function) {
    Token token = peek();
    scope.assumePart(token.text());
    List<String> names =
        scope.parts().stream().map(part -> Spelling.canonical(part.name())).toList();
    String choices = "; this problem has " + String.join(", ", names);
    if (token.kind() != Token.Kind.NAME || !tokens.get(position + 1).is(")")) {
      throw fault(
          token,
          function.text()
              + " takes one formula, and then at most the name of a boundary part or a region"
              + choices
              + "; for another part, write integral(if(TEST, f, 0)) or integral(f, AXIS, LOW, HIGH)");
    }
    if (!names.contains(take().text())) {
      String hint = Suggestions.hint(token.text(), names);
      throw fault(
          token,
          token.quoted() + " is no boundary part or region" + (hint.isEmpty() ? choices : hint));
    }
    return Tensor.of(Formulas.constant(names.indexOf(token.text())));
  }

  /** Does an operation, and puts any fault of its operands at the token. */
  private Tensor at(Token token, Supplier<Tensor> operation) {
    try {
      Tensor result = operation.get();
      if (result.rank() > 0) {
        // An entry of a product takes a step for each row.
        expansion.spend(
            (long) result.entries().size() * result.rows(), cause -> fault(token, cause));
      }
      return result;
    } catch (OperandException e) {
      throw fault(token, e.reason() + ForeignSpellings.reminders(source, scope));
    }
  }

  private Tensor nested(Supplier<Tensor> rule) {
    depth++;
    if (depth > Limits.NESTING) {
      throw fault(
          peek(), "the formula nests deeper than the limit of " + Limits.NESTING + " levels");
    }
    Tensor result = rule.get();
    depth--;
    return result;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw SyntaxFaults.missingOperator(source, tokens, position);
    }
  }

  private void expectEnd() {
    if (peek().kind() != Token.Kind.END) {
      throw SyntaxFaults.missingOperator(source, tokens, position);
    }
  }

  private boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    if (found) {
      position++;
    }
    return found;
  }

  private Token peek() {
    return tokens.get(position);
  }

  private Token take() {
    position++;
    return tokens.get(position - 1);
  }

  private BadInputException fault(Token token, String message) {
    return source.faultAt(token.start(), message);
  }
}
