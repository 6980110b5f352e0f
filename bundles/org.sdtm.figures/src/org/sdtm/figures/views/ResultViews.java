package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.run.Status;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Panel;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Makes one view of a result into a figure. A result that ended early shows what it has. */
public final class ResultViews {
  private static final int PROFILES = 5;
  private static final int FRAMES = 101;
  private static final int MODES = 6;
  private static final int MOST_TIMES = 8;
  private static final int MAPS_IN_A_ROW = 3;

  private final Probe probe;
  private final Result result;
  private final Optional<Size> size;
  private final View view;
  private final Consumer<String> notes;
  private final Kind kind;
  private final List<Integer> fields;

  /** Those that an overview of all fields adds against time. */
  private final List<Quantity> scalars;

  private final List<Quantity> formulas;
  private final List<Integer> chosenStates;

  /** The number of axes that the picture runs along. */
  private final int dimension;

  private final Slice slice;

  /** For a picture of the size that {@link Size#fitting(Figure)} gives. */
  public ResultViews(Result result, View view, Consumer<String> notes) {
    this(new Probe(result, () -> {}), view, Optional.empty(), notes);
  }

  /**
   * Checks a view, and evaluates nothing yet.
   *
   * @param size of the picture, which sets how finely maps are sampled
   * @param notes is told where the picture differs from what was asked
   * @throws BadInputException if the view does not suit the result
   */
  public ResultViews(Probe probe, View view, Optional<Size> size, Consumer<String> notes) {
    this.probe = probe;
    this.size = size;
    result = probe.result();
    this.view = view;
    this.notes = notes;
    Problem problem = result.problem();
    boolean onlyFormulas = view.fields().isEmpty() && !view.values().isEmpty();
    List<Quantity> unknowns = Quantity.fields(problem);
    boolean all = view.fields().isEmpty() && !onlyFormulas;
    fields =
        onlyFormulas
            ? List.of()
            : all
                ? Choices.usualFields(problem, view.kind())
                : Choices.fields(problem, view.fields());
    scalars = all ? unknowns.stream().filter(each -> !each.variesInSpace()).toList() : List.of();
    List<List<Quantity>> byText =
        view.values().stream().map(text -> Choices.components(problem, "--value", text)).toList();
    formulas = byText.stream().flatMap(List::stream).toList();
    kind =
        view.kind() == Kind.OVERVIEW
            ? implied(
                Stream.concat(
                        fields.stream().map(field -> List.of(unknowns.get(field))), byText.stream())
                    .toList())
            : view.kind();
    boolean steady = problem.time().steady();
    if (steady
        && !hasModes()
        && (!view.times().isEmpty()
            || List.of(Kind.HISTORY, Kind.SPACE_TIME, Kind.TIME_SERIES).contains(kind))) {
      throw Choices.fault(
          !view.times().isEmpty() ? "--time" : kind == view.kind() ? "--kind" : "--value",
          "the result is a steady state, which has no time");
    }
    if (hasModes() && List.of(Kind.HISTORY, Kind.SPACE_TIME).contains(kind)) {
      throw Choices.fault("--kind", "the result holds modes, and has no time");
    }
    chosenStates =
        hasModes()
            ? Choices.modes(result.stateCount(), view.times())
            : Choices.states(result.times(), view.times(), notes);
    int free = view.line().isPresent() ? 1 : Slice.freeAxes(problem.domain(), view.slice());
    dimension =
        switch (kind) {
          case OVERVIEW, MAP, ERROR_MAP -> Math.min(free, 2);
          case PROFILES, ERROR_PROFILES, SPACE_TIME, HISTORY, TIME_SERIES -> 1;
          case SOLID -> 3;
        };
    Suitability.check(view, kind, dimension, isSpaceTime());
    if (dimension > free) {
      throw Choices.fault(
          Suitability.solidOption(view.solid()),
          "a 3D view needs three free axes, and there " + (free == 1 ? "is one" : "are two"));
    }
    slice =
        view.line()
            .map(line -> Slice.of(problem.domain(), line))
            .orElseGet(() -> Slice.of(problem.domain(), view.slice(), dimension));
    if (isSpaceTime() && result.stateCount() == 1 && !steady) {
      notes.accept("only the start was saved; showing its profile");
    }
  }

