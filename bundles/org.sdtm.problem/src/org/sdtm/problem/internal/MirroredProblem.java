package org.sdtm.problem.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Cut;
import org.sdtm.problem.DataUse;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Location;
import org.sdtm.problem.Options;
import org.sdtm.problem.Problem;
import org.sdtm.problem.StopText;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.Findings;
import org.sdtm.problem.inspect.FluxForm;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.inspect.NamedPart;
import org.sdtm.problem.inspect.NonlocalTerms;

/**
 * A problem that is posed at its final time, written in -t so that the solver only ever steps
 * forward. Its text, and formulas that are read later, keep the time of the file.
 */
final class MirroredProblem implements Problem, Inspection {
  private final CheckedProblem posed;
  private final List<Equation> equations;
  private final List<InitialValue> initial;
  private final List<BoundaryCondition> boundary;
  private final Map<Integer, Expr> exact = new TreeMap<>();

  MirroredProblem(CheckedProblem posed) {
    this.posed = posed;
    equations =
        posed.equations().stream()
            .map(each -> new Equation(mirror(each.residual()), each.text(), each.location()))
            .toList();
    initial =
        posed.initial().stream()
            .map(
                each ->
                    new InitialValue(
                        each.field(),
                        each.timeOrder(),
                        mirror(
                            each.timeOrder() == 1 ? Formulas.negate(each.value()) : each.value()),
                        each.location()))
            .toList();
    boundary =
        posed.boundary().stream()
            .map(
                each ->
                    new BoundaryCondition(
                        each.part(), mirror(each.residual()), each.text(), each.location()))
            .toList();
    posed.exact().forEach((field, answer) -> exact.put(field, mirror(answer)));
  }

  private static Expr mirror(Expr formula) {
    return Formulas.substitute(
        formula,
        leaf ->
            leaf instanceof Time || leaf instanceof FieldTerm term && term.timeOrder() % 2 == 1
                ? Formulas.negate(leaf)
                : leaf);
  }

  @Override
  public boolean isMirrored() {
    return true;
  }

  @Override
  public TimeSpan time() {
    return posed.time().mirrored();
  }

  @Override
  public List<Equation> equations() {
    return equations;
  }

  @Override
  public List<InitialValue> initial() {
    return initial;
  }

  @Override
  public List<BoundaryCondition> boundary() {
    return boundary;
  }

  @Override
  public Map<Integer, Expr> exact() {
    return Collections.unmodifiableMap(exact);
  }

  @Override
  public List<DataUse> dataByFields() {
    return posed.dataByFields().stream()
        .map(
            use ->
                new DataUse(
                    use.table(),
                    use.arguments().stream().map(MirroredProblem::mirror).toList(),
                    mirror(use.inForce()),
                    use.part()))
        .toList();
  }

  @Override
  public String title() {
    return posed.title();
  }

  @Override
  public List<String> fields() {
    return posed.fields();
  }

  @Override
  public Domain domain() {
    return posed.domain();
  }

  @Override
  public Optional<StopText> stop() {
    return posed.stop();
  }

  @Override
  public Options solver() {
    return posed.solver();
  }

  @Override
  public Map<Integer, Double> tolerances() {
    return posed.tolerances();
  }

  @Override
  public Options basis() {
    return posed.basis();
  }

  @Override
  public Options points() {
    return posed.points();
  }

  @Override
  public int timeOrder(int field) {
    return posed.timeOrder(field);
  }

  @Override
  public Expr formula(
      String text, Location place, Map<String, Function<List<Expr>, Expr>> functions) {
    return posed.formula(text, place, functions);
  }

  @Override
  public Map<String, Expr> components(
      String name, String text, Location place, Map<String, Function<List<Expr>, Expr>> functions) {
    return posed.components(name, text, place, functions);
  }

  @Override
  public Location location() {
    return posed.location();
  }

  @Override
  public String text() {
    return posed.text();
  }

  @Override
  public String textWith(Map<String, Map<String, Object>> tables) {
    return posed.textWith(tables);
  }

  @Override
  public Findings findings() {
    return posed.findings();
  }

  @Override
  public boolean namesInBoundary(String name) {
    return posed.namesInBoundary(name);
  }

  @Override
  public Expr volumeElement() {
    return posed.volumeElement();
  }

  @Override
  public List<NamedPart> parts() {
    return posed.parts();
  }

  @Override
  public List<Cut> edgesInFaces() {
    return posed.edgesInFaces();
  }

  @Override
  public Optional<NonlocalTerms> coupling() {
    return posed
        .coupling()
        .map(
            terms ->
                terms.copy(term -> term.map(MirroredProblem::mirror, MirroredProblem::mirror)));
  }

  @Override
  public double[] home() {
    return posed.home();
  }

  @Override
  public Optional<MovingAxis> moving() {
    return posed
        .moving()
        .map(
            each ->
                new MovingAxis(
                    mirror(each.low()),
                    mirror(each.high()),
                    each.texts(),
                    0 - each.lead(),
                    each.location()));
  }

  @Override
  public List<FluxForm> fluxForms() {
    return posed.fluxForms().stream().map(each -> each.map(MirroredProblem::mirror)).toList();
  }
}
