package org.sdtm.tests.manufactured;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A problem file being written. Its author works in units where the box, the time span and each
 * field are of size one: {@code X}, {@code Y}, {@code T}, and {@code {u}} for the field u. The file
 * has random units and origins. Each equation and condition is given as its left side; the right
 * side is the same formula applied to the chosen solution.
 */
final class Draft {
  final Dice dice;
  private final List<String> axes = new ArrayList<>();
  private final List<String> periodic = new ArrayList<>();
  private final List<String> fields = new ArrayList<>();
  private final List<String> equations = new ArrayList<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Map<String, String> cuts = new LinkedHashMap<>();
  private final Map<String, String> initial = new LinkedHashMap<>();
  private final Map<String, List<String>> boundary = new LinkedHashMap<>();

  private boolean steady;

  Draft(Dice dice) {
    this.dice = dice;
    parameters.put("L", "" + dice.magnitude(1e-6, 1e4));
    parameters.put("tau", "" + dice.magnitude(1e-6, 1e6));
    parameters.put("t0", dice.chance(0.3) ? dice.between(-5, 20) + "*tau" : "0");
    parameters.put("T", "(t - t0)/tau");
  }

  /** The derivative along an axis, in the author's units. */
  static String along(String axis, String formula) {
    return "L%s*d(%s, %s)".formatted(axis, formula, axis);
  }

  /** The derivative of some order along x, in the author's units. */
  static String alongX(int order, String formula) {
    return "Lx^%d*d(%s%s)".formatted(order, formula, ", x".repeat(order));
  }

  static String rate(String formula) {
    return "tau*d(%s, t)".formatted(formula);
  }

  /** The name of the coordinate that goes from 0 to 1 along an axis. */
  static String unit(String axis) {
    return axis.toUpperCase(Locale.ROOT);
  }

  /** Adds an axis of length {@code aspect*L} that starts at {@code offset} times its length. */
  void axis(String name, double aspect, double offset) {
    axes.add(name);
    parameters.put("L" + name, aspect + "*L");
    parameters.put(name + "0", offset + "*L" + name);
    parameters.put(unit(name), "(%s - %s0)/L%s".formatted(name, name, name));
  }

  /** Leaves out the time, at which the solution is then frozen. */
  void makeSteady() {
    steady = true;
    parameters.put("T", "0.5");
  }

  boolean isSteady() {
    return steady;
  }

  void parameter(String name, String formula) {
    parameters.put(name, formula);
  }

  void wrap(String axis) {
    periodic.add(axis);
  }

  /** Cuts the box by an inequality in the unit coordinates; its edge is a boundary part. */
  void cut(String part, String inequality) {
    cuts.put(part, inequality);
  }

  List<String> axes() {
    return axes;
  }

  boolean isPeriodic(String axis) {
    return periodic.contains(axis);
  }

  /** The faces of the box, and the edges of the cuts. */
  List<String> parts() {
    List<String> parts = new ArrayList<>();
    for (String axis : axes) {
      if (!isPeriodic(axis)) {
        parts.addAll(List.of(axis + "_min", axis + "_max"));
      }
    }
    parts.addAll(cuts.keySet());
    return parts;
  }

  /** Adds a field whose equation has the given order in time, with its solution. */
  void field(String name, int timeOrder, String solution) {
    fields.add(name);
    parameters.put("A" + name, "" + dice.magnitude(1e-8, 1e8));
    parameters.put("W" + name, solution);
    if (timeOrder > 0) {
      initial.put(name, exact(name));
    }
    if (timeOrder > 1) {
      initial.put(name + "_t", "d(%s, t)".formatted(exact(name)));
    }
  }

  /** Adds an equation, which like those of users comes in units of its own. */
  void equation(String left) {
    equation(left, ofSolution(left));
  }

  /**
   * With a right side of the author's own, where the solution's cannot be differentiated as a
   * whole.
   */
  void equation(String left, String right) {
    String field = fields.get(equations.size());
    String units = dice.chance(0.7) ? "A" + field + "/tau" : "" + dice.magnitude(1e-6, 1e6);
    String source = "f" + field;
    parameters.put(source, units + "*(" + right + ")");
    equations.add("%s*(%s) = %s".formatted(units, ofUnknowns(left), source));
  }

  void condition(String part, String field, String left) {
    String units = "A" + field + "*(%s)";
    boundary
        .computeIfAbsent(part, _ -> new ArrayList<>())
        .add(units.formatted(ofUnknowns(left)) + " = " + units.formatted(ofSolution(left)));
  }

  String text(String title, double tolerance) {
    StringBuilder text = new StringBuilder();
    text.append("title = \"%s\"\n".formatted(title));
    text.append("fields = %s\nequations = %s\n".formatted(list(fields), list(equations)));
    text.append("\n[parameters]\n");
    parameters.forEach((name, value) -> text.append(entry(name, value)));
    text.append("\n[domain]\n");
    for (String axis : axes) {
      text.append("%1$s = [\"%1$s0\", \"%1$s0 + L%1$s\"]\n".formatted(axis));
    }
    text.append("periodic = %s\n".formatted(list(periodic)));
    cuts.forEach((part, inequality) -> text.append(entry("where." + part, inequality)));
    if (!steady) {
      text.append("\n[time]\nstart = \"t0\"\nend = \"t0 + tau\"\noutputs = 20\n\n[initial]\n");
      initial.forEach((name, value) -> text.append(entry(name, value)));
    }
    text.append("\n[boundary]\n");
    boundary.forEach((part, conditions) -> text.append(part + " = " + list(conditions) + "\n"));
    text.append("\n[exact]\n");
    fields.forEach(field -> text.append(entry(field, exact(field))));
    return text.append("\n[solver]\ntolerance = " + tolerance + "\n").toString();
  }

  private static String exact(String field) {
    return "A%s*W%s".formatted(field, field);
  }

  private static String ofUnknowns(String formula) {
    return formula.replaceAll("\\{(\\w)}", "($1/A$1)");
  }

  private static String ofSolution(String formula) {
    return formula.replaceAll("\\{(\\w)}", "W$1");
  }

  private static String entry(String key, String value) {
    return "%s = \"%s\"\n".formatted(key, value);
  }

  private static String list(List<String> items) {
    return items.stream().map(item -> '"' + item + '"').collect(Collectors.joining(", ", "[", "]"));
  }
}
