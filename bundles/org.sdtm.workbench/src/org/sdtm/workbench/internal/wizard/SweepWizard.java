package org.sdtm.workbench.internal.wizard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ide.IDE;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.Quantity;
import org.sdtm.workbench.internal.launch.Runs;
import org.sdtm.workbench.internal.problem.KeyPaths;
import org.sdtm.workbench.internal.problem.ProblemMarkers;
import org.sdtm.workbench.internal.problem.Statement;
import org.sdtm.workbench.internal.problem.TomlText;
import org.sdtm.workbench.internal.problem.Vocabulary;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Asks what a sweep is to vary and to report, and starts it. */
@NonNullByDefault({})
public final class SweepWizard extends Wizard {
  /** By problem, what the dialog last had: a sweep is mostly mended or extended, and run again. */
  private static final Map<IFile, List<String>> LAST = new HashMap<>();

  private final Options page = new Options();

  public SweepWizard() {
    setWindowTitle("Sweep");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IFile problem = page.problem.file().orElseThrow();
    List<String> quantities =
        page.quantities
            .getText()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    List<String> options = new ArrayList<>();
    page.varied.stream()
        .filter(Varied::isGiven)
        .forEach(
            each ->
                options.add("--vary=" + page.key(each) + "=" + each.values().getText().strip()));
    quantities.forEach(each -> options.add("--report=" + each));
    List<String> trials =
        page.varied.stream().filter(Varied::isGiven).flatMap(page::firstCase).toList();
    page.remember(problem);
    return IDE.saveAllEditors(new IResource[] {problem}, false)
        && Tasks.run(
            page,
            _ -> {
              check(problem, trials, quantities);
              try {
                Runs.sweep(problem, options);
              } catch (IOException fault) {
                throw new UncheckedIOException(fault);
              }
            });
  }

  /** A mistake here is better mended while the dialog is open. */
  private static void check(IFile file, List<String> overrides, List<String> quantities) {
    Problem problem =
        new ProblemReader(Extensions.installed()).read(Workspace.path(file), overrides);
    for (String text : quantities) {
      if (Quantity.components(problem, text, new Location(text, 0, 0)).stream()
          .anyMatch(Quantity::variesInSpace)) {
        throw Faults.at(
            text, "it varies in space; take its integral(...), mean(...) or at(..., X)");
      }
    }
  }

  private record Varied(Combo key, Text values) {
    boolean isGiven() {
      return !key.getText().isBlank();
    }
  }

  private static final class Options extends WizardPage {

    private static final String ADVICE =
        "One quantity of the final state a line, as energy = integral(%1$s^2) or flux = integral(dn(%1$s), x_max).";

    private final List<Varied> varied = new ArrayList<>();

    /** The values that the dialog put in, which follow the key until the user changes them. */
    private final Map<Varied, String> proposed = new HashMap<>();

    private FileChoice problem;
    private Text quantities;
    private Label advice;
    private Map<String, String> parameters = Map.of();

    Options() {
      super("options", "Sweep", Widgets.icon("banner"));
      setDescription(
          "Solves a problem for each value, and plots quantities of the answer against it.");
    }