  /** The kind that the other options ask for. */
  private Kind implied(List<List<Quantity>> byText) {
    if (!view.solid().equals(Solid.PLAIN)) {
      return Kind.SOLID;
    }
    List<List<Quantity>> uniform =
        byText.stream().filter(parts -> parts.stream().noneMatch(Quantity::variesInSpace)).toList();
    if (!uniform.isEmpty() && uniform.size() < byText.size()) {
      throw Choices.fault(
          "--value",
          "'%s' is one number for each time, and the rest vary in space; draw it in a picture of its own"
              .formatted(uniform.getFirst().getFirst().text()));
    }
    return uniform.isEmpty() ? Kind.OVERVIEW : Kind.TIME_SERIES;
  }

  private boolean hasModes() {
    return result.problem().eigen().isPresent();
  }

  private boolean isSpaceTime() {
    return dimension == 1 && List.of(Kind.SPACE_TIME, Kind.MAP, Kind.ERROR_MAP).contains(kind);
  }

  /** Whether an answer gives every field that was asked for by name. */
  public boolean isServedBy(Yardstick yardstick) {
    return view.fields().isEmpty() || yardstick.answer().fields().containsAll(fields);
  }

  /** The figure of a view that shows no error. */
  public Figure figure() {
    if (kind.showsError()) {
      throw new IllegalStateException(kind.word() + " needs a yardstick");
    }
    if (kind != Kind.HISTORY && kind != Kind.TIME_SERIES) {
      return overSpace(Optional.empty());
    }
    Suitability.checkColours(view, false, false);
    List<LineChart> panels =
        kind == Kind.HISTORY
            ? new Histories(result).panels(fields)
            : TimeSeries.of(probe, shown(Optional.empty()), view);
    if (panels.isEmpty()) {
      throw Choices.fault("--kind", "the result has no measures to make a history of");
    }
    probe.notes().forEach(notes);
    return Figure.of(title("", result.lastState()), panels);
  }

  /** The figure of a view that shows errors, of those of its fields that the answer gives. */
  public Figure figure(Yardstick yardstick) {
    return overSpace(Optional.of(yardstick));
  }

  /** The figures of an animation, one for each time, with the same scales in all. */
  public List<Figure> frames(Optional<Yardstick> yardstick) {
    if (kind == Kind.HISTORY || kind == Kind.TIME_SERIES || isSpaceTime()) {
      throw Choices.fault(
          "--kind",
          "this picture shows every time, so it cannot be animated; profiles can, and maps over two axes");
    }
    Suitability.checkColours(view, dimension == 2, dimension == 3);
    List<Integer> states = states(FRAMES);
    Table table = table(yardstick, states, 1);
    remarkOn(table);
    return IntStream.range(0, states.size())
        .mapToObj(
            frame ->
                new Figure(
                    title(slice.place(), states.get(frame)),
                    table.columns,
                    table.byQuantity.stream().map(panels -> panels.get(frame)).toList()))
        .toList();
  }

  /** With a yardstick, those of the fields that it gives. */
  private List<Quantity> shown(Optional<Yardstick> yardstick) {
    return Stream.concat(
            fields.stream()
                .filter(
                    field ->
                        yardstick.isEmpty() || yardstick.get().answer().fields().contains(field))
                .map(Quantity.fields(result.problem())::get),
            formulas.stream())
        .toList();
  }

  private record Table(int columns, List<List<Panel>> byQuantity) {}

  private void remarkOn(Table table) {
    probe.notes().forEach(notes);
    List<Double> missing = new ArrayList<>(view.decoration().levels());
    for (Panel panel : table.byQuantity.stream().flatMap(List::stream).toList()) {
      if (panel instanceof HeatMap map) {
        map.overlay().contours().stream()
            .filter(contour -> !contour.curves().isEmpty())
            .forEach(contour -> missing.remove(Double.valueOf(contour.level())));
      }
    }
    missing.forEach(level -> notes.accept("no map has a contour at " + Choices.number(level)));
  }

