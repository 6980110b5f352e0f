package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.DataUse;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.data.DataRows;
import org.sdtm.problem.internal.data.Interpolant;
import org.sdtm.problem.internal.jumps.Piecewise;

/** One entry of {@code [data]}: a column of a CSV file as a function of other columns. */
final class DataTable implements Piecewise, DataUse.Coverage {
  private static final List<String> KEYS = List.of("csv", "column", "by", "degree", "scattered");
  private static final int MOST_ARGUMENTS = 20;

  private final Table.Entry entry;
  private final List<String> by;
  private final DataRows rows;
  private final int degree;
  private final boolean scattered;

  /** Made again once the periodic axes are known, which parameters that use it may help to set. */
  private @Nullable Interpolant interpolant;

  /** Reads the rows, and puts a copy of them in the entry's place. */
  DataTable(Table data, Table.Entry entry, List<String> axes, Surroundings surroundings) {
    this.entry = entry;
    String what = "the table " + Spelling.quote(entry.key());
    Table table = entry.value().content() instanceof Table given ? given : shorthand(entry);
    table.refuseOtherKeys(KEYS, what);
    Value csv = table.require("csv", what + " needs 'csv', the name of its file");
    CsvSource source = new CsvSource(csv, what, surroundings);
    String column =
        table.entry("column").map(each -> each.value().text("'column'")).orElse(entry.key());
    degree = table.entry("degree").map(each -> degree(each.value())).orElse(3);
    scattered =
        table.entry("scattered").map(each -> each.value().flag("'scattered'")).orElse(false);
    by =
        table
            .entry("by")
            .map(each -> names(each.value(), column))
            .orElseGet(() -> usual(source, axes, column));
    CsvColumns.Content content = read(source, with(by, column));
    rows =
        new DataRows(
            by,
            content.columns(),
            row -> source.location(content.lines()[row]),
            source.location(0));
    table.put(
        "by",
        Value.of(
            new Value.Items(by.stream().map(name -> Value.of(name, entry.location())).toList()),
            entry.location()));
    table.remove("csv");
    table.put("csv", source.adopt(with(by, column), content));
    data.put(new Table.Entry(entry.key(), entry.location(), Value.of(table, entry.location())));
  }

  private static Table shorthand(Table.Entry entry) {
    Table table = new Table(entry.location());
    table.put("csv", entry.value());
    return table;
  }

  private static int degree(Value value) {
    if (value.content() instanceof Long degree && (degree == 1 || degree == 3 || degree == 5)) {
      return degree.intValue();
    }
    throw value.mismatch("'degree'", "1, 3 or 5");
  }

  private static List<String> names(Value list, String column) {
    List<String> names = list.items().stream().map(item -> item.text("each name in 'by'")).toList();
    if (names.isEmpty()
        || names.size() > MOST_ARGUMENTS
        || Set.copyOf(with(names, column)).size() <= names.size()) {
      throw list.fault(
          "'by' must name from 1 to "
              + MOST_ARGUMENTS
              + " different columns, other than that of the values");
    }
    return names;
  }

  /** The axes, and the time if the file has several. */
  private static List<String> usual(CsvSource source, List<String> axes, String column) {
    List<String> least = with(axes, column);
    read(source, least);
    boolean timed =
        source.hasAlso(least, "t")
            && Arrays.stream(source.read(with(least, "t")).columns()[least.size()])
                    .distinct()
                    .count()
                > 1;
    return timed ? with(axes, "t") : axes;
  }

  private static CsvColumns.Content read(CsvSource source, List<String> columns) {
    try {
      return source.read(columns);
    } catch (BadInputException e) {
      Diagnostic fault = e.diagnostics().getFirst();
      throw fault.message().contains("needs a header line")
          ? new BadInputException(
              fault.location(),
              fault.message() + ". In [data], 'by' and 'column' choose other columns")
          : e;
    }
  }

  private static List<String> with(List<String> names, String more) {
    return Stream.concat(names.stream(), Stream.of(more)).toList();
  }

  /** Makes it a function, and a plain name too if it goes by axes, the time and fields alone. */
  void declare(Scope scope) {
    scope.reserve(entry.key(), "a table", entry.location());
    scope.refuseDerivativeName(entry.key(), entry.location());
    scope.addTable(this);
    scope.declareFunction(
        entry.key(), new Functions.Definition(by.size(), by.size(), this::call), entry.location());
    defineName(scope);
  }

  void defineName(Scope scope) {
    List<Expr> variables =
        by.stream()
            .flatMap(name -> scope.meanings(Spelling.canonical(name)).stream())
            .flatMap(meaning -> meaning.asReal().stream())
            .filter(meaning -> !(meaning instanceof Constant || meaning instanceof Operation))
            .toList();
    if (variables.size() == by.size()) {
      scope.define(entry.key(), Tensor.of(Formulas.call(entry.key(), this, variables)));
    }
  }

  /** A call at constants leaves no trace in the formula, so its coverage is checked here. */
  private Expr call(List<Expr> arguments) {
    if (arguments.stream()
        .allMatch(each -> each instanceof Constant(double value) && Double.isFinite(value))) {
      Optional<Diagnostic> gap =
          gapAt(arguments.stream().mapToDouble(each -> ((Constant) each).value()).toArray());
      if (gap.isPresent()) {
        throw new BadInputException(List.of(gap.get()));
      }
    }
    return Formulas.call(entry.key(), this, arguments);
  }

  /** Fits the spline, which repeats along those of the axes that are periodic. */
  Interpolant fit(List<Axis> axes) {
    double[] periods = new double[by.size()];
    for (Axis axis : axes) {
      int index =
          by.stream().map(Spelling::canonical).toList().indexOf(Spelling.canonical(axis.name()));
      if (index >= 0 && axis.periodic()) {
        periods[index] = axis.length();
      }
    }
    Interpolant fitted = rows.interpolant(degree, periods, scattered);
    interpolant = fitted;
    return fitted;
  }

  private Interpolant interpolant() {
    Interpolant fitted = interpolant;
    return fitted == null ? fit(List.of()) : fitted;
  }

  @Override
  public double value(double[] arguments) {
    return interpolant().value(arguments);
  }

  @Override
  public double derivative(double[] arguments, int[] orders) {
    return interpolant().derivative(arguments, orders);
  }

  @Override
  public List<Expr> knotLevels(List<Expr> arguments, int order) {
    List<Expr> levels = new ArrayList<>();
    for (int axis = 0; axis < arguments.size(); axis++) {
      Expr argument = arguments.get(axis);
      interpolant().knotLevel(axis, order, argument).ifPresent(levels::add);
    }
    return levels;
  }

  /** What to tell users of arguments past the last rows, which {@link #gapAt} may yet accept. */
  Optional<Diagnostic> extrapolationAt(double[] arguments) {
    return interpolant().extrapolates(arguments)
        ? Optional.of(
            new Diagnostic(
                entry.location(),
                "the table %s is extrapolated to %s, up to half a spacing past its rows; they have %s"
                    .formatted(
                        Spelling.quote(entry.key()),
                        DataRows.describe(arguments, by),
                        rows.range())))
        : Optional.empty();
  }

  @Override
  public Optional<Diagnostic> gapAt(double[] arguments) {
    return interpolant().covers(arguments)
        ? Optional.empty()
        : Optional.of(
            new Diagnostic(
                entry.location(),
                "the table %s is needed at %s, which its rows do not cover; they have %s"
                    .formatted(
                        Spelling.quote(entry.key()),
                        DataRows.describe(arguments, by),
                        rows.range())));
  }
}
