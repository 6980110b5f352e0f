package org.sdtm.workbench.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.support.Numbers;

/** The shapes of a problem's text. Each change returns the whole new text. */
final class Shapes {

  private final KeyPaths paths;
  private final List<String> axes;
  private final Map<String, String> parameters;

  Shapes(Extensions extensions, String text) {

    paths = paths(text);
    axes = new Vocabulary(extensions, new TomlText(text)).axes();
    parameters = new Statement(extensions, text).parameters();
  }

  private static KeyPaths paths(String text) {
    return new KeyPaths(new TomlText(text));
  }

  List<String> axes() {
    return axes;
  }

  List<String> parameters() {
    return List.copyOf(parameters.keySet());
  }

  List<Shape> all() {
    return Stream.concat(
            paths.names("domain", "where").stream()
                .map(name -> Shape.read(paths, name, false, axes)),
            paths.names("regions").stream().map(name -> Shape.read(paths, name, true, axes)))
        .toList();
  }

  /** One that is spread over a table of its own is left to the source page. */
  boolean isEditable(Shape shape) {
    return !paths.written(shape.use().path(shape.name())).isEmpty();
  }

  boolean isTaken(String name) {
    return all().stream().anyMatch(shape -> shape.name().equals(name));
  }

  String with(Shape shape) {
    return paths.with(shape.notation(axes), shape.use().path(shape.name()));
  }

  /** Gives a parameter another value in a region. That value gets a name, so it can be swept. */
  String with(Shape region, String parameter, String value) {
    String own = parameter + "_" + region.name();
    String named = paths(with(region)).with(TomlText.notation(value), "parameters", own);
    String choice = "if(%s, %s, %s)".formatted(region.name(), own, parameters.get(parameter));
    return paths(named).with(TomlText.quoted(choice), "parameters", parameter);
  }

  /** A hole takes its condition with it, and a region the values that it was given here. */
  String without(Shape shape) {
    String rest = paths.without(shape.use().path(shape.name()));
    if (shape.use() != Shape.Use.REGION) {
      return paths(rest).without("boundary", shape.name());
    }
    for (Map.Entry<String, String> each : parameters.entrySet()) {
      String own = each.getKey() + "_" + shape.name();
      String lead = "if(" + shape.name() + ", " + own + ", ";
      String formula = each.getValue();
      int start = formula.indexOf(lead);
      int end = start < 0 ? -1 : Shape.closing(formula, start);
      if (end > 0) {
        String other = formula.substring(start + lead.length(), end);
        boolean alone =
            (start == 0 || formula.charAt(start - 1) == ' ' && formula.charAt(start - 2) == ',')
                && formula.substring(end + 1).matches("\\)*");
        String plain =
            formula.substring(0, start)
                + (alone ? other : "(" + other + ")")
                + formula.substring(end + 1);
        rest =
            paths(paths(rest).with(TomlText.notation(plain), "parameters", each.getKey()))
                .without("parameters", own);
      }
    }
    return rest;
  }

  /** Measures to start from: in the middle of the box, as far as its ends are numbers. */
  List<String> proposal(Shape.Kind kind) {
    double[] x = span(0);
    double[] y = span(1);
    double size = Math.min(x[1] - x[0], y[1] - y[0]) / 5;
    double across = (x[0] + x[1]) / 2;
    double up = (y[0] + y[1]) / 2;
    List<String> box = numbers(across - size, across + size, up - size, up + size);
    return switch (kind) {
      case CIRCLE -> numbers(across, up, size);
      case RECTANGLE -> box;
      case POLYGON -> List.of("%1$s, %3$s\n%2$s, %3$s\n%1$s, %4$s".formatted(box.toArray()));
      case FORMULA ->
          List.of(axes.stream().findFirst().orElse("x") + " < " + numbers(across).getFirst());
    };
  }

  private static List<String> numbers(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::brief).toList();
  }

  private double[] span(int axis) {
    return axes.stream()
        .skip(axis)
        .findFirst()
        .flatMap(name -> Numbers.parse(String.join(" ", paths.list("domain", name))))
        .filter(ends -> ends.size() == 2)
        .map(ends -> new double[] {ends.getFirst(), ends.getLast()})
        .orElse(new double[] {0, 1});
  }
}
