package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.sdtm.workbench.internal.support.Widgets;

/** Adds or changes a hole, an outer boundary or a region. */
@NonNullByDefault({})
final class ShapeDialog extends EditDialog {
  private static final int LABEL_WIDTH = 80;

  private final Shapes shapes;
  private final Optional<Shape> present;
  private final List<Shape.Use> uses;
  private final List<Shape.Kind> kinds;
  private final List<Text> values = new ArrayList<>();
  private Text name;
  private Combo use;
  private Combo kind;
  private Composite measures;
  private Composite material;
  private Combo parameter;
  private Text inside;

  ShapeDialog(Shell parent, Draft draft, Optional<Shape> present) {
    super(parent, present.map(shape -> "Edit " + shape.name()).orElse("Add a Shape"), draft);
    this.present = present;
    shapes = new Shapes(draft.extensions(), draft.text());
    boolean line = shapes.axes().size() < 2;
    // Formulas name a region, and conditions a boundary, so neither can become the other.
    uses =
        Arrays.stream(Shape.Use.values())
            .filter(
                each ->
                    present
                        .map(
                            shape ->
                                (shape.use() == Shape.Use.REGION) == (each == Shape.Use.REGION))
                        .orElse(!line || each == Shape.Use.REGION))
            .toList();
    kinds = line ? List.of(Shape.Kind.FORMULA) : List.of(Shape.Kind.values());
  }

  @Override
  protected void createFields(Composite parent) {
    setMessage(
        "A hole is cut out of the domain. A region names a part of it, such as a material.\nA measure is a number, or a formula in the parameters.");
    Composite grid = Widgets.grid(parent, 2);
    use =
        Widgets.wide(Widgets.choice(grid, "&Use:", uses.stream().map(each -> each.label).toList()));
    kind =
        Widgets.wide(
            Widgets.choice(grid, "&Shape:", kinds.stream().map(each -> each.label).toList()));
    name = Widgets.text(grid, "&Name:", "");
    name.setEditable(present.isEmpty());
    present.ifPresent(
        shape -> {
          name.setText(shape.name());
          use.select(uses.indexOf(shape.use()));
          kind.select(kinds.indexOf(shape.kind()));
        });
    measures = Widgets.filling(Widgets.grid(parent, 2));
    material = Widgets.grid(parent, 4);
    parameter =
        Widgets.choice(
            material,
            "&Inside it, set",
            Stream.concat(Stream.of(""), shapes.parameters().stream()).toList());
    inside = Widgets.text(material, "&to", "another value");
    List.of(name, inside).forEach(text -> text.addModifyListener(_ -> changed()));
    parameter.addListener(SWT.Selection, _ -> changed());
    use.addListener(SWT.Selection, _ -> useChanged());
    kind.addListener(SWT.Selection, _ -> kindChanged());
    useChanged();
    kindChanged();
  }

  private Shape.Use use() {
    return uses.get(use.getSelectionIndex());
  }

  private Shape.Kind kind() {
    return kinds.get(kind.getSelectionIndex());
  }

  private void useChanged() {
    if (present.isEmpty() && name.getText().matches("((hole|outline|region)\\d*)?")) {
      String stem = use().name().toLowerCase(Locale.ROOT);
      name.setText(
          IntStream.iterate(1, count -> count + 1)
              .mapToObj(count -> count == 1 ? stem : stem + count)
              .filter(each -> !shapes.isTaken(each))
              .findFirst()
              .orElseThrow());
    }
    material.setVisible(present.isEmpty() && use() == Shape.Use.REGION);
    changed();
  }

  private void kindChanged() {
    Widgets.clear(measures);
    values.clear();
    List<String> start =
        present
            .filter(shape -> shape.kind() == kind())
            .map(Shape::values)
            .orElseGet(() -> shapes.proposal(kind()));
    for (String label : kind().labels(shapes.axes())) {
      Text text;
      if (kind() == Shape.Kind.POLYGON) {
        Widgets.label(measures, label + ":");
        text = new Text(measures, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(60, 60).applyTo(text);
        text.addTraverseListener(event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
      } else {
        text = Widgets.text(measures, label + ":", "");
      }
      text.setText(start.get(values.size()));
      text.addModifyListener(_ -> changed());
      values.add(text);
    }
    Stream.of(measures, name.getParent())
        .flatMap(grid -> Arrays.stream(grid.getChildren()))
        .filter(Label.class::isInstance)
        .forEach(label -> label.setLayoutData(new GridData(LABEL_WIDTH, SWT.DEFAULT)));
    measures.getParent().layout(true, true);
    changed();
  }

  private Shape shape() {
    return new Shape(
        name.getText().strip(), use(), kind(), values.stream().map(Text::getText).toList());
  }

  private boolean setsParameter() {
    return material.getVisible() && !parameter.getText().isEmpty();
  }

  @Override
  protected Optional<String> objection() {
    Shape shape = shape();
    if (present.isEmpty() && !shape.name().matches("\\p{L}[\\p{L}\\w]*")) {
      return Optional.of("A name is a letter, and then letters, digits and _.");
    }
    if (present.isEmpty() && shapes.isTaken(shape.name())) {
      return Optional.of("There is a shape named " + shape.name() + " already.");
    }
    if (material.getVisible() && setsParameter() == inside.getText().isBlank()) {
      return Optional.of("Give both the parameter and its value inside the region, or neither.");
    }
    String own = parameter.getText() + "_" + shape.name();
    if (setsParameter() && shapes.parameters().contains(own)) {
      return Optional.of("The value would be named " + own + ", which is a parameter already.");
    }
    return shape.objection();
  }

  @Override
  protected String edit() {
    return setsParameter()
        ? shapes.with(shape(), parameter.getText(), inside.getText())
        : shapes.with(shape());
  }
}
