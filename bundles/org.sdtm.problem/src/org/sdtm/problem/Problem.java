package org.sdtm.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sdtm.problem.formula.Expr;

/**
 * A checked problem; immutable. Formulas refer to fields and axes by their index, and have no
 * parameters left. Two problems are equal when their {@link #text} is.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public interface Problem {
  /** The title; by default the model's name, or else the file's. */
  String title();

  /**
   * The real unknowns, as the file spells them; a complex f is {@code real(f)} and {@code imag(f)}.
   */
  List<String> fields();

  /** As many real equations as there are fields. The components of one share its text. */
  List<Equation> equations();

  /** Where the equations hold. */
  Domain domain();

  /** When they hold. */
  TimeSpan time();

  /** What ends the run before the end of that time. */
  default Optional<StopText> stop() {
    return Optional.empty();
  }

  /** Present for an eigenvalue problem. */
  default Optional<EigenRequest> eigen() {
    return Optional.empty();
  }

  /** The initial values, by field and then by time order. */
  List<InitialValue> initial();

  /** The conditions in the order of {@link Domain#parts}, with {@code all} expanded. */
  List<BoundaryCondition> boundary();

  /** The known answers, by index of the field. */
  Map<Integer, Expr> exact();

  /** The {@code [solver]} table. */
  Options solver();

  /** By index of the field, where {@code solver.tolerance} is a table; otherwise empty. */
  default Map<Integer, Double> tolerances() {
    return Map.of();
  }

  /** The {@code [basis]} table. */
  Options basis();

  /** The {@code [points]} table. */
  Options points();

  /** The highest order in time of a field in the equations: 0, 1 or 2. */
  int timeOrder(int field);

  /** The look-ups in {@code [data]} that depend on the solution; the reader checks the others. */
  List<DataUse> dataByFields();

  /**
   * Reads a real scalar formula in the names of this problem.
   *
   * @param functions more functions by name, each of one or more arguments
   * @throws BadInputException at the given place
   */
  Expr formula(String text, Location place, Map<String, Function<List<Expr>, Expr>> functions);

  /** What the reader took in one of several possible ways, which the user should be told. */
  default List<Diagnostic> warnings() {
    return List.of();
  }

  /** The start of the file. */
  Location location();

  /**
   * The problem as used: TOML with overrides applied and the rows of its CSV files copied in, which
   * needs a catalogue only for functions in Java.
   */
  String text();

  /**
   * Like {@link #text}, with some of the tables {@code solver}, {@code basis} and {@code points}
   * replaced; an empty one is left out. Values are strings, numbers, booleans, or lists or arrays
   * of these.
   */
  String textWith(Map<String, Map<String, Object>> tables);
}
