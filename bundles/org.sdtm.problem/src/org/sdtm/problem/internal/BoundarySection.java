package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Face;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;

/** Reads {@code [boundary]}. */
final class BoundarySection {
  private BoundarySection() {}

  static List<BoundaryCondition> read(
      Table table,
      Domain domain,
      List<PolygonSection.Part> edgeGroups,
      Optional<SymmetryAxis> axis,
      FormulaReader formulas,
      Faults faults) {
    List<BoundaryPart> parts = domain.parts();
    Map<String, List<Equation>> byName = new HashMap<>();
    for (Table.Entry entry : table.entries()) {
      if (edgeGroups.stream()
          .noneMatch(group -> Spelling.canonical(group.name()).equals(entry.canonicalKey()))) {
        faults.attempt(() -> checkPart(entry, domain, parts));
      }
      List<Equation> conditions = new ArrayList<>();
      String what = "a condition on " + Spelling.quote(entry.key());
      for (Value item : entry.value().items()) {
        faults.attempt(() -> conditions.addAll(formulas.equations(item, what, true)));
      }
      byName.put(entry.canonicalKey(), conditions);
    }
    List<Equation> others = byName.getOrDefault("all", List.of());
    List<BoundaryCondition> all = new ArrayList<>();
    for (BoundaryPart part : parts) {
      List<Equation> conditions =
          axis.isPresent() && axis.get().is(part)
              ? onAxis(axis.get(), part, byName, edgeGroups, faults)
              : byName.getOrDefault(
                  Spelling.canonical(ruler(part, table, edgeGroups, faults)), others);
      for (Equation condition : withoutIdentities(conditions, part)) {
        all.add(
            new BoundaryCondition(
                part, condition.residual(), condition.text(), condition.location()));
      }
    }
    return all;
  }

  /**
   * Leaves out a component that reads 0 = 0 on a face, as the normal one of {@code cross(n, E) = 0}
   * does. A condition that has no other component stays, and is refused later.
   */
  private static List<Equation> withoutIdentities(List<Equation> conditions, BoundaryPart part) {
    if (!(part instanceof Face face)) {
      return conditions;
    }
    Expr outward = Formulas.constant(face.upper() ? 1 : -1);
    UnaryOperator<Expr> onFace =
        leaf ->
            leaf instanceof Normal(int axis) ? axis == face.axis() ? outward : Formulas.ZERO : leaf;
    List<Equation> binding =
        conditions.stream()
            .filter(each -> !Formulas.isZero(Formulas.substitute(each.residual(), onFace)))
            .toList();
    Set<String> texts = binding.stream().map(Equation::text).collect(Collectors.toSet());
    return conditions.stream()
        .filter(each -> binding.contains(each) || !texts.contains(each.text()))
        .toList();
  }

  /** The axis takes no conditions from {@code all}, and of its own only what symmetry implies. */
  private static List<Equation> onAxis(
      SymmetryAxis axis,
      BoundaryPart face,
      Map<String, List<Equation>> byName,
      List<PolygonSection.Part> edgeGroups,
      Faults faults) {
    Stream<String> lying =
        edgeGroups.stream()
            .filter(group -> group.cut().isEmpty() && group.faces().equals(List.of(face)))
            .map(PolygonSection.Part::name);
    List<Equation> conditions =
        Stream.concat(Stream.of(face.name()), lying)
            .map(Spelling::canonical)
            .filter(byName::containsKey)
            .findFirst()
            .map(name -> byName.getOrDefault(name, List.of()))
            .orElse(List.of());
    for (Equation condition : conditions) {
      if (!axis.vanishes(condition.residual())) {
        faults.add(
            condition.location(),
            "under the symmetry, %s is no boundary: the solution is smooth there, and %s does not follow from that; remove it, or start the radius above 0"
                .formatted(face.name(), Spelling.quote(condition.text())));
      }
    }
    return conditions;
  }

  /** Looks for conditions that apply nowhere. A saved result is not held to this. */
  static void checkUse(
      Table table,
      Domain domain,
      List<PolygonSection.Part> edgeGroups,
      Optional<SymmetryAxis> axis,
      Faults faults) {
    for (PolygonSection.Part group : edgeGroups) {
      Optional<Table.Entry> own = table.entry(group.name());
      if (own.isPresent()
          && group.cut().isEmpty()
          && group.faces().stream()
              .allMatch(
                  face ->
                      table.has(face.name())
                          && !written(table, face.name()).equals(written(table, group.name())))) {
        faults.add(
            own.get().location(),
            "the conditions on %s would hold nowhere: its edges lie in %s, which [boundary] gives others; remove one or the other"
                .formatted(
                    Spelling.quote(group.name()),
                    String.join(", ", group.faces().stream().map(Face::name).toList())));
      }
    }
    if (table.has("all")
        && domain.parts().stream()
            .filter(part -> axis.isEmpty() || !axis.get().is(part))
            .allMatch(part -> table.has(ruler(part, table, edgeGroups, faults)))) {
      faults.note("'all' applies nowhere, as [boundary] names every part");
    }
  }

  /**
   * The name whose conditions a part takes: a face takes those of a polygon's edges that lie in it.
   */
  private static String ruler(
      BoundaryPart part, Table table, List<PolygonSection.Part> edgeGroups, Faults faults) {
    List<PolygonSection.Part> lying =
        edgeGroups.stream().filter(group -> group.faces().contains(part)).toList();
    if (lying.isEmpty()) {
      return part.name();
    }
    PolygonSection.Part first = lying.getFirst();
    Optional<PolygonSection.Part> other =
        lying.stream()
            .filter(group -> !written(table, group.name()).equals(written(table, first.name())))
            .findFirst();
    if (other.isPresent() && !table.has(part.name())) {
      faults.add(
          other.get().location(),
          "edges of '%s' and of '%s' lie in the face %s, which cannot take the conditions of both; make the box larger than the polygon"
              .formatted(first.name(), other.get().name(), part.name()));
    }
    return table.has(part.name()) ? part.name() : first.name();
  }

  private static Optional<Object> written(Table table, String name) {
    return table.entry(name).or(() -> table.entry("all")).map(entry -> entry.value().plain());
  }

  private static void checkPart(Table.Entry entry, Domain domain, List<BoundaryPart> parts) {
    String name = entry.canonicalKey();
    if (parts.isEmpty()) {
      throw new BadInputException(
          entry.location(),
          "every axis is periodic, so there is no boundary for a condition on "
              + Spelling.quote(entry.key())
              + "; remove it, or take the axis out of 'periodic'");
    }
    for (Axis axis : domain.axes()) {
      String stem = Spelling.canonical(axis.name());
      if (axis.periodic() && (name.equals(stem + "_min") || name.equals(stem + "_max"))) {
        throw new BadInputException(
            entry.location(),
            "axis '"
                + axis.name()
                + "' is periodic, so "
                + Spelling.quote(entry.key())
                + " takes no condition; remove it, or take the axis out of 'periodic'");
      }
    }
    List<String> known = new ArrayList<>();
    parts.forEach(part -> known.add(Spelling.canonical(part.name())));
    known.add("all");
    if (!known.contains(name)) {
      throw new BadInputException(
          entry.location(),
          "unknown boundary part " + Spelling.quote(entry.key()) + Suggestions.hint(name, known));
    }
  }
}
