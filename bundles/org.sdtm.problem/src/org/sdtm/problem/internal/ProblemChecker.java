package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Location;
import org.sdtm.problem.Options;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.NamedPart;

/** Turns the table of a whole file into a problem, in stages that each report all their faults. */
final class ProblemChecker {

  private final Table document;
  private final Surroundings surroundings;
  private final Faults faults = new Faults();
  private final Scope scope = new Scope();
  private final FormulaReader formulas = new FormulaReader(scope);

  ProblemChecker(Table document, Surroundings surroundings) {
    this.surroundings = surroundings;
    this.document = document;
    if (!document.has("time")) {
      scope.makeSteady();
    }
  }

  Problem check() {
    Value equationList =
        document.require(
            "equations",
            "the problem needs 'fields' and 'equations', as in equations = [\"u_t = u_xx\"], or a 'model'");
    Value fieldList =
        document.require(
            "fields", "the problem needs 'fields', its unknowns, as in fields = [\"u\"]");
    DomainSection domainSection = new DomainSection(document.table("domain"), faults);
    domainSection.declareAxes(scope);

    declareNames(fieldList);
    RegionSection regions = new RegionSection(document.table("regions"), scope, surroundings);
    List<DataTable> tables = defineNames(regions);

    Domain domain = domainSection.read(formulas, surroundings);
    scope.setParts(parts(domain, domainSection.edgeGroups(), regions));
    scope.noise().fit(domain.axes());
    tables.forEach(table -> faults.attempt(() -> table.fit(domain.axes())));
    faults.throwIfAny();
    List<Equation> equations = equations(equationList);
    List<TimeSpan> time = new ArrayList<>();
    faults.attempt(() -> time.add(TimeSection.read(document, formulas)));
    List<InitialValue> initial =
        new FieldValues("initial", 1, scope)
            .read(document, "the initial value of", formulas, faults);
    List<BoundaryCondition> boundary = boundary(domain, domainSection.edgeGroups(), equations);
    Map<Integer, Expr> exact = new TreeMap<>();
    new FieldValues("exact", 0, scope)
        .read(document, "the exact answer for", formulas, faults)
        .forEach(answer -> exact.put(answer.field(), answer.value()));
    Map<Integer, Double> tolerances = FieldTolerances.read(document.table("solver"), scope, faults);
    faults.throwIfAny();

    List<Integer> timeOrders = timeOrders(equations, fieldList, equationList);
    faults.throwIfAny();
    checkInitial(initial, timeOrders, equationList);
    DataUses uses = new DataUses(tables, domain, faults, !surroundings.isSaved());
    double start = time.getFirst().start();
    double end = time.getFirst().end();
    domain.cuts().forEach(cut -> uses.check(cut.level(), Optional.empty(), start, start));
    scope
        .parts()
        .forEach(
            part ->
                part.level().ifPresent(level -> uses.check(level, Optional.empty(), start, start)));
    initial.forEach(value -> uses.check(value.value(), Optional.empty(), start, start));
    equations.forEach(equation -> uses.check(equation.residual(), Optional.empty(), start, end));
    boundary.forEach(each -> uses.check(each.residual(), Optional.of(each.part()), start, end));
    exact.values().forEach(answer -> uses.check(answer, Optional.empty(), start, end));
    faults.throwIfAny();
    UnusedNames.note(document, faults);
    if (!surroundings.isSaved()) {
      surroundings.warnings().addAll(formulas.warnings());
    }
    return new CheckedProblem(
        document.require("title", "the title is missing").text("'title'"),
        scope.unknowns().realNames(),
        List.copyOf(equations),
        domain,
        time.getFirst(),
        TimeSection.stop(document),
        List.copyOf(initial),
        List.copyOf(boundary),
        Collections.unmodifiableMap(exact),
        options("solver"),
        tolerances,
        options("basis"),
        options("points"),
        timeOrders,
        uses.ofFields(),
        domainSection.edgesInFaces(),
        scope,
        formulas.derivatives(),
        () -> new FluxReader(scope, document.table("parameters"), equationList),
        document.table("boundary").entries().stream()
            .map(Table.Entry::canonicalKey)
            .collect(Collectors.toUnmodifiableSet()),
        faults.notes(),
        document.location(),
        List.copyOf(surroundings.warnings()),
        document.plain());
  }

  /** Gives the functions, tables, parameters and regions their meanings. */
  private List<DataTable> defineNames(RegionSection regions) {
    regions.declareNames(faults);
    for (Table.Entry entry : document.table("functions").entries()) {
      faults.attempt(() -> FunctionSection.declare(entry, surroundings, scope));
    }
    faults.throwIfAny();
    List<DataTable> tables = tables();
    faults.throwIfAny();
    ComplexFields.split(document, scope, regions);
    new Parameters(document.table("parameters"), regions, faults).defineAll(formulas);
    faults.throwIfAny();
    return tables;
  }

  private List<NamedPart> parts(
      Domain domain, List<PolygonSection.Part> edgeGroups, RegionSection regions) {
    List<String> boundary =
        Stream.of(
                domain.parts().stream().map(BoundaryPart::name),
                edgeGroups.stream().map(PolygonSection.Part::name),
                Stream.of("all"))
            .flatMap(names -> names)
            .distinct()
            .toList();
    return Stream.concat(
            boundary.stream().map(name -> new NamedPart(name, Optional.empty())),
            regions.parts(boundary, faults).stream())
        .toList();
  }

