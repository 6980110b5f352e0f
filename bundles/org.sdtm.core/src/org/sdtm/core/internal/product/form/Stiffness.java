package org.sdtm.core.internal.product.form;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;

/**
 * Tells from the orders of the derivatives whether a system's stiff part diagonalizes. A term on an
 * unknown that a constraint gives counts with the order that the constraint adds.
 */
public final class Stiffness {
  /** Lower than any order, also after one is added. */
  private static final int ABSENT = -1000;

  private final SplitSystem system;

  public Stiffness(SplitSystem system) {
    this.system = system;
  }

  /**
   * Whether what is not diagonal is no stiffer than transport, or is of lower order than what is.
   * Explicit stages for it are then stable at about the steps that accuracy asks for.
   */
  public boolean diagonalizes() {
    boolean variableSolves =
        IntStream.range(0, system.count())
            .anyMatch(
                row ->
                    Formulas.fieldTerms(system.remainders().get(row)).stream()
                        .anyMatch(term -> solvedFor(row, term)));
    return !variableSolves
        && evolving()
            .allMatch(
                row -> {
                  int other = order(row, false) - massOrder(row);
                  return other <= timeOrder(row) || other < order(row, true) - massOrder(row);
                });
  }

  /** Whether diagonal terms of order two or more make waves that nothing of their order damps. */
  public boolean dispersive() {
    return evolving()
        .allMatch(
            row -> {
              int order = order(row, true);
              return order >= 2
                  && timeOrder(row) == 1
                  && system.linearTerms().stream()
                      .noneMatch(
                          term ->
                              term.row() == row
                                  && term.unknown() == row
                                  && !term.rate()
                                  && term.derivative().order() >= 2
                                  && term.derivative().order() % 2 == 0);
            });
  }

  /**
   * Whether each evolving unknown diffuses, at a rate that does not depend on the unknowns. A jump
   * is then smoothed at once.
   */
  public boolean diffusive() {
    return evolving()
        .allMatch(
            row ->
                timeOrder(row) == 1
                    && massOrder(row) == 0
                    && (diffusesByConstant(row) || diffusesInRemainder(row)));
  }

  private boolean diffusesByConstant(int row) {
    return system.linearTerms().stream()
        .anyMatch(
            term -> term.row() == row && term.unknown() == row && isDiffusion(term.derivative()));
  }

  private boolean diffusesInRemainder(int row) {
    Expr remainder = system.remainders().get(row);
    return Formulas.fieldTerms(remainder).stream()
        .anyMatch(
            term ->
                term.field() == row
                    && isDiffusion(term.derivative())
                    && !Formulas.dependsOnFields(Formulas.partial(remainder, term)));
  }

  private static boolean isDiffusion(Derivative derivative) {
    return derivative.order() > 0 && derivative.order() % 2 == 0;
  }

  private IntStream evolving() {
    return IntStream.range(0, system.count())
        .filter(row -> system.row(row) == SplitSystem.Row.EVOLUTION);
  }

  /** Whether each rate would need an iterative solve for this term. */
  private boolean solvedFor(int row, FieldTerm term) {
    SplitSystem.Row own = system.row(term.field());
    return switch (system.row(row)) {
      case EVOLUTION -> term.timeOrder() > 0 || own == SplitSystem.Row.INVARIANT;
      case CONSTRAINT -> own != SplitSystem.Row.EVOLUTION;
      case INVARIANT -> true;
    };
  }

  private int timeOrder(int row) {
    return system.unknowns().stream().anyMatch(unknown -> unknown.velocity() == row) ? 2 : 1;
  }

  private int massOrder(int row) {
    return system.linearTerms().stream()
        .filter(term -> term.row() == row && term.rate())
        .mapToInt(term -> term.derivative().order())
        .max()
        .orElse(0);
  }

  /** The highest order of an evolution equation's diagonal terms, or of its others. */
  private int order(int row, boolean diagonal) {
    return order(row, diagonal, new BitSet());
  }

  private int order(int row, boolean diagonal, BitSet visiting) {
    int highest = ABSENT;
    visiting.set(row);
    for (LinearTerm term : system.linearTerms()) {
      if (term.row() == row && !term.rate()) {
        int added =
            isDiagonal(term)
                ? through(term.unknown(), diagonal, visiting)
                : diagonal ? ABSENT : through(term.unknown(), visiting);
        highest = Math.max(highest, term.derivative().order() + added);
      }
    }
    for (FieldTerm term : Formulas.fieldTerms(system.remainders().get(row))) {
      if (!diagonal) {
        highest = Math.max(highest, term.derivative().order() + through(term.field(), visiting));
      }
    }
    visiting.clear(row);
    return highest;
  }

  private int through(int unknown, BitSet visiting) {
    return Math.max(through(unknown, true, visiting), through(unknown, false, visiting));
  }

  /** The order that an unknown has in the evolving ones. */
  private int through(int unknown, boolean diagonal, BitSet visiting) {
    if (system.row(unknown) == SplitSystem.Row.EVOLUTION) {
      return diagonal ? 0 : ABSENT;
    }
    if (system.row(unknown) == SplitSystem.Row.INVARIANT || visiting.get(unknown)) {
      return ABSENT;
    }
    int own =
        system.linearTerms().stream()
            .filter(term -> term.row() == unknown && term.unknown() == unknown)
            .mapToInt(term -> term.derivative().order())
            .max()
            .orElse(0);
    return order(unknown, diagonal, visiting) - own;
  }

  /**
   * Between sines or cosines, a lower even derivative is diagonal too. With boundary data it is so
   * except in a few modes, which the highest derivative must then damp.
   */
  private boolean isDiagonal(LinearTerm term) {
    return IntStream.range(0, system.domain().dimension())
        .filter(axis -> !system.domain().axes().get(axis).periodic())
        .allMatch(
            axis -> {
              AxisConditions own = system.conditions(term.unknown(), axis);
              int order = term.derivative().order(axis);
              return own.equals(system.conditions(term.row(), axis))
                  && (order == 0
                      || order == own.ends().size() && own.selfAdjoint()
                      || order % 2 == 0
                          && order < own.ends().size()
                          && own.harmonic()
                          && (term.row() == term.unknown()
                              || system.homogeneous(term.unknown(), axis)));
            });
  }
}
