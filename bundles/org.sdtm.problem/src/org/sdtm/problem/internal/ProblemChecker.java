package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.problem.Axis;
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
import org.sdtm.problem.inspect.MovingAxis;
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
    if (document.has("eigen")) {
      scope.setEigen(new EigenSection(document, surroundings, scope));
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

    Domain domain = domainSection.read(formulas, scope, surroundings);
    defineParts(parts(domain, domainSection.edgeGroups(), regions), regions);
    List<Axis> axes = domain.axes();
    scope.noise().fit(axes);
    tables.forEach(table -> faults.attempt(() -> table.fit(axes)));
    readEigen(axes, domainSection);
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

    Posed posed =
        new Posed(new CouplingCheck(scope, faults).ordered(equations), boundary, initial, exact);
    Optional<MovingAxis> moving = domainSection.moving();
    if (moving.isPresent()) {
      MovingEnds ends =
          new MovingEnds(moving.get(), scope, posed, time.getFirst(), tolerance(tolerances));
      posed = ends.onFixedInterval();
      moving = Optional.of(ends.axis());
      domain = MovingAxis.fixed(scope.axes().getFirst());
    }
    List<Integer> timeOrders = timeOrders(posed, domain, equationList);
    faults.throwIfAny();
    checkInitial(initial, timeOrders, equationList);
    DataUses uses = checkTables(tables, posed, domain, time.getFirst());
    UnusedNames.note(document, faults);
    if (!surroundings.isSaved()) {
      surroundings.warnings().addAll(formulas.warnings());
    }
    return new CheckedProblem(
        document.require("title", "the title is missing").text("'title'"),
        scope.unknowns().realNames(),
        posed.equations(),
        domain,
        moving,
        time.getFirst(),
        TimeSection.stop(document),
        List.copyOf(posed.initial()),
        List.copyOf(posed.boundary()),
        Collections.unmodifiableMap(posed.exact()),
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

  private void readEigen(List<Axis> axes, DomainSection domain) {
    scope.eigen().ifPresent(eigen -> eigen.read(formulas, axes, domain.moving().isPresent()));
  }

  /** Gives the functions, tables, parameters and regions their meanings. */
  private List<DataTable> defineNames(RegionSection regions) {
    regions.declareNames(faults);
    scope.eigen().ifPresent(eigen -> faults.attempt(eigen::declare));
    for (Table.Entry entry : document.table("functions").entries()) {
      faults.attempt(() -> FunctionSection.declare(entry, surroundings, scope));
    }
    faults.throwIfAny();
    List<DataTable> tables = tables();
    faults.throwIfAny();
    Stream.of("equations", "parameters", "boundary")
        .flatMap(key -> document.entry(key).stream())
        .forEach(entry -> scope.nonlocal().declareDummies(entry.value()));
    scope
        .eigen()
        .ifPresentOrElse(EigenSection::define, () -> ComplexFields.split(document, scope, regions));
    new Parameters(document.table("parameters"), regions, faults).defineAll(formulas);
    faults.throwIfAny();
    return tables;
  }

  /** Parameters that name a part are read again, now that the parts are known. */
  private void defineParts(List<NamedPart> parts, RegionSection regions) {
    boolean assumed = !scope.parts().isEmpty();
    scope.setParts(parts);
    if (assumed) {
      new Parameters(document.table("parameters"), regions, faults).defineAll(formulas);
    }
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
    List<Value> unknowns = unknowns();
    if (unknowns.size() > fields.size() + Limits.FIELDS) {
      throw unknowns.getLast().fault("'scalars' may name at most " + Limits.FIELDS + " unknowns");
    }
    for (Value scalar : unknowns.subList(fields.size(), unknowns.size())) {
      faults.attempt(
          () ->
              scope.declareScalar(
                  Spelling.trim(scalar.text("a scalar's name")), scalar.location()));
    }
    List<Table.Entry> vectors = document.table("vectors").entries();
    vectors.forEach(vector -> faults.attempt(() -> VectorSection.declare(vector, scope)));
    for (Table.Entry vector : vectors) {
      faults.attempt(() -> scope.refuseDerivativeName(vector.key(), vector.location()));
    }
    for (Value field : unknowns) {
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

  /** The least that the file sets. */
  private OptionalDouble tolerance(Map<Integer, Double> byField) {
    Options solver = options("solver");
    return byField.isEmpty() && solver.has("tolerance")
        ? OptionalDouble.of(solver.number("tolerance"))
        : byField.values().stream().mapToDouble(Double::doubleValue).min();
  }

  private DataUses checkTables(List<DataTable> tables, Posed posed, Domain domain, TimeSpan time) {
    DataUses uses = new DataUses(tables, domain, faults, !surroundings.isSaved());
    Consumer<Expr> atStart =
        formula -> uses.check(formula, Optional.empty(), time.start(), time.start());
    Consumer<Expr> always =
        formula -> uses.check(formula, Optional.empty(), time.start(), time.end());
    domain.cuts().forEach(cut -> atStart.accept(cut.level()));
    scope.parts().forEach(part -> part.level().ifPresent(atStart));
    posed.initial().forEach(value -> atStart.accept(value.value()));
    posed.equations().forEach(equation -> always.accept(equation.residual()));
    posed
        .boundary()
        .forEach(
            each ->
                uses.check(each.residual(), Optional.of(each.part()), time.start(), time.end()));
    new CouplingCheck(scope, faults).checkTables(posed, domain, always);
    posed.exact().values().forEach(always);
    faults.throwIfAny();
    return uses;
  }

  /** The names in 'fields', and then those in 'scalars'. */
  private List<Value> unknowns() {
    return Stream.of("fields", "scalars")
        .flatMap(key -> document.entry(key).stream())
        .flatMap(entry -> entry.value().items().stream())
        .toList();
  }

  /** The highest time order of each unknown; each must occur, with one equation for each. */
  private List<Integer> timeOrders(Posed posed, Domain domain, Value equationList) {
    scope.eigen().ifPresent(EigenSection::requireUse);
    int count = scope.unknowns().realNames().size();
    int given = posed.equations().size();
    if (given != count) {
      boolean expanded = given != equationList.items().size() || count != unknowns().size();
      throw equationList.fault(
          (document.has("scalars")
                  ? "there must be one equation for each field and each scalar, but 'equations' has %d and those are %d%s"
                  : "there must be one equation for each field, but 'equations' has %d and 'fields' has %d%s")
              .formatted(
                  given,
                  count,
                  expanded ? ", counting each component, and what is complex twice" : ""));
    }
    CouplingCheck coupling = new CouplingCheck(scope, faults);
    coupling.check(posed, domain, equationList);
    int[] orders = coupling.timeOrders(posed);
    for (int field = 0; field < count; field++) {
      if (orders[field] < 0) {
        faults.add(
            unknowns().get(scope.unknowns().owner(field)).location(),
            (field < scope.unknowns().firstScalar() ? "the field '" : "the scalar '")
                + scope.unknowns().realNames().get(field)
                + "' occurs in no equation");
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
