package org.sdtm.problem.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.internal.algebra.Tensor;

/** Reads {@code solver.tolerance} where it is a table, whose keys are fields and vectors. */
final class FieldTolerances {
  private FieldTolerances() {}

  /** By real field; empty if there is no such table. */
  static Map<Integer, Double> read(Table solver, Scope scope, Faults faults) {
    Map<Integer, Double> tolerances = new TreeMap<>();
    Optional<Table.Entry> given = solver.entry("tolerance");
    if (given.isPresent() && given.get().value().content() instanceof Table table) {
      if (table.entries().isEmpty()) {
        faults.add(
            given.get().location(),
            "solver.tolerance names no field; write it as { %s = 1e-6 }, or as one number"
                .formatted(scope.unknowns().declared().getFirst()));
      }
      table.entries().forEach(entry -> faults.attempt(() -> read(entry, scope, tolerances)));
    }
    return Collections.unmodifiableMap(tolerances);
  }

  private static void read(Table.Entry entry, Scope scope, Map<Integer, Double> tolerances) {
    Unknowns unknowns = scope.unknowns();
    List<String> known =
        Stream.concat(unknowns.declared().stream(), unknowns.vectors().stream()).toList();
    String key = Spelling.quote(entry.key());
    Tensor target =
        unknowns
            .term(entry.canonicalKey(), 0, Derivative.NONE)
            .orElseThrow(
                () ->
                    new BadInputException(
                        entry.location(),
                        "unknown key "
                            + key
                            + " in solver.tolerance, which takes the fields"
                            + Suggestions.hint(entry.key(), known)));
    double value = new FormulaReader(scope).number(entry.value(), "the tolerance of " + key);
    if (!(value > 0 && value < 1)) {
      throw entry
          .value()
          .fault(
              "the tolerance of "
                  + key
                  + " is a relative error, and must be between 0 and 1, not "
                  + value);
    }
    for (Expr part : target.parts()) {
      int field = ((FieldTerm) part).field();
      if (tolerances.containsKey(field)) {
        throw new BadInputException(
            entry.location(),
            "solver.tolerance gives '%s' two values, one of them through a vector; remove one"
                .formatted(unknowns.declaredName(field, 0)));
      }
      tolerances.put(field, value);
    }
  }
}
