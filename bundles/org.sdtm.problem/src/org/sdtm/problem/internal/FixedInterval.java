package org.sdtm.problem.internal;

import java.util.HashMap;
import java.util.Map;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;

/**
 * Landau's transformation: rewrites formulas from x in [a, b] to z = (x - a)/L in [0, 1], with L =
 * b - a. Then d/dx is (1/L) d/dz, and d/dt at fixed x is d/dt - (a' + z L')/L d/dz.
 */
final class FixedInterval {
  private static final Expr AXIS = new Coordinate(0);

  private final MovingAxis ends;
  private final NonlocalTerms terms;
  private final Expr length;
  private final Map<Expr, Expr> images = new HashMap<>();

  /** The limits of terms, which are compared with the ends as written. */
  private final MovingAxis written;

  /** For formulas that mean the written ends, where the axis has the others. */
  FixedInterval(MovingAxis written, MovingAxis ends, NonlocalTerms terms) {
    this.written = written;
    this.ends = ends;
    this.terms = terms;
    length = ends.length();
  }

  Expr apply(Expr formula) {
    return Formulas.substitute(formula, this::image);
  }

  /** How fast the point of a fixed share moves. */
  Expr speed() {
    return terms.derivative(apply(AXIS), new Time());
  }

  private Expr image(Expr leaf) {
    if (leaf instanceof Coordinate) {
      return Formulas.add(ends.low(), Formulas.multiply(length, leaf));
    }
    if (!(leaf instanceof FieldTerm term) || terms.isScalar(term)) {
      return leaf;
    }
    if (!images.containsKey(term)) {
      images.put(term, terms.isField(term) ? ofField(term) : ofTerm(term));
    }
    return images.getOrDefault(term, term);
  }

  private Expr ofField(FieldTerm term) {
    Expr image = new FieldTerm(term.field(), 0, Derivative.NONE);
    for (int order = 0; order < term.derivative().order(); order++) {
      image = slope(image);
    }
    for (int order = 0; order < term.timeOrder(); order++) {
      image =
          Formulas.subtract(
              terms.derivative(image, new Time()), Formulas.multiply(speed(), slope(image)));
    }
    return image;
  }

  private Expr slope(Expr image) {
    return Formulas.divide(terms.derivative(image, AXIS), length);
  }

  private Expr ofTerm(FieldTerm standIn) {
    Nonlocal term = terms.get(standIn);
    boolean onBoundary = term instanceof Nonlocal.Integral integral && integral.onBoundary();
    if (term instanceof Nonlocal.Integral integral && integral.part().isPresent() && !onBoundary) {
      throw new BadInputException(
          terms.place(standIn),
          "an integral over a region does not go with an end that moves; write integral(f, AXIS, LOW, HIGH)");
    }
    Expr element = onBoundary || term instanceof Nonlocal.At ? Formulas.ONE : length;
    return terms.add(
        term.map(each -> Formulas.multiply(element, apply(each)), this::share),
        terms.place(standIn));
  }

  private Expr share(Expr place) {
    if (place instanceof Coordinate) {
      return place;
    }
    if (place.equals(written.high()) || place.equals(written.low())) {
      return place.equals(written.high()) ? Formulas.ONE : Formulas.ZERO;
    }
    return Formulas.divide(Formulas.subtract(apply(place), ends.low()), length);
  }
}
