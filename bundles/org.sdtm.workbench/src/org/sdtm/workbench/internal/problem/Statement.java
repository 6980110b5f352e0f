package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.Model;
import org.sdtm.workbench.internal.typeset.Sheet;
import org.sdtm.workbench.internal.typeset.Symbols;

/** What a problem's text says, as a sheet to typeset. The text may be half typed. */
public final class Statement {
  private final Vocabulary vocabulary;
  private final KeyPaths paths;

  public Statement(Extensions extensions, String text) {
    TomlText file = new TomlText(text);
    vocabulary = new Vocabulary(extensions, file);
    paths = new KeyPaths(file);
  }

  /** The file's own, or those of its model. */
  public Sheet equations() {
    return sheet(Stream.of(new Sheet.Block("", equationTexts())));
  }

  /** The equations, the parameters, the conditions and the initial state. */
  public Sheet whole() {
    List<Sheet.Block> blocks = new ArrayList<>();
    blocks.add(
        new Sheet.Block(
            vocabulary.model().map(model -> "Model: " + model.name()).orElse("Equations"),
            equationTexts()));
    List<String> parameters = new ArrayList<>();
    parameters().forEach((name, value) -> parameters.add(name + " = " + value));
    blocks.add(new Sheet.Block("Parameters", parameters));
    List<String> parts = paths.names("boundary");
    for (String part : parts) {
      String place =
          !"all".equals(part) ? part : parts.size() == 1 ? "the boundary" : "the other parts";
      blocks.add(new Sheet.Block("On " + place, paths.list("boundary", part)));
    }
    blocks.add(
        new Sheet.Block(
            paths.names("time").isEmpty() ? "First guess" : "At the start",
            paths.names("initial").stream()
                .map(name -> name + " = " + formula("initial", name))
                .toList()));
    return sheet(blocks.stream());
  }

  /** The formula of each parameter: the file's, or else its model's default. */
  public Map<String, String> parameters() {
    Map<String, String> values = new LinkedHashMap<>();
    vocabulary.modelParameters().forEach(each -> values.put(each.name(), each.defaultValue()));
    paths.names("parameters").forEach(name -> values.put(name, formula("parameters", name)));
    return values;
  }

  /** A TOML list is a vector, whose components need no quotes in a formula. */
  private String formula(String table, String name) {
    return paths.written(table, name).replaceAll("#.*|[\"']", "").replaceAll("\\s+", " ").strip();
  }

  private List<String> equationTexts() {
    return vocabulary.model().map(Model::equations).orElse(paths.list("equations")).stream()
        .map(text -> text.replaceAll("^(\"\"\"|''')|(\"\"\"|''')$|\\\\\\R", "").strip())
        .toList();
  }

  private Sheet sheet(Stream<Sheet.Block> blocks) {
    return new Sheet(
        new Symbols(vocabulary.scalarUnknowns(), vocabulary.vectors(), vocabulary.axes()),
        blocks.filter(block -> !block.formulas().isEmpty()).toList());
  }
}