    @Override
    public void createControl(Composite parent) {
      Composite grid = new Composite(parent, SWT.NONE);
      GridLayoutFactory.swtDefaults().numColumns(2).applyTo(grid);
      problem = FileChoice.ofProblems(grid);

      addVaried(grid, "&Vary:", "V&alues:");
      addVaried(grid, "A&nd vary:", "&Its values:");
      GridDataFactory.swtDefaults()
          .align(SWT.LEFT, SWT.TOP)
          .applyTo(Widgets.label(grid, "&Report:"));
      quantities = new Text(grid, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL);
      quantities.addTraverseListener(event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
      GridDataFactory.fillDefaults().grab(true, true).hint(480, 90).applyTo(quantities);
      Widgets.label(grid, "");
      advice = Widgets.paragraph(grid, ADVICE.formatted("u"));
      problem.onChange(this::propose);
      setControl(grid);
      propose();
    }

    private void addVaried(Composite grid, String keyLabel, String valuesLabel) {
      Widgets.label(grid, keyLabel);
      Varied row =
          new Varied(
              Widgets.yielding(new Combo(grid, SWT.DROP_DOWN)),
              Widgets.text(
                  grid, valuesLabel, "With commas, as 0.1, 0.2, 0.5; or whole numbers, as 1..5"));
      row.key().addListener(SWT.Selection, _ -> proposeValues(row));
      row.key()
          .addListener(
              SWT.Modify,
              _ -> {
                if (row.values().getText().equals(proposed.get(row))) {
                  proposeValues(row);
                }
              });
      List.of(row.key(), row.values())
          .forEach(each -> each.addListener(SWT.Modify, _ -> validate()));
      varied.add(row);
    }

    private void propose() {
      String text = problem.file().map(ProblemMarkers::text).orElse("");
      Extensions extensions = Extensions.installed();
      parameters = new LinkedHashMap<>();
      new Statement(extensions, text)
          .parameters()
          .forEach((name, value) -> parameters.put("parameters." + name, value));
      for (Varied row : varied) {
        row.key().setItems(parameters.keySet().toArray(String[]::new));
        row.key()
            .setText(
                row == varied.getFirst()
                    ? parameters.keySet().stream()
                        .filter(key -> number(key) != 0)
                        .findFirst()
                        .orElse("")
                    : "");
        proposeValues(row);
      }
      TomlText file = new TomlText(text);
      List<String> eigenvalue = new KeyPaths(file).list("eigen", "value");
      Vocabulary names = new Vocabulary(extensions, file);
      List<String> reported =
          !eigenvalue.isEmpty()
              ? eigenvalue
              : Stream.concat(
                      names.fields().stream().map(field -> "mean(" + field + ")"),
                      names.scalars().stream())
                  .toList();
      quantities.setText(String.join("\n", reported));
      advice.setText(ADVICE.formatted(names.fields().stream().findFirst().orElse("u")));
      problem.file().map(LAST::get).ifPresent(this::restore);
      validate();
    }

    void remember(IFile file) {
      List<String> texts = new ArrayList<>();
      varied.forEach(row -> texts.addAll(List.of(row.key().getText(), row.values().getText())));
      texts.add(quantities.getText());
      LAST.put(file, texts);
    }

    private void restore(List<String> texts) {
      Iterator<String> next = texts.iterator();
      for (Varied row : varied) {
        row.key().setText(next.next());
        row.values().setText(next.next());
      }
      quantities.setText(next.next());
    }

    /** A parameter needs no table before its name. */
    String key(Varied row) {
      String typed = row.key().getText().strip();
      return parameters.containsKey("parameters." + typed) ? "parameters." + typed : typed;
    }

    /** The first value as an override, if that is a number. The sweep itself reads any others. */
    Stream<String> firstCase(Varied row) {
      String first = row.values().getText().split(",|\\.\\.", 2)[0].strip();
      return Numbers.single(first).isPresent() ? Stream.of(key(row) + "=" + first) : Stream.empty();
    }

    /** 0 if the parameter is no plain number. */
    private double number(String key) {
      return Numbers.single(parameters.getOrDefault(key, "")).orElse(0);
    }

    private void proposeValues(Varied row) {
      double own = number(key(row));
      row.values()
          .setText(
              own == 0
                  ? ""
                  : DoubleStream.of(0.25, 0.5, 1, 2, 4)
                      .mapToObj(factor -> Numbers.brief(factor * own))
                      .collect(Collectors.joining(", ")));
      proposed.put(row, row.values().getText());
    }

    private void validate() {
      boolean whole =
          varied.stream().anyMatch(Varied::isGiven)
              && varied.stream()
                  .allMatch(each -> each.isGiven() != each.values().getText().isBlank());
      setErrorMessage(
          problem.file().isEmpty()
              ? "The workspace has no problem yet."
              : whole ? null : "Give a parameter or a key such as time.end, and its values.");
      setPageComplete(getErrorMessage() == null);
    }
  }
}
