package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdtm.core.run.Status;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Panel;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.problem.BadInputException;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Makes one view of a result into a figure. A result that ended early shows what it has. */
public final class ResultViews {
  private static final int PROFILES = 5;
  private static final int FRAMES = 101;
  private static final int MOST_TIMES = 8;
  private static final int MAPS_IN_A_ROW = 3;

  private final Probe probe;
  private final Result result;
  private final Optional<Size> size;
  private final View view;
  private final List<Integer> fields;
  private final List<Integer> chosenStates;

  /** The number of axes that the picture runs along. */
  private final int dimension;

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
    fields = Choices.fields(result.problem(), view.fields());
    chosenStates = Choices.states(result.times(), view.times(), notes);
    int free = Slice.freeAxes(result.problem().domain(), view.slice());
    dimension =
        switch (view.kind()) {
          case OVERVIEW, MAP, ERROR_MAP -> Math.min(free, 2);
          case PROFILES, ERROR_PROFILES, SPACE_TIME, HISTORY -> 1;
        };

    if (!chosenStates.isEmpty() && (view.kind() == Kind.HISTORY || isSpaceTime())) {
      throw Choices.fault("--time", "this picture shows every time; profiles show chosen ones");
    }
    if (view.kind() == Kind.HISTORY && !view.slice().isEmpty()) {
      throw Choices.fault("--slice", "a history is of the whole domain");
    }
    if (isSpaceTime() && result.stateCount() == 1) {
      notes.accept("only the start was saved; showing its profile");
    }
  }

  private boolean isSpaceTime() {
    return dimension == 1
        && List.of(Kind.SPACE_TIME, Kind.MAP, Kind.ERROR_MAP).contains(view.kind());
  }

  /** Whether an answer gives every field that was asked for by name. */
  public boolean isServedBy(Yardstick yardstick) {
    return view.fields().isEmpty() || yardstick.answer().fields().containsAll(fields);
  }

  /** The figure of a view that shows no error. */
  public Figure figure() {
    if (view.kind().showsError()) {
      throw new IllegalStateException(view.kind().word() + " needs a yardstick");
    }
    if (view.kind() == Kind.HISTORY) {
      List<LineChart> panels = new Histories(result).panels(fields);
      if (panels.isEmpty()) {
        throw Choices.fault("--kind", "the result has no measures to make a history of");
      }
      return Figure.of(title("", result.stateCount() - 1), panels);
    }
    return overSpace(Optional.empty());
  }

  /** The figure of a view that shows errors, of those of its fields that the answer gives. */
  public Figure figure(Yardstick yardstick) {
    return overSpace(Optional.of(yardstick));
  }

  /** The figures of an animation, one for each time, with the same scales in all. */
  public List<Figure> frames(Optional<Yardstick> yardstick) {
    if (view.kind() == Kind.HISTORY || isSpaceTime()) {
      throw Choices.fault(
          "--kind",
          "this picture shows every time, so it cannot be animated; profiles can, and maps over two axes");
    }
    Slice slice = new Slice(result.problem().domain(), view.slice(), dimension);
    List<Quantity> shown = shown(yardstick);
    FieldPanels source = new FieldPanels(probe, slice, shown, yardstick, view);
    List<Integer> states = states(FRAMES);
    Sheet sheet = new Sheet(shown.size(), 1, aspect(slice), size);
    List<List<Panel>> byQuantity =
        dimension == 2 ? source.maps(states, sheet.width()) : source.movingProfiles(states);
    return IntStream.range(0, states.size())
        .mapToObj(
            frame ->
                new Figure(
                    title(slice.place(), states.get(frame)),
                    sheet.columns(),
                    byQuantity.stream().map(panels -> panels.get(frame)).toList()))
        .toList();
  }

  /** With a yardstick, those of the fields that it gives. */
  private List<Quantity> shown(Optional<Yardstick> yardstick) {
    return fields.stream()
        .filter(field -> yardstick.isEmpty() || yardstick.get().answer().fields().contains(field))
        .map(Quantity.fields(result.problem())::get)
        .toList();
  }

  private OptionalDouble aspect(Slice slice) {
    return dimension == 1 ? OptionalDouble.empty() : OptionalDouble.of(slice.aspect());
  }

  private Figure overSpace(Optional<Yardstick> yardstick) {
    if (chosenStates.size() > MOST_TIMES) {
      throw Choices.fault("--time", "a picture has room for " + MOST_TIMES + " times at most");
    }
    Slice slice = new Slice(result.problem().domain(), view.slice(), dimension);
    List<Quantity> shown = shown(yardstick);
    FieldPanels source = new FieldPanels(probe, slice, shown, yardstick, view);
    boolean overview = view.kind() == Kind.OVERVIEW;
    List<Panel> panels = new ArrayList<>();
    Sheet sheet;
    if (dimension == 2) {
      List<Integer> states = states(overview ? MAPS_IN_A_ROW : 1);
      sheet = new Sheet(shown.size(), states.size(), aspect(slice), size);
      source.maps(states, sheet.width()).forEach(panels::addAll);
    } else {
      boolean overTime = result.stateCount() > 1 && (isSpaceTime() || overview);
      sheet = new Sheet(shown.size(), overTime && overview ? 2 : 1, aspect(slice), size);
      List<HeatMap> maps = overTime ? source.spaceTime(sheet.width(), sheet.height()) : List.of();
      List<LineChart> profiles =
          !overTime || overview ? source.profiles(states(PROFILES)) : List.of();
      for (int q = 0; q < shown.size(); q++) {
        maps.stream().skip(q).limit(1).forEach(panels::add);
        profiles.stream().skip(q).limit(1).forEach(panels::add);
      }
    }
    boolean allTimes = chosenStates.isEmpty() || dimension == 1 && overview;
    String title =
        title(slice.place(), allTimes ? result.stateCount() - 1 : Collections.max(chosenStates));
    return new Figure(title, sheet.columns(), panels);
  }

  private List<Integer> states(int byDefault) {
    return chosenStates.isEmpty() ? Choices.spread(result.stateCount(), byDefault) : chosenStates;
  }

  private String title(String place, int latestState) {
    String title = result.problem().title() + (place.isEmpty() ? "" : ", at " + place);
    return withStatus(title) + Unconfirmed.remark(result, result.times()[latestState]);
  }

  private String withStatus(String title) {
    if (result.status() == Status.COMPLETE) {
      return title;
    }
    String reached = Choices.number(result.times()[result.stateCount() - 1]);
    return title
        + " ("
        + result.status().name().toLowerCase(Locale.ROOT)
        + " after t = "
        + reached
        + ")";
  }
}
