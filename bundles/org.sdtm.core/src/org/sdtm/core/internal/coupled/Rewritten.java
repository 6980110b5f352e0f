package org.sdtm.core.internal.coupled;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.sdtm.problem.BoundaryCondition;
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
import org.sdtm.problem.inspect.Findings;
import org.sdtm.problem.inspect.FluxForm;
import org.sdtm.problem.inspect.Inspection;

/**
 * A problem with other formulas, in which {@link Input}s stand for what is not local.
 *
 * @param count how many of the posed problem's unknowns it has
 */
record Rewritten(
    Problem posed,
    int count,
    List<Equation> equations,
    List<BoundaryCondition> boundary,
    List<DataUse> dataByFields,
    List<FluxForm> fluxForms,
    Expr volumeElement)
    implements Problem, Inspection {
  @Override
  public boolean hasInputs() {
    return true;
  }

  @Override
  public List<String> fields() {
    return posed.fields().subList(0, count);
  }

  @Override
  public List<InitialValue> initial() {
    return posed.initial().stream().filter(each -> each.field() < count).toList();
  }

  @Override
  public Map<Integer, Expr> exact() {
    return new TreeMap<>(posed.exact()).headMap(count);
  }

  @Override
  public String title() {
    return posed.title();
  }

  @Override
  public Domain domain() {
    return posed.domain();
  }

  @Override
  public TimeSpan time() {
    return posed.time();
  }

  @Override
  public Optional<StopText> stop() {
    return posed.stop().filter(_ -> count == posed.fields().size());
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
    return Inspection.of(posed).components(name, text, place, functions);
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
    return Inspection.of(posed).findings();
  }

  @Override
  public boolean namesInBoundary(String name) {
    return Inspection.of(posed).namesInBoundary(name);
  }

  @Override
  public boolean isMirrored() {
    return Inspection.of(posed).isMirrored();
  }
}
