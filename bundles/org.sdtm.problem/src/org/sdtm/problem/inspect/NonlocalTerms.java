package org.sdtm.problem.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.formula.Time;

/**
 * The nonlocal terms of some formulas. The unknowns are numbered with the fields first and the
 * scalars next, and term k stands in formulas as one more, which is never differentiated. The
 * coordinates past the axes and the time are dummy variables. Terms are only ever added.
 */
public final class NonlocalTerms {
  private final int dimension;
  private final int firstScalar;
  private final int firstTerm;
  private final List<Nonlocal> terms = new ArrayList<>();
  private final List<Location> places = new ArrayList<>();
  private final List<Set<Integer>> free = new ArrayList<>();
  private final Map<Nonlocal, Integer> numbers = new HashMap<>();

  /** With no terms yet. */
  public NonlocalTerms(int dimension, int firstScalar, int firstTerm) {
    this.dimension = dimension;
    this.firstScalar = firstScalar;
    this.firstTerm = firstTerm;
  }

  /** A copy with the same numbers, in which each term is replaced by its image. */
  public NonlocalTerms copy(UnaryOperator<Nonlocal> image) {
    NonlocalTerms copy = new NonlocalTerms(dimension, firstScalar, firstTerm);
    for (int k = 0; k < terms.size(); k++) {
      copy.append(image.apply(terms.get(k)), places.get(k));
    }
    return copy;
  }

  /** The number of real fields that vary in space. */
  public int firstScalar() {
    return firstScalar;
  }

  /** The number of real fields and scalars. */
  public int firstTerm() {
    return firstTerm;
  }

  public boolean isField(FieldTerm term) {
    return term.field() < firstScalar;
  }

  public boolean isTerm(FieldTerm term) {
    return term.field() >= firstTerm;
  }

  public boolean isScalar(FieldTerm term) {
    return !isField(term) && !isTerm(term);
  }

  /** Whether it is a field, a scalar or one of these terms. */
  public boolean knows(FieldTerm term) {
    return term.field() < firstTerm + terms.size();
  }

  public Nonlocal get(FieldTerm standIn) {
    return terms.get(standIn.field() - firstTerm);
  }

  /** Where the term was first written. */
  public Location place(FieldTerm standIn) {
    return places.get(standIn.field() - firstTerm);
  }

  /** What stands for a term in formulas. */
  public Expr add(Nonlocal term, Location place) {
    if (Formulas.isZero(term.formula())) {
      return Formulas.ZERO;
    }
    if (!numbers.containsKey(term)) {
      append(term, place);
    }
    return new FieldTerm(firstTerm + numbers.getOrDefault(term, 0), 0, Derivative.NONE);
  }

  private void append(Nonlocal term, Location place) {
    Set<Integer> own = variables(term.formula());
    if (term instanceof Nonlocal.Along along) {
      own.remove(along.variable());
    } else {
      own.removeIf(variable -> variable < dimension);
    }
    term.limits().forEach(limit -> own.addAll(variables(limit)));
    numbers.putIfAbsent(term, terms.size());
    terms.add(term);
    places.add(place);
    free.add(own);
  }

  /** The axes and dummy variables on which a formula's value depends, in a new set. */
  public SortedSet<Integer> variables(Expr formula) {
    SortedSet<Integer> variables = new TreeSet<>();
    for (Expr part : Formulas.parts(formula)) {
      if (part instanceof Coordinate(int variable)) {
        variables.add(variable);
      } else if (part instanceof FieldTerm term && isTerm(term)) {
        variables.addAll(free.get(term.field() - firstTerm));
      } else if (part instanceof Normal || part instanceof FieldTerm term && isField(term)) {
        IntStream.range(0, dimension).forEach(variables::add);
      }
    }
    return variables;
  }

  /** The field terms of some formulas and, at any depth, of the nonlocal terms among them. */
  public SortedSet<FieldTerm> reached(List<Expr> formulas) {
    SortedSet<FieldTerm> reached = new TreeSet<>();
    Deque<Expr> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      for (FieldTerm term : Formulas.fieldTerms(pending.pop())) {
        if (reached.add(term) && isTerm(term)) {
          pending.add(get(term).formula());
          pending.addAll(get(term).limits());
        }
      }
    }
    return reached;
  }

  /** The formula after a change to it, and to what each of its terms reads. */
  public Expr throughout(Expr formula, UnaryOperator<Expr> change) {
    Map<Expr, Expr> images = new HashMap<>();
    UnaryOperator<Expr> inner =
        each -> Formulas.substitute(each, leaf -> images.getOrDefault(leaf, leaf));
    // A term holds only terms with lower numbers.
    for (FieldTerm term : reached(List.of(formula))) {
      if (isTerm(term)) {
        images.put(
            term, add(get(term).map(each -> change.apply(inner.apply(each)), inner), place(term)));
      }
    }
    return change.apply(images.isEmpty() ? formula : inner.apply(formula));
  }

  /** The total derivative by an axis or the time. */
  public Expr derivative(Expr formula, Expr variable) {
    return settled(
        variable instanceof Coordinate(int axis)
            ? Formulas.differentiate(formula, axis)
            : Formulas.differentiateInTime(formula));
  }

  /**
   * Works out the derivatives of scalars and terms in a formula that took them for fields.
   *
   * @throws BadInputException at a term that cannot be differentiated
   */
  public Expr settled(Expr formula) {
    if (firstScalar == firstTerm && terms.isEmpty()) {
      return formula;
    }
    return Formulas.substitute(
        formula, leaf -> leaf instanceof FieldTerm term && !isField(term) ? settled(term) : leaf);
  }

  private Expr settled(FieldTerm term) {
    if (isScalar(term)) {
      return term.derivative().order() > 0 ? Formulas.ZERO : term;
    }
    List<Expr> variables = new ArrayList<>(Collections.nCopies(term.timeOrder(), new Time()));
    Arrays.stream(term.derivative().axes()).forEach(axis -> variables.add(new Coordinate(axis)));
    if (variables.isEmpty()) {
      return term;
    }
    Expr result =
        new Leibniz(this, dimension, place(term)).derivative(get(term), variables.removeFirst());
    for (Expr variable : variables) {
      result = derivative(result, variable);
    }
    return result;
  }

  /**
   * The values of its variable at which an integrand switches, as formulas at the term's own point.
   * Only switches that are linear in the variable, or in its distance from something, are found.
   */
  public List<Expr> breaks(Nonlocal.Along along) {
    return Breaks.of(
        along.formula(), along.variable(), term -> variables(term).contains(along.variable()));
  }
}
