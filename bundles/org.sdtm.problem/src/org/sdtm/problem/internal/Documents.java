package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.Suggestions;

/** Puts a file's text, the overrides and the model it names together into one table. */
public final class Documents {
  static final List<String> SETTINGS = List.of("solver", "basis", "points");

  static final List<String> KEYS =
      List.of(
          "title",
          "model",
          "fields",
          "scalars",
          "equations",
          "vectors",
          "parameters",
          "data",
          "functions",
          "domain",
          "regions",
          "time",
          "eigen",
          "initial",
          "boundary",
          "exact",
          "solver",
          "basis",
          "points");

  /** A row of a table that the file holds itself. */
  private static final Pattern ROW = Pattern.compile("[-+.\\d][-+.\\deE,;\\t ]{2,600}");

  private Documents() {}

  /** Reads and checks a problem. */
  public static Problem read(
      TextFiles.Decoded file, List<String> overrides, Surroundings surroundings) {
    String text = file.text();
    String fileName = surroundings.file();
    checkSize(text, fileName);
    Table document = parse(TextFiles.tidy(text), file.guessed(), fileName);
    Faults faults = new Faults();
    List<Assignment> assignments = new ArrayList<>();
    for (String override : overrides) {
      faults.attempt(() -> assignments.add(Assignment.parse(override)));
    }
    for (Assignment assignment : assignments) {
      if (!assignment.isParameter()) {
        faults.attempt(() -> assignment.applyTo(document));
      }
    }
    checkKeys(document, faults);
    // What a result holds was accepted once, and has to open as it is.
    if (!surroundings.isSaved()) {
      SoftHyphens.refuseIn(document, faults);
      checkTitle(document, file.guessed(), surroundings.warnings());
    }
    faults.throwIfAny();

    if (document.has("model")) {
      ModelExpansion.expand(document, surroundings.catalogue());
    }
    for (Assignment assignment : assignments) {
      if (assignment.isParameter()) {
        faults.attempt(() -> setParameter(document, assignment));
      }
    }
    faults.throwIfAny();
    if (!document.has("title")) {
      String stem = fileName.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
      document.put("title", Value.of(stem, document.location()));
    }
    Problem problem = new ProblemChecker(document, surroundings).check();
    // A result holds this text, which must read back.
    checkSize(problem.text(), fileName);
    return problem;
  }

  /** In Shift JIS and GBK, the second byte of a character may be that of a backslash. */
  private static Table parse(String text, String guessed, String fileName) {
    try {
      return TomlReader.readFile(text, fileName);
    } catch (BadInputException e) {
      Location place = e.diagnostics().getFirst().location();
      String line = text.lines().skip(Math.max(0, place.line() - 1)).findFirst().orElse("");
      if (line.chars().noneMatch(c -> guessed.indexOf(c) >= 0)) {
        throw e;
      }
      List<Diagnostic> faults = new ArrayList<>(e.diagnostics());
      faults.add(1, new Diagnostic(place, "this line is not in UTF-8; save the file as UTF-8"));
      throw new BadInputException(faults);
    }
  }

  private static void checkTitle(Table document, String guessed, List<Diagnostic> warnings) {
    Optional<Table.Entry> entry = document.entry("title");
    if (entry.isPresent() && entry.get().value().content() instanceof String text) {
      Value title = entry.get().value();
      Titles.encodingWarning(text, guessed, title.location()).ifPresent(warnings::add);
      document.put("title", Titles.asTyped(title, warnings::add));
    }
  }

  private static void checkSize(String text, String fileName) {
    if (text.length() > Limits.PROBLEM_WITH_DATA_BYTES) {
      throw new BadInputException(
          new Location(fileName, 0, 0),
          "with its data the problem is larger than the limit of "
              + (Limits.PROBLEM_WITH_DATA_BYTES >> 20)
              + " MiB; thin the rows out");
    }
    if (text.length() > Limits.PROBLEM_BYTES
        && text.lines()
                .filter(line -> !ROW.matcher(line).matches())
                .mapToInt(line -> line.length() + 1)
                .sum()
            > Limits.PROBLEM_BYTES) {
      throw TextFiles.tooLarge(new Location(fileName, 0, 0), Limits.PROBLEM_BYTES);
    }
  }

  private static void checkKeys(Table document, Faults faults) {
    for (Table.Entry entry : document.entries()) {
      if (!KEYS.contains(entry.key())) {
        faults.add(
            entry.location(), "unknown key " + Spelling.quote(entry.key()) + hint(document, entry));
      } else if (KEYS.indexOf(entry.key()) >= KEYS.indexOf("vectors")) {
        faults.attempt(() -> checkTable(document, entry.key()));
      }
    }
  }

  /** TOML puts a key under the last heading above it, which surprises those who add one late. */
  private static void checkTable(Table document, String name) {
    Table table = document.table(name);
    for (String key : List.of("fields", "equations", "model", "vectors")) {
      Optional<Table.Entry> stray = table.entry(key);
      boolean complete =
          document.has("model") || document.has("fields") && document.has("equations");
      if (stray.isPresent()
          && !document.has(key)
          && ("vectors".equals(key) ? isVectorTable(stray.get().value()) : !complete)) {
        throw new BadInputException(
            stray.get().location(),
            "'"
                + key
                + "' belongs at the top of the file, above ["
                + name
                + "] and all other tables");
      }
    }
  }

  /** A table of [data] or [functions] may have that name, but never holds only lists. */
  private static boolean isVectorTable(Value value) {
    return value.content() instanceof Table table
        && table.entries().stream().allMatch(each -> each.value().content() instanceof Value.Items);
  }

  private static String hint(Table document, Table.Entry unknown) {
    if (!(unknown.value().content() instanceof Table)) {
      for (Table.Entry entry : document.entries()) {
        if (entry.value().content() instanceof Table table && table.has(unknown.key())) {
          return "; did you mean '" + entry.key() + "." + unknown.key() + "'?";
        }
      }
    }
    String hint = Suggestions.hint(unknown.key(), KEYS);
    return hint.isEmpty() ? "; the top level has " + String.join(", ", KEYS) : hint;
  }

  private static void setParameter(Table document, Assignment assignment) {
    if (assignment.path().size() != 2) {
      throw assignment.value().fault("set one parameter at a time, as parameters.NAME=VALUE");
    }
    String name = assignment.path().getLast();
    Table parameters = document.table("parameters");
    if (!parameters.has(name)) {
      String hint = Suggestions.hint(name, parameters.keys());
      throw assignment.value().fault("the problem has no parameter " + Spelling.quote(name) + hint);
    }
    assignment.applyTo(document);
  }
}
