package org.sdtm.core.internal.product.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Matching;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;

/** Gives each boundary condition to an unknown, and splits it into an end condition and a rest. */
final class FaceConditions {
  private final FirstOrderSystem system;
  private final BitSet multipliers;
  private final Domain domain;
  private final List<FaceRow> rows = new ArrayList<>();

  /** By axis, then unknown. */
  private final List<List<List<EndCondition>>> ends = new ArrayList<>();

  /**
   * Sorts the conditions.
   *
   * @throws UnsuitedException if they do not go axis by axis and unknown by unknown
   */
  FaceConditions(FirstOrderSystem system, BitSet multipliers, Domain domain) {
    this.system = system;
    this.multipliers = multipliers;
    this.domain = domain;
    for (int axis = 0; axis < domain.dimension(); axis++) {
      ends.add(system.unknowns().stream().<List<EndCondition>>map(_ -> new ArrayList<>()).toList());
    }
    for (BoundaryPart part : domain.parts()) {
      add((Face) part, system.conditions().getOrDefault(new Site.Boundary(part), List.of()));
    }
    for (int axis = 0; axis < domain.dimension(); axis++) {
      for (int unknown = 0; unknown < system.unknowns().size(); unknown++) {
        checkCount(unknown, axis);
      }
    }
  }

  List<FaceRow> rows() {
    return List.copyOf(rows);
  }

  AxisConditions of(int unknown, int axis) {
    return domain.axes().get(axis).periodic()
        ? AxisConditions.NONE
        : new AxisConditions(List.copyOf(ends.get(axis).get(unknown)), multipliers.get(unknown));
  }

