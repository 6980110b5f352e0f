package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;

/** Reads {@code [initial]} or {@code [exact]}, whose keys are fields and vectors. */
final class FieldValues {
  private final String name;
  private final int highestTimeOrder;
  private final Scope scope;
  private final Map<FieldTerm, String> keys = new TreeMap<>();
  private final Map<FieldTerm, InitialValue> values = new TreeMap<>();

  FieldValues(String name, int highestTimeOrder, Scope scope) {
    this.name = name;
    this.highestTimeOrder = highestTimeOrder;
    this.scope = scope;
  }

  /** By real field and then by order in time; {@code what} stands before a key in messages. */
  List<InitialValue> read(Table document, String what, FormulaReader formulas, Faults faults) {
    for (Table.Entry entry : document.table(name).entries()) {
      faults.attempt(() -> read(entry, what + " " + Spelling.quote(entry.key()), formulas));
    }
    return new ArrayList<>(values.values());
  }

  private void read(Table.Entry entry, String what, FormulaReader formulas) {
    Tensor target = target(entry);
    Tensor value = formulas.known(entry.value(), what, target);
    for (int k = 0; k < target.entries().size(); k++) {
      Scalar given = value.at(k);
      for (int part = 0; part < target.at(k).parts().size(); part++) {
        FieldTerm term = (FieldTerm) target.at(k).parts().get(part);
        String earlier = keys.computeIfAbsent(term, _ -> entry.key());
        if (values.containsKey(term)) {
          throw new BadInputException(
              entry.location(),
              "%s and %s in [%s] both give a value to '%s'; remove one"
                  .formatted(
                      Spelling.quote(earlier),
                      Spelling.quote(entry.key()),
                      name,
                      scope.unknowns().declaredName(term.field(), term.timeOrder())));
        }
        values.put(
            term,
            new InitialValue(
                term.field(),
                term.timeOrder(),
                part == 0 ? given.re() : given.im(),
                entry.value().location()));
      }
    }
  }

  /** The field or vector, or the time derivative of one, that a key names. */
  private Tensor target(Table.Entry entry) {
    Unknowns unknowns = scope.unknowns();
    String key = entry.canonicalKey();
    Optional<Tensor> target = unknowns.term(key, 0, Derivative.NONE);
    if (target.isEmpty() && highestTimeOrder > 0 && key.endsWith("_t")) {
      target = unknowns.term(key.substring(0, key.length() - 2), 1, Derivative.NONE);
    }
    List<String> known =
        Stream.concat(unknowns.declared().stream(), unknowns.vectors().stream()).toList();
    return target.orElseThrow(
        () ->
            new BadInputException(
                entry.location(),
                "unknown key %s in [%s], which takes the fields%s%s"
                    .formatted(
                        Spelling.quote(entry.key()),
                        name,
                        highestTimeOrder > 0 ? " and their first time derivatives" : "",
                        Suggestions.hint(entry.key(), known))));
  }
}
