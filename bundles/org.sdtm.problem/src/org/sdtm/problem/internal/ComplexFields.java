package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.inspect.NonlocalTerms;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;

/**
 * Finds the fields that are complex. A field stays real if its equation, conditions and initial
 * value are then real, as the potential of lap(V) = abs(psi)^2 does. Starting with none, the file
 * is read again until no more are found. Faults are left to the reading that follows.
 */
final class ComplexFields {
  private final Table document;
  private final Scope scope;
  private final RegionSection regions;
  private final Unknowns unknowns;
  private final Set<Integer> complex = new HashSet<>();

  private ComplexFields(Table document, Scope scope, RegionSection regions) {
    this.regions = regions;
    this.document = document;
    this.scope = scope;
    unknowns = scope.unknowns();
  }

  /** Splits them in the scope, whose parameters are then yet to be defined. */
  static void split(Table document, Scope scope, RegionSection regions) {
    if (!scope.declares("i") && UnusedNames.used(document).contains("i")) {
      new ComplexFields(document, scope, regions).split();
    }
  }

  private void split() {
    int known;
    int rows;
    do {
      known = complex.size();
      rows = read();
      scope.makeComplex(complex);
    } while (complex.size() > known);
    // An equation is complex and its field was not found, as for the pressure of a complex flow.
    if (rows > unknowns.realNames().size() && !complex.isEmpty()) {
      scope.makeComplex(
          IntStream.range(0, unknowns.declared().size()).boxed().collect(Collectors.toSet()));
    }
  }

  /** Adds the fields that cannot stay real, and returns the number of real equations. */
  private int read() {
    FormulaReader formulas = new FormulaReader(scope);
    attempt(
        () -> {
          new Parameters(document.table("parameters"), regions, new Faults()).defineAll(formulas);
          return Tensor.ZERO;
        });
    for (String table : List.of("initial", "exact")) {
      for (Table.Entry entry : document.table(table).entries()) {
        List<Tensor> targets = scope.meanings(entry.canonicalKey());
        List<Scalar> values = attempt(() -> formulas.tensor(entry.value(), table));
        if (targets.size() == 1 && targets.getFirst().entries().size() == values.size()) {
          IntStream.range(0, values.size())
              .filter(k -> values.get(k).isComplex())
              .forEach(k -> complex.addAll(fields(targets.getFirst().at(k), 0)));
        }
      }
    }
    for (Table.Entry entry : document.table("boundary").entries()) {
      residuals(entry.value(), formulas).stream()
          .filter(Scalar::isComplex)
          .forEach(condition -> complex.addAll(fields(condition, 0)));
    }
    List<Scalar> equations =
        document.entry("equations").map(all -> residuals(all.value(), formulas)).orElse(List.of());
    Set<Integer> evolving = new HashSet<>();
    equations.forEach(equation -> evolving.addAll(fields(equation, 1)));
    equations.stream()
        .filter(Scalar::isComplex)
        .forEach(equation -> complex.addAll(governed(equation, evolving)));
    return equations.stream().mapToInt(equation -> equation.parts().size()).sum();
  }

  /** Those with a time derivative in it; for a constraint, those that have none anywhere. */
  private Set<Integer> governed(Scalar equation, Set<Integer> evolving) {
    Set<Integer> rates = fields(equation, 1);
    if (!rates.isEmpty()) {
      return rates;
    }
    Set<Integer> others = fields(equation, 0);
    if (!evolving.containsAll(others)) {
      others.removeAll(evolving);
    }
    return others;
  }

  /** The declared fields that occur with at least this order in time. */
  private Set<Integer> fields(Scalar formula, int timeOrder) {
    NonlocalTerms terms = scope.nonlocal().terms();
    return terms.reached(formula.parts()).stream()
        .filter(term -> !terms.isTerm(term) && term.timeOrder() >= timeOrder)
        .map(FieldTerm::field)
        .map(unknowns::owner)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Scalar> residuals(Value list, FormulaReader formulas) {
    List<Scalar> residuals = new ArrayList<>();
    list.items().forEach(item -> residuals.addAll(attempt(() -> formulas.difference(item, ""))));
    return residuals;
  }

  private static List<Scalar> attempt(Supplier<Tensor> reading) {
    try {
      return reading.get().entries();
    } catch (BadInputException _) {
      return List.of();
    }
  }
}