  /** A panel for each quantity and state, of which a figure holds {@code atOnce} states. */
  private Table table(Optional<Yardstick> yardstick, List<Integer> states, int atOnce) {
    List<Quantity> shown = shown(yardstick);
    if (dimension == 3) {
      Scenes scenes = new Scenes(probe, slice, shown, view, notes);
      double[] saved = result.times();
      return new Table(
          new Sheet(shown.size(), atOnce, OptionalDouble.of(scenes.aspect()), size).columns(),
          scenes.at(states.stream().mapToDouble(state -> saved[state]).toArray()));
    }
    FieldPanels source = new FieldPanels(probe, slice, shown, yardstick, view);
    if (dimension == 2) {
      Sheet sheet = new Sheet(shown.size(), atOnce, OptionalDouble.of(slice.aspect()), size);
      return new Table(sheet.columns(), source.maps(states, sheet.width()));
    }
    return new Table(Figure.columnsFor(shown.size()), source.movingProfiles(states));
  }

  /** Space-time maps, profiles or both. */
  private Table alongLine(Optional<Yardstick> yardstick, boolean overTime) {
    List<Quantity> shown = shown(yardstick);
    FieldPanels source = new FieldPanels(probe, slice, shown, yardstick, view);
    boolean both = overTime && kind == Kind.OVERVIEW;
    Sheet sheet = new Sheet(shown.size(), both ? 2 : 1, OptionalDouble.empty(), size);
    List<List<? extends Panel>> columns = new ArrayList<>();
    if (overTime) {
      columns.add(source.spaceTime(sheet.width(), sheet.height()));
    }
    if (both || !overTime) {
      columns.add(source.profiles(states(PROFILES)));
    }
    return new Table(
        sheet.columns(),
        IntStream.range(0, shown.size())
            .mapToObj(q -> columns.stream().<Panel>map(column -> column.get(q)).toList())
            .toList());
  }

  private Figure overSpace(Optional<Yardstick> yardstick) {
    if (chosenStates.size() > MOST_TIMES) {
      String what = hasModes() ? "mode" : "time";
      throw Choices.fault(
          "--" + what, "a picture has room for " + MOST_TIMES + " " + what + "s at most");
    }
    boolean overview = kind == Kind.OVERVIEW;
    boolean overTime =
        dimension == 1 && !hasModes() && result.stateCount() > 1 && (isSpaceTime() || overview);
    Suitability.checkColours(view, dimension == 2 || overTime, dimension == 3);
    List<Integer> states = states(overview ? MAPS_IN_A_ROW : 1);
    Table table =
        dimension == 1 ? alongLine(yardstick, overTime) : table(yardstick, states, states.size());
    remarkOn(table);
    boolean allTimes = chosenStates.isEmpty() || overTime;
    int latest =
        allTimes
            ? result.lastState()
            : result.lastState() == 0 ? chosenStates.getFirst() : Collections.max(chosenStates);
    String title = title(slice.place(), latest);
    List<Panel> panels = new ArrayList<>(table.byQuantity.stream().flatMap(List::stream).toList());
    if (overview && overTime && !scalars.isEmpty()) {
      panels.addAll(TimeSeries.of(probe, scalars, View.of(Kind.TIME_SERIES)));
    } else if (overview) {
      scalars.forEach(
          each ->
              notes.accept(
                  "the scalar '%s' is not shown; %s"
                      .formatted(
                          each.name(),
                          result.stateCount() > 1
                              ? "--kind time-series draws it"
                              : "sdtm eval gives it")));
    }
    return new Figure(title, table.columns, panels);
  }

  private List<Integer> states(int byDefault) {
    if (chosenStates.isEmpty() && hasModes() && byDefault < FRAMES) {
      // Maps of several quantities take a row each.
      int shown =
          byDefault == 1
              ? 1
              : dimension == 1 || fields.size() + formulas.size() == 1 ? MODES : byDefault;
      return IntStream.range(0, Math.min(shown, result.stateCount())).boxed().toList();
    }
    if (chosenStates.isEmpty() && byDefault == 1) {
      return List.of(result.lastState());
    }
    return chosenStates.isEmpty() ? Choices.spread(result.stateCount(), byDefault) : chosenStates;
  }

  private String title(String place, int latestState) {
    String title = result.problem().title() + (place.isEmpty() ? "" : ", " + place);
    return withStatus(title) + Unconfirmed.remark(result, result.times()[latestState]);
  }

  private String withStatus(String title) {
    if (result.status() == Status.COMPLETE) {
      return title;
    }
    String reached =
        result.problem().time().steady() ? "" : " after t = " + Choices.number(result.reached());
    return title + " (" + result.status().name().toLowerCase(Locale.ROOT) + reached + ")";
  }
}
