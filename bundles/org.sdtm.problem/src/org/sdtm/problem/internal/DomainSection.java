package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.internal.algebra.Geometry;

/** Reads {@code [domain]}. */
final class DomainSection {
  private static final List<String> KEYS = List.of("periodic", "where", "symmetry");

  private final Table table;
  private final Faults faults;
  private final Set<String> partNames = new HashSet<>();
  private final List<PolygonSection.Part> edgeGroups = new ArrayList<>();
  private Geometry geometry = Geometry.cartesian(0);
  private Optional<MovingAxis> moving = Optional.empty();

  DomainSection(Table table, Faults faults) {
    this.table = table;
    this.faults = faults;
  }

  /** The first step: parameters need the names of the axes, and the bounds need parameters. */
  void declareAxes(Scope scope) {
    List<Table.Entry> axes = axisEntries();
    if (axes.isEmpty()) {
      faults.add(table.location(), "the problem needs a [domain] with an axis, as in x = [0, 1]");
    }
    if (axes.size() > Limits.AXES) {
      throw new BadInputException(
          table.location(), "there are more axes than the limit of " + Limits.AXES);
    }
    for (Table.Entry entry : axes) {
      faults.attempt(
          () -> {
            checkIsInterval(entry);
            scope.declareAxis(entry.key(), entry.location());
          });
    }
    geometry = Geometry.cartesian(axes.size());
    Optional<Table.Entry> symmetry = table.entry("symmetry").filter(entry -> !isAxis(entry));
    if (symmetry.isPresent()) {
      List<String> names = axes.stream().map(Table.Entry::key).toList();
      faults.attempt(() -> geometry = SymmetrySection.read(symmetry.get().value(), names));
    }
    scope.setGeometry(geometry);
  }

  /** An axis whose ends move has, for now, the length 1, and starts at 0 only if it always does. */
  Domain read(FormulaReader formulas, Scope scope, Surroundings surroundings) {
    Set<String> periodic = new HashSet<>();
    faults.attempt(() -> periodic.addAll(periodicAxes()));
    List<Axis> axes = new ArrayList<>();
    for (Table.Entry entry : axisEntries()) {
      faults.attempt(
          () -> axes.add(axis(entry, periodic.contains(entry.canonicalKey()), formulas, scope)));
    }
    if (geometry.isSymmetric() && axes.size() == geometry.dimension()) {
      Value bounds = axisEntries().get(geometry.radial()).value();
      faults.attempt(() -> SymmetrySection.checkRadius(axes.get(geometry.radial()), bounds));
    }
    List<Cut> cuts = new ArrayList<>();
    List<String> names = axes.stream().map(Axis::name).toList();
    faults.attempt(
        () -> {
          for (Table.Entry entry : where().entries()) {
            if (!(entry.value().content() instanceof Table)) {
              faults.attempt(() -> cuts.add(cut(entry, formulas)));
            } else if (axes.size() == axisEntries().size()) {
              faults.attempt(
                  () ->
                      addPolygon(
                          new PolygonSection(entry, names, formulas, surroundings).parts(axes),
                          cuts));
            }
          }
        });
    return new Domain(axes, cuts);
  }

  /** After {@link #read}: the parts that polygons make. */
  List<PolygonSection.Part> edgeGroups() {
    return edgeGroups;
  }

  /** After {@link #read}: the groups of edges that make no cut, as they lie in faces of the box. */
  List<Cut> edgesInFaces() {
    return edgeGroups.stream()
        .filter(group -> group.cut().isEmpty())
        .map(PolygonSection.Part::outline)
        .toList();
  }

  private void addPolygon(List<PolygonSection.Part> parts, List<Cut> cuts) {
    for (PolygonSection.Part part : parts) {
      claimName(part.name(), part.location());
      part.cut().ifPresent(cuts::add);
      edgeGroups.add(part);
    }
  }

  private Table where() {
    Optional<Table.Entry> where = table.entry("where");
    if (where.isPresent() && !(where.get().value().content() instanceof Table)) {
      throw where
          .get()
          .value()
          .mismatch("'where'", "named inequalities, as in { rim = \"x^2 + y^2 <= 1\" }");
    }
    return table.table("where");
  }

  private List<Table.Entry> axisEntries() {
    return axisEntries(table);
  }

