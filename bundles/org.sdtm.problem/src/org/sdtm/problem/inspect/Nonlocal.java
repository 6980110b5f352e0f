package org.sdtm.problem.inspect;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.Expr;

/** A term that reads the fields away from the point at which its formula is evaluated. */
public sealed interface Nonlocal {
  /** What is read: the first argument as written. */
  Expr formula();

  /** What says where; these are evaluated at the term's own point. */
  List<Expr> limits();

  /** The same kind of term, with the formula and the limits replaced by their images. */
  Nonlocal map(UnaryOperator<Expr> onFormula, UnaryOperator<Expr> onLimits);

  /** The formula at a point, which has a coordinate for each axis. */
  record At(Expr formula, List<Expr> limits) implements Nonlocal {
    @Override
    public Nonlocal map(UnaryOperator<Expr> onFormula, UnaryOperator<Expr> onLimits) {
      return new At(onFormula.apply(formula), limits.stream().map(onLimits).toList());
    }
  }

  /** The integral over the domain, or over a part of it or of its boundary. */
  record Integral(Expr formula, Optional<NamedPart> part) implements Nonlocal {
    public boolean onBoundary() {
      return part.filter(each -> each.level().isEmpty()).isPresent();
    }

    @Override
    public List<Expr> limits() {
      return List.of();
    }

    @Override
    public Nonlocal map(UnaryOperator<Expr> onFormula, UnaryOperator<Expr> onLimits) {
      return new Integral(onFormula.apply(formula), part);
    }
  }

  /**
   * The integral along one variable.
   *
   * @param variable the index of a {@link Coordinate}: an axis, or a dummy variable
   */
  record Along(Expr formula, int variable, Expr low, Expr high) implements Nonlocal {
    @Override
    public List<Expr> limits() {
      return List.of(low, high);
    }

    @Override
    public Nonlocal map(UnaryOperator<Expr> onFormula, UnaryOperator<Expr> onLimits) {
      return new Along(
          onFormula.apply(formula), variable, onLimits.apply(low), onLimits.apply(high));
    }
  }
}
