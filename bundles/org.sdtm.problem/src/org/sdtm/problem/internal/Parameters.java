package org.sdtm.problem.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Defines the parameters and regions, each after those it uses, however long the chain. */
final class Parameters {
  private static final int LONGEST_SHOWN_CIRCLE = 12;

  private final Table table;
  private final RegionSection regions;
  private final Faults faults;
  private final Set<String> done = new HashSet<>();
  private final Set<String> defined = new HashSet<>();

  private record Visit(Table.Entry entry, List<String> uses, Iterator<String> pending) {}

  Parameters(Table parameters, RegionSection regions, Faults faults) {
    table = new Table(parameters.location());
    parameters.entries().forEach(table::put);
    regions.table().entries().forEach(table::put);
    this.regions = regions;
    this.faults = faults;
  }

  void defineAll(FormulaReader formulas) {
    for (Table.Entry entry : table.entries()) {
      if (!done.contains(entry.canonicalKey())) {
        defineWithUses(entry, formulas);
      }
    }
  }

  private void defineWithUses(Table.Entry first, FormulaReader formulas) {
    Deque<Visit> path = new ArrayDeque<>(List.of(visit(first)));
    Set<String> onPath = new LinkedHashSet<>(List.of(first.canonicalKey()));
    while (!path.isEmpty()) {
      Visit visit = path.getLast();
      if (visit.pending().hasNext()) {
        String used = visit.pending().next();
        if (onPath.contains(used)) {
          reportCircle(List.copyOf(onPath), used);
        } else if (!done.contains(used)) {
          onPath.add(used);
          path.addLast(visit(table.entry(used).orElseThrow()));
        }
        continue;
      }
      path.removeLast();
      String name = visit.entry().canonicalKey();
      onPath.remove(name);
      done.add(name);
      // One that uses a faulty parameter has no fault of its own to report.
      if (defined.containsAll(visit.uses())) {
        faults.attempt(
            () -> {
              String what = "parameter " + Spelling.quote(visit.entry().key());
              if (regions.table().has(name)) {
                regions.define(visit.entry(), formulas);
              } else {
                formulas.defineParameter(name, visit.entry().value(), what);
              }
              defined.add(name);
            });
      }
    }
  }

  private Visit visit(Table.Entry entry) {
    List<String> uses = names(entry.value()).stream().filter(table::has).toList();
    return new Visit(entry, uses, uses.iterator());
  }

  /** Of a polygon, only a list of vertices has formulas; a file's name or rows have none. */
  private static Set<String> names(Value value) {
    if (!(value.content() instanceof Table polygon)) {
      return value.names();
    }
    Set<String> names = new LinkedHashSet<>();
    polygon.entries().stream()
        .map(Table.Entry::value)
        .filter(each -> each.content() instanceof Value.Items)
        .forEach(each -> names.addAll(each.names()));
    return names;
  }

  private void reportCircle(List<String> path, String repeated) {
    List<String> circle = path.subList(path.indexOf(repeated), path.size());
    String shown =
        circle.size() > LONGEST_SHOWN_CIRCLE
            ? String.join(" -> ", circle.subList(0, LONGEST_SHOWN_CIRCLE)) + " -> ..."
            : String.join(" -> ", circle);
    faults.add(
        table.entry(repeated).orElseThrow().location(),
        (circle.stream().anyMatch(regions.table()::has)
                ? "circular regions: "
                : "circular parameters: ")
            + shown
            + " -> "
            + repeated);
  }
}