  private void add(Face face, List<Expr> written) {
    List<Expr> conditions =
        reduced(face, written.stream().map(row -> onFace(face, row)).toList()).stream()
            .sorted(Comparator.comparingInt(row -> Formulas.fieldTerms(row).size()))
            .toList();
    if (conditions.stream().anyMatch(FirstOrderSystem::hasRate)) {
      throw new UnsuitedException("a condition on " + face.name() + " has a time derivative");
    }
    // An unknown takes as many conditions at one end as half its order, rounded up.
    List<List<List<Integer>>> slots =
        conditions.stream()
            .map(
                row ->
                    normalTerms(face, row).stream()
                        .map(FieldTerm::field)
                        .distinct()
                        .flatMap(
                            unknown ->
                                IntStream.range(
                                        0, Math.max(1, (order(unknown, face.axis()) + 1) / 2))
                                    .mapToObj(slot -> List.of(unknown, slot)))
                        .toList())
            .toList();
    List<Optional<List<Integer>>> matched = Matching.of(slots);
    List<Map.Entry<FieldTerm, Expr>> leading = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      int unknown = matched.get(i).orElseThrow(() -> coupled(face)).getFirst();
      leading.add(
          Map.entry(
              normalTerms(face, conditions.get(i)).stream()
                  .filter(term -> term.field() == unknown)
                  .findFirst()
                  .orElseThrow(),
              conditions.get(i)));
    }
    if (leading.stream().map(Map.Entry::getKey).distinct().count() < leading.size()) {
      throw coupled(face);
    }
    leading.sort(Comparator.comparingInt(each -> each.getKey().derivative().order()));
    leading.forEach(each -> split(face, each.getKey(), each.getValue()));
  }

  private void split(Face face, FieldTerm leading, Expr row) {
    Expr factor = Formulas.partial(row, leading);
    if (Formulas.isZero(factor)) {
      throw coupled(face);
    }
    int order = leading.derivative().order();
    double[] coefficients = new double[order + 1];
    coefficients[order] = 1;
    Expr rest;
    if (Formulas.fieldTerms(factor).contains(leading)) {
      rest = Formulas.subtract(Formulas.divide(row, factor), leading);
    } else {
      Expr others = without(row, leading);
      for (int lower = 0; lower < order && factor instanceof Constant(double size); lower++) {
        FieldTerm term = new FieldTerm(leading.field(), 0, Derivative.along(face.axis(), lower));
        // A Robin term that feeds the field would make the second derivative indefinite.
        if (Formulas.partial(others, term) instanceof Constant(double value)
            && (order > 1 || value / size > 0 == face.upper())) {
          coefficients[lower] = value / size + 0.0;
          others = without(others, term);
        }
      }
      rest = Formulas.isZero(others) ? others : Formulas.divide(others, factor);
    }
    List<EndCondition> own = ends.get(face.axis()).get(leading.field());
    if (!Formulas.isZero(rest)) {
      rows.add(new FaceRow(face, leading.field(), own.size(), rest));
    }
    own.add(new EndCondition(face.upper(), Arrays.stream(coefficients).boxed().toList()));
  }

  /**
   * The derivatives along the face's axis alone, highest first; a multiplier takes no condition.
   */
  private List<FieldTerm> normalTerms(Face face, Expr row) {
    return Formulas.fieldTerms(row).stream()
        .filter(term -> term.derivative().order() == term.derivative().order(face.axis()))
        .filter(term -> !multipliers.get(term.field()))
        .sorted(
            Comparator.comparingInt(
                term ->
                    -term.derivative().order()
                        - (system.unknowns().stream().anyMatch(u -> u.velocity() == term.field())
                            ? 2
                            : 0)))
        .toList();
  }

  /**
   * A condition that gives one term gives its derivatives along the face too. So with dn(c) = 0,
   * dn(lap(c)) = 0 asks only for the third normal derivative.
   */
  private static List<Expr> reduced(Face face, List<Expr> conditions) {
    List<Expr> reduced = new ArrayList<>(conditions);
    for (int i = 0; i < reduced.size(); i++) {
      Expr row = reduced.get(i);
      SortedSet<FieldTerm> terms = Formulas.fieldTerms(row);
      if (terms.size() != 1
          || terms.first().derivative().order() != terms.first().derivative().order(face.axis())
          || !(Formulas.partial(row, terms.first()) instanceof Constant factor)) {
        continue;
      }
      FieldTerm known = terms.first();
      Expr value = Formulas.divide(Formulas.negate(without(row, known)), factor);
      for (int other = 0; other < reduced.size(); other++) {
        if (other != i) {
          reduced.set(
              other,
              Formulas.substitute(reduced.get(other), leaf -> alongFace(face, leaf, known, value)));
        }
      }
    }
    return reduced;
  }

  private static Expr alongFace(Face face, Expr leaf, FieldTerm known, Expr value) {
    if (!(leaf instanceof FieldTerm term)
        || term.field() != known.field()
        || term.timeOrder() != known.timeOrder()
        || term.derivative().order(face.axis()) != known.derivative().order()) {
      return leaf;
    }
    Expr derivative = value;
    for (int axis : term.derivative().axes()) {
      derivative = axis == face.axis() ? derivative : Formulas.differentiate(derivative, axis);
    }
    return derivative;
  }

  private Expr onFace(Face face, Expr row) {
    Axis axis = domain.axes().get(face.axis());
    return Formulas.substitute(
        row,
        leaf ->
            switch (leaf) {
              case Normal(int along) ->
                  Formulas.constant(along != face.axis() ? 0 : face.upper() ? 1 : -1);
              case Coordinate(int along) when along == face.axis() ->
                  Formulas.constant(face.upper() ? axis.high() : axis.low());
              default -> leaf;
            });
  }

  /** A surplus on one unknown stands in for a lack on another, as for a stream function. */
  private void checkCount(int unknown, int axis) {
    int count = ends.get(axis).get(unknown).size();
    if (count > Math.max(2, order(unknown, axis))) {
      throw new UnsuitedException(
          "'%s' has more conditions along %s than its order"
              .formatted(system.unknowns().get(unknown).name(), domain.axes().get(axis).name()));
    }
  }

  /** The highest along an axis in any equation. A velocity has that of its field. */
  private int order(int unknown, int axis) {
    return FirstOrderSystem.terms(system.equations()).stream()
        .filter(
            term ->
                term.field() == unknown
                    || system.unknowns().get(term.field()).velocity() == unknown)
        .mapToInt(term -> term.derivative().order(axis))
        .max()
        .orElse(0);
  }

  private static Expr without(Expr row, FieldTerm term) {
    return Formulas.substitute(row, leaf -> leaf.equals(term) ? Formulas.ZERO : leaf);
  }

  private static UnsuitedException coupled(Face face) {
    return new UnsuitedException(
        "the conditions on " + face.name() + " do not each belong to one field that can take them");
  }
}
