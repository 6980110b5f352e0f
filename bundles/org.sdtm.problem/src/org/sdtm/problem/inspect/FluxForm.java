package org.sdtm.problem.inspect;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sdtm.problem.formula.Expr;

/** An equation as {@code source + sum of weight d(flux, axis) = 0}, with its fluxes as typed. */
public record FluxForm(Expr source, List<Term> terms) {
  /** The weight holds no derivative of a field. */
  public record Term(Expr weight, int axis, Expr flux) {}

  /** The same with each formula replaced by its image. */
  public FluxForm map(UnaryOperator<Expr> image) {
    return new FluxForm(
        image.apply(source),
        terms.stream()
            .map(each -> new Term(image.apply(each.weight), each.axis, image.apply(each.flux)))
            .toList());
  }

  /** The source, and each weight and flux. */
  public List<Expr> formulas() {
    return Stream.concat(
            Stream.of(source), terms.stream().flatMap(each -> Stream.of(each.weight, each.flux)))
        .toList();
  }
}