  static List<Table.Entry> axisEntries(Table domain) {
    return domain.entries().stream().filter(DomainSection::isAxis).toList();
  }

  /** With two bounds, {@code symmetry} is the name of an axis like any other. */
  private static boolean isAxis(Table.Entry entry) {
    return !KEYS.contains(entry.key())
        || "symmetry".equals(entry.key()) && entry.value().items().size() == 2;
  }

  private static void checkIsInterval(Table.Entry entry) {
    List<Value> bounds = entry.value().items();
    String name = Spelling.quote(entry.key());
    boolean numeric = bounds.stream().anyMatch(bound -> bound.content() instanceof Number);
    // With two bounds, 'symmetry' and names like it are axes.
    List<String> meant = bounds.size() == 2 ? List.of("periodic", "where") : KEYS;
    if (!numeric && Suggestions.nearest(entry.key(), meant).isPresent()) {
      throw new BadInputException(
          entry.location(),
          "unknown key " + name + " in [domain]" + Suggestions.hint(entry.key(), KEYS));
    }
    if (bounds.size() != 2) {
      throw entry
          .value()
          .fault(
              "axis "
                  + name
                  + " needs two bounds, as in [0, 1.5]"
                  + (bounds.size() > 2 ? "; write decimals with a point" : ""));
    }
  }

  private Set<String> periodicAxes() {
    List<String> axes = axisEntries().stream().map(Table.Entry::canonicalKey).toList();
    Set<String> periodic = new HashSet<>();
    for (Value item :
        table.entry("periodic").map(entry -> entry.value().items()).orElse(List.of())) {
      if (!(item.content() instanceof String text)) {
        throw item.mismatch("'periodic'", "a list of axes, as in [\"" + axes.getFirst() + "\"]");
      }
      String name = Spelling.canonical(Spelling.trim(text));
      if (!axes.contains(name)) {
        throw item.fault(
            "'periodic' names "
                + Spelling.quote(text)
                + ", which is not an axis"
                + Suggestions.hint(name, axes));
      }
      periodic.add(name);
    }
    return periodic;
  }

  /** After {@link #read}: the ends of the axis, if either moves. */
  Optional<MovingAxis> moving() {
    return moving;
  }

  private Axis axis(Table.Entry entry, boolean periodic, FormulaReader formulas, Scope scope) {
    Optional<MovingAxis> ends = MovingEnds.read(entry, formulas, scope);
    if (ends.isPresent()) {
      if (periodic || axisEntries().size() > 1) {
        throw entry
            .value()
            .fault(
                periodic
                    ? "the ends of a periodic axis cannot move"
                    : "an end can move only in 1D; with more axes it must be a constant");
      }
      moving = ends;
      double from = ends.get().low() instanceof Constant(double value) ? Math.signum(value) : 1;
      return new Axis(entry.key(), from, from + 1, false);
    }
    String what = "axis " + Spelling.quote(entry.key());
    double low = formulas.number(entry.value().items().getFirst(), "the low end of " + what);
    double high = formulas.number(entry.value().items().getLast(), "the high end of " + what);
    checkInterval(low, high, entry.value(), what);
    return new Axis(entry.key(), low, high, periodic);
  }

  static void checkInterval(double low, double high, Value value, String what) {
    if (low >= high) {
      throw value.fault(
          what
              + " is an empty interval: its end "
              + high
              + " must be greater than its start "
              + low);
    }
    if (Double.isInfinite(high - low)) {
      throw value.fault(what + " is too long: its length overflows");
    }
  }

  private void claimName(String written, Location location) {
    String name = Spelling.canonical(written);
    boolean face =
        axisEntries().stream()
            .map(Table.Entry::canonicalKey)
            .anyMatch(axis -> name.equals(axis + "_min") || name.equals(axis + "_max"));
    if (face || "all".equals(name) || !partNames.add(name)) {
      throw new BadInputException(
          location,
          Spelling.quote(written) + " cannot name a cut: [boundary] already gives it a meaning");
    }
  }

  private Cut cut(Table.Entry entry, FormulaReader formulas) {
    claimName(entry.key(), entry.location());
    String what = "the cut " + Spelling.quote(entry.key());
    return new Cut(
        entry.key(),
        Inequality.read(entry.value(), what, "the domain", formulas),
        entry.value().location());
  }
}
