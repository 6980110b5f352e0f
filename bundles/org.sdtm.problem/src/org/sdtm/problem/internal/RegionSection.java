package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.inspect.NamedPart;
import org.sdtm.problem.internal.algebra.Tensor;

/**
 * Reads {@code [regions]}. Regions and parameters may use each other, so they are defined together.
 */
final class RegionSection {
  private final Table table;
  private final Scope scope;
  private final Surroundings surroundings;
  private final Map<String, Expr> levels = new HashMap<>();

  RegionSection(Table table, Scope scope, Surroundings surroundings) {
    this.table = table;
    this.scope = scope;
    this.surroundings = surroundings;
  }

  Table table() {
    return table;
  }

  void declareNames(Faults faults) {
    for (Table.Entry entry : table.entries()) {
      faults.attempt(
          () -> {
            scope.reserve(entry.key(), "a region", entry.location());
            scope.refuseDerivativeName(entry.key(), entry.location());
          });
    }
  }

  /**
   * As with {@code where}, a region includes its border whether its inequality is strict or not.
   */
  void define(Table.Entry entry, FormulaReader formulas) {
    Expr level =
        entry.value().content() instanceof Table
            ? new PolygonSection(entry, scope.axes(), formulas, surroundings).asRegion()
            : Inequality.read(
                entry.value(), "the region " + Spelling.quote(entry.key()), "a region", formulas);
    levels.put(entry.canonicalKey(), level);
    scope.define(
        entry.key(), Tensor.of(Formulas.apply(Operator.LESS_OR_EQUAL, level, Formulas.ZERO)));
  }

  /** The regions, once all are defined. None may share its name with a part of the boundary. */
  List<NamedPart> parts(List<String> boundary, Faults faults) {
    List<NamedPart> parts = new ArrayList<>();
    for (Table.Entry entry : table.entries()) {
      if (boundary.stream().map(Spelling::canonical).anyMatch(entry.canonicalKey()::equals)) {
        faults.add(
            entry.location(),
            Spelling.quote(entry.key())
                + " cannot name a region: it is already a part of the boundary");
      }
      parts.add(
          new NamedPart(
              entry.key(), Optional.of(levels.getOrDefault(entry.canonicalKey(), Formulas.ONE))));
    }
    return parts;
  }
}
