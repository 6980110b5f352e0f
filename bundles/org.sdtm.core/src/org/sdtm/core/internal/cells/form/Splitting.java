package org.sdtm.core.internal.cells.form;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.FluxForm;

/**
 * Writes fourth-order terms as second-order ones, in a further unknown w = lap(u) for each field
 * that has them.
 */
final class Splitting {
  private final int dimension;
  private final int first;
  private final List<Integer> fields;

  Splitting(FirstOrderSystem system, int dimension) {
    this.dimension = dimension;
    first = system.unknowns().size();
    fields =
        FirstOrderSystem.terms(system.equations()).stream()
            .filter(term -> term.derivative().order() == 4)
            .map(FieldTerm::field)
            .distinct()
            .toList();
  }

  /** The equations of the further unknowns, in their order. */
  List<FluxForm> definitions() {
    return fields.stream()
        .map(
            field ->
                new FluxForm(
                    Calculus.value(first + fields.indexOf(field)),
                    IntStream.range(0, dimension)
                        .mapToObj(
                            axis ->
                                new FluxForm.Term(
                                    Formulas.constant(-1), axis, Calculus.slope(field, axis)))
                        .toList()))
        .toList();
  }

  FluxForm of(FluxForm form) {
    return new FluxForm(
        of(form.source(), 3),
        form.terms().stream()
            .map(term -> new FluxForm.Term(term.weight(), term.axis(), of(term.flux(), 2)))
            .toList());
  }

  /**
   * In the terms from an order up, puts {@code w - u_yy - u_zz} for {@code u_xx}. Where they add up
   * to derivatives of a Laplacian, the rest then cancels.
   */
  Expr of(Expr formula, int order) {
    Expr split =
        Calculus.onTerms(
            formula, term -> term.derivative().order() >= order ? reduced(term) : term);
    Set<FieldTerm> switching = FirstOrderSystem.terms(Formulas.switches(split));
    return fields.isEmpty()
        ? formula
        : Calculus.onTerms(
            split,
            term ->
                term.derivative().order() >= order
                        && !switching.contains(term)
                        && Formulas.isZero(Formulas.partial(split, term))
                    ? Formulas.ZERO
                    : term);
  }

  private Expr reduced(FieldTerm term) {
    if (!fields.contains(term.field()) || term.timeOrder() > 0 || term.derivative().order(0) < 2) {
      return term;
    }
    Derivative rest =
        Arrays.stream(term.derivative().axes())
            .skip(2)
            .boxed()
            .reduce(Derivative.NONE, Derivative::plus, (a, _) -> a);
    return Formulas.subtract(
        new FieldTerm(first + fields.indexOf(term.field()), 0, rest),
        Calculus.sum(
            dimension - 1,
            axis -> reduced(new FieldTerm(term.field(), 0, rest.plus(axis + 1).plus(axis + 1)))));
  }
}