  private List<Equation> equations(Value equationList) {
    List<Equation> equations = new ArrayList<>();
    for (Value item : equationList.items()) {
      faults.attempt(() -> equations.addAll(formulas.equations(item, "an equation", false)));
    }
    return equations;
  }

  private List<BoundaryCondition> boundary(
      Domain domain, List<PolygonSection.Part> edgeGroups, List<Equation> equations) {
    Table table = document.table("boundary");
    Optional<SymmetryAxis> axis =
        SymmetryAxis.of(scope.geometry(), domain.axes(), scope.unknowns());
    List<BoundaryCondition> boundary =
        BoundarySection.read(table, domain, edgeGroups, axis, formulas, faults);
    if (!surroundings.isSaved()) {
      BoundarySection.checkUse(table, domain, edgeGroups, axis, faults);
    }
    return axis.map(each -> each.closed(domain, equations, boundary)).orElse(boundary);
  }

  private List<DataTable> tables() {
    List<DataTable> tables = new ArrayList<>();
    Table data = document.table("data");
    for (Table.Entry entry : data.entries()) {
      faults.attempt(
          () -> {
            tables.add(new DataTable(data, entry, scope.axes(), surroundings));
            tables.getLast().declare(scope);
          });
    }
    return tables;
  }

  private Options options(String name) {
    return new TableOptions(name, document.table(name), scope);
  }

  private void declareNames(Value fieldList) {
    List<Value> fields = fieldList.items();
    if (fields.isEmpty() || fields.size() > Limits.FIELDS) {
      throw fieldList.fault("'fields' must name from 1 to " + Limits.FIELDS + " unknowns");
    }
    for (Value field : fields) {
      faults.attempt(
          () -> scope.declareField(Spelling.trim(field.text("a field's name")), field.location()));
    }
    List<Table.Entry> vectors = document.table("vectors").entries();
    vectors.forEach(vector -> faults.attempt(() -> VectorSection.declare(vector, scope)));
    for (Table.Entry vector : vectors) {
      faults.attempt(() -> scope.refuseDerivativeName(vector.key(), vector.location()));
    }
    for (Value field : fields) {
      if (field.content() instanceof String name) {
        faults.attempt(() -> scope.refuseDerivativeName(Spelling.trim(name), field.location()));
      }
    }
    for (Table.Entry axis : document.table("domain").entries()) {
      faults.attempt(() -> scope.refuseDerivativeName(axis.key(), axis.location()));
    }
    for (Table.Entry entry : document.table("parameters").entries()) {
      faults.attempt(
          () -> {
            scope.reserve(entry.key(), "a parameter", entry.location());
            scope.refuseDerivativeName(entry.key(), entry.location());
          });
    }
  }

  private String termName(int field, int timeOrder) {
    return scope.unknowns().declaredName(field, timeOrder);
  }

  /** The highest time order of each field; each must occur, with one equation a field. */
  private List<Integer> timeOrders(List<Equation> equations, Value fieldList, Value equationList) {
    int count = scope.unknowns().realNames().size();
    if (equations.size() != count) {
      boolean expanded =
          equations.size() != equationList.items().size() || count != fieldList.items().size();
      throw equationList.fault(
          "there must be one equation for each field, but 'equations' has %d and 'fields' has %d%s"
              .formatted(
                  equations.size(),
                  count,
                  expanded ? ", counting each component, and what is complex twice" : ""));
    }
    int[] orders = new int[count];
    Arrays.fill(orders, -1);
    for (Equation equation : equations) {
      for (FieldTerm term : Formulas.fieldTerms(equation.residual())) {
        orders[term.field()] = Math.max(orders[term.field()], term.timeOrder());
      }
    }
    for (int field = 0; field < count; field++) {
      if (orders[field] < 0) {
        faults.add(
            fieldList.items().get(scope.unknowns().owner(field)).location(),
            "the field '" + scope.unknowns().realNames().get(field) + "' occurs in no equation");
      }
    }
    return Arrays.stream(orders).boxed().toList();
  }

  private void checkInitial(
      List<InitialValue> initial, List<Integer> timeOrders, Value equationList) {
    Table table = document.table("initial");
    Location place = document.has("initial") ? table.location() : equationList.location();
    Set<String> given =
        initial.stream()
            .map(value -> termName(value.field(), value.timeOrder()))
            .collect(Collectors.toSet());
    for (int field = 0; field < timeOrders.size(); field++) {
      for (int order = 0; order < timeOrders.get(field); order++) {
        if (!given.contains(termName(field, order))) {
          faults.add(
              place,
              "missing initial condition: the equations have "
                  + termName(field, timeOrders.get(field))
                  + ", so [initial] needs a value for '"
                  + termName(field, order)
                  + "'");
        }
      }
    }
    for (InitialValue value : initial) {
      if (value.timeOrder() == 1 && timeOrders.get(value.field()) < 2) {
        faults.add(
            value.location(),
            "'"
                + termName(value.field(), 1)
                + "' takes no initial value, as no equation has "
                + termName(value.field(), 2));
      }
    }
  }
}
