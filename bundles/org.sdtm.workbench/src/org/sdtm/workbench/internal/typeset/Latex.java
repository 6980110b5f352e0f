package org.sdtm.workbench.internal.typeset;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a formula of a problem file in LaTeX. It keeps the order and the names as typed, which the
 * problem reader's expanded formulas no longer have. Judging the formula is the reader's job.
 */
public final class Latex {
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\w+|\\*\\*|[<>=!]=|\\S");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  private static final Pattern GREEK_LETTER = Pattern.compile("[α-ωΑ-Ω]");

  /** Past the 100 levels that the reader allows, and within a small stack. */
  private static final int DEEPEST = 110;

  private static final Map<String, String> RELATIONS =
      Map.of(
          "=",
          "=",
          "==",
          "=",
          "<",
          "<",
          ">",
          ">",
          "<=",
          "\\le",
          ">=",
          "\\ge",
          "!=",
          "\\ne",
          "and",
          "\\text{ and }",
          "or",
          "\\text{ or }");

  private final Symbols symbols;
  private final List<String> tokens;
  private int position;
  private int depth;

  /** The text is no formula. */
  private static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Latex(String text, Symbols symbols) {
    this.symbols = symbols;
    tokens = TOKEN.matcher(plain(text)).results().map(MatchResult::group).toList();
  }

  /** The formula in pieces, between which a line may break; absent if it cannot be read. */
  public static Optional<List<String>> pieces(String text, Symbols symbols) {
    Latex parser = new Latex(text, symbols);
    try {
      List<String> pieces = parser.relation().stream().map(Term::tex).toList();
      return Optional.of(pieces).filter(_ -> parser.position == parser.tokens.size());
    } catch (Unreadable _) {
      return Optional.empty();
    }
  }

  /** With what a word processor puts into formulas spelled as on a keyboard. */
  static String plain(String text) {
    String raised = SUPERSCRIPT.matcher(text).replaceAll("^$0");
    return GREEK_LETTER
        .matcher(Normalizer.normalize(raised, Normalizer.Form.NFKC))
        .replaceAll(letter -> Symbols.spelled(letter.group().charAt(0)))
        .replaceAll("[−–]", "-")
        .replaceAll("[×·⋅]", "*")
        .replace("÷", "/")
        .replace("√", "sqrt")
        .replace("≤", "<=")
        .replace("≥", ">=")
        .replace("≠", "!=");
  }

  private List<Term> relation() {
    List<Term> pieces = sum("");
    while (RELATIONS.containsKey(peek())) {
      pieces.addAll(sum("{}" + RELATIONS.get(take()) + " "));
    }
    return pieces;
  }

  private List<Term> sum(String lead) {
    String start = accept("not") ? lead + "\\text{not }" : lead;
    Term first = product();
    List<Term> terms = new ArrayList<>();
    // A list of cases is open to the right, so it needs brackets only if a term follows.
    boolean followed = "+".equals(peek()) || "-".equals(peek());
    int least = followed ? Term.SIGNED : Term.CASES;
    boolean bare = start.isEmpty() && !(followed && first.binding() == Term.CASES);
    terms.add(bare ? first : new Term(start + first.within(least), Term.SUM));
    while ("+".equals(peek()) || "-".equals(peek())) {
      terms.add(new Term("{}" + take() + " " + product().within(Term.PRODUCT), Term.SUM));
    }
    return terms;
  }

  private Term product() {
    if ("-".equals(peek()) || "+".equals(peek())) {
      return new Term(take() + nested(this::product).within(Term.PRODUCT), Term.SIGNED);
    }
    Term result = power();
    while ("*".equals(peek()) || "/".equals(peek())) {
      result = "*".equals(take()) ? result.times(signed()) : result.over(signed());
    }
    return result;
  }

  private Term signed() {
    return "-".equals(peek()) || "+".equals(peek())
        ? new Term(take() + nested(this::signed).within(Term.PRODUCT), Term.SIGNED)
        : power();
  }

  private Term power() {
    Term base = atom();
    return accept("^") || accept("**") ? base.raised(nested(this::signed)) : base;
  }

  private Term atom() {
    String token = take();
    if ("(".equals(token)) {
      Term inner = whole();
      expect(")");
      return inner;
    }
    if ("[".equals(token)) {
      return Notation.vector(list("]"));
    }
    if (token.matches("\\.?\\d.*")) {
      return Notation.number(token);
    }
    if (!token.matches("\\w+")) {
      throw new Unreadable();
    }
    return accept("(") ? Notation.call(token, list(")"), symbols) : symbols.term(token);
  }

  private Term whole() {
    return nested(
        () -> {
          List<Term> pieces = relation();
          return pieces.size() == 1
              ? pieces.getFirst()
              : new Term(pieces.stream().map(Term::tex).collect(Collectors.joining(" ")), Term.SUM);
        });
  }

  private List<Term> list(String closing) {
    List<Term> items = new ArrayList<>();
    do {
      items.add(whole());
    } while (accept(","));
    expect(closing);
    return items;
  }

  private Term nested(Supplier<Term> rule) {
    if (++depth > DEEPEST) {
      throw new Unreadable();
    }
    Term term = rule.get();
    depth--;
    return term;
  }

  private String peek() {
    return position < tokens.size() ? tokens.get(position) : "";
  }

  private String take() {
    if (position == tokens.size()) {
      throw new Unreadable();
    }
    return tokens.get(position++);
  }

  private boolean accept(String token) {
    boolean found = token.equals(peek());
    position += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw new Unreadable();
    }
  }
}
