package org.sdtm.workbench.internal.typeset;

/**
 * A part of a formula in LaTeX.
 *
 * @param binding how tightly it holds together, which decides where it needs brackets
 */
record Term(String tex, int binding) {
  static final int SUM = 0;
  static final int CASES = 1;
  static final int SIGNED = 2;
  static final int PRODUCT = 3;

  /** An operator with its operand, which would seem to take in a factor after it. */
  static final int OPERATOR = 4;

  static final int FRACTION = 5;
  static final int POWER = 6;
  static final int ATOM = 7;

  /** In brackets if it binds less tightly than this. */
  String within(int least) {
    return binding < least ? bracketed(tex) : tex;
  }

  static String bracketed(String tex) {
    return "\\left(" + tex + "\\right)";
  }

  Term times(Term right) {
    String second = right.within(PRODUCT);
    // Side by side, 2 and 1/2 would read as a mixed number.
    boolean numeric = second.matches("(\\\\frac\\{)?[\\d.].*");
    boolean words = second.startsWith("\\mathrm") || tex.matches(".*\\\\mathrm\\{\\w+}");
    return new Term(
        (binding == OPERATOR ? bracketed(tex) : within(PRODUCT))
            + (numeric ? " \\cdot " : words ? "\\;" : "\\,")
            + second,
        right.binding == OPERATOR ? OPERATOR : PRODUCT);
  }

  Term over(Term below) {
    return new Term("\\frac{" + tex + "}{" + below.tex + "}", FRACTION);
  }

  Term raised(Term exponent) {
    return new Term("{" + within(ATOM) + "}^{" + exponent.tex + "}", POWER);
  }
}
