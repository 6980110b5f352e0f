package org.sdtm.figures.views;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdtm.core.run.Status;
import org.sdtm.figures.Figure;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Panel;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.problem.BadInputException;
import org.sdtm.results.Result;

/** Makes one view of a result into a figure. A result that ended early shows what it has. */
public final class ResultViews {
  private static final int PROFILES = 5;
  private static final int FRAMES = 101;
  private static final int MOST_TIMES = 8;
  private static final int MAPS_IN_A_ROW = 3;

  private final Result result;
  private final View view;
  private final List<Integer> fields;
  private final List<Integer> chosenStates;

  /** The number of axes that the picture runs along. */
  private final int dimension;

  /**
   * Checks a view, and evaluates nothing yet.
   *
   * @param notes is told where the picture differs from what was asked
   * @throws BadInputException if the view does not suit the result
   */
  public ResultViews(Result result, View view, Consumer<String> notes) {
    this.result = result;
    this.view = view;
    fields = Choices.fields(result.problem(), view.fields());
    boolean steady = result.problem().time().steady();
    if (steady
        && (!view.times().isEmpty()
            || view.kind() == Kind.HISTORY
            || view.kind() == Kind.SPACE_TIME)) {
      throw Choices.fault(
          view.times().isEmpty() ? "--kind" : "--time",
          "the result is a steady state, which has no time");
    }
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
    if (isSpaceTime() && result.stateCount() == 1 && !steady) {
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
    return overSpace(fields, Optional.empty());
  }

  /** The figure of a view that shows errors, of those of its fields that the answer gives. */
  public Figure figure(Yardstick yardstick) {
    return overSpace(servedBy(yardstick), Optional.of(yardstick));
  }

  /** The figures of an animation, one for each time, with the same scales in all. */
  public List<Figure> frames(Optional<Yardstick> yardstick) {
    if (view.kind() == Kind.HISTORY || isSpaceTime()) {
      throw Choices.fault(
          "--kind",
          "this picture shows every time, so it cannot be animated; profiles can, and maps over two axes");
    }
    Slice slice = new Slice(result.problem().domain(), view.slice(), dimension);
    FieldPanels source = new FieldPanels(result, slice, yardstick, view.logarithmic());
    List<Integer> states = states(FRAMES);
    List<List<Panel>> byField = new ArrayList<>();
    for (int field : yardstick.map(this::servedBy).orElse(fields)) {
      byField.add(
          List.copyOf(
              dimension == 2 ? source.maps(field, states) : source.movingProfile(field, states)));
    }
    return IntStream.range(0, states.size())
        .mapToObj(
            frame ->
                Figure.of(
                    title(slice.place(), states.get(frame)),
                    byField.stream().map(panels -> panels.get(frame)).toList()))
        .toList();
  }

  private List<Integer> servedBy(Yardstick yardstick) {
    return fields.stream().filter(yardstick.answer().fields()::contains).toList();
  }

  private Figure overSpace(List<Integer> shown, Optional<Yardstick> yardstick) {
    if (chosenStates.size() > MOST_TIMES) {
      throw Choices.fault("--time", "a picture has room for " + MOST_TIMES + " times at most");
    }
    Slice slice = new Slice(result.problem().domain(), view.slice(), dimension);
    FieldPanels source = new FieldPanels(result, slice, yardstick, view.logarithmic());
    List<Panel> panels = new ArrayList<>();
    for (int field : shown) {
      if (dimension == 2) {
        panels.addAll(source.maps(field, states(view.kind() == Kind.OVERVIEW ? MAPS_IN_A_ROW : 1)));
        continue;
      }
      boolean overTime = result.stateCount() > 1 && (isSpaceTime() || view.kind() == Kind.OVERVIEW);
      if (overTime) {
        panels.add(source.spaceTime(field));
      }
      if (!overTime || view.kind() == Kind.OVERVIEW) {
        panels.add(source.profiles(field, states(PROFILES)));
      }
    }
    int ofAField = panels.size() / shown.size();
    boolean allTimes = chosenStates.isEmpty() || dimension == 1 && view.kind() == Kind.OVERVIEW;
    int latest =
        allTimes
            ? result.lastState()
            : result.lastState() == 0 ? chosenStates.getFirst() : Collections.max(chosenStates);
    String title = title(slice.place(), latest);
    return shown.size() > 1 && ofAField > 1
        ? new Figure(title, ofAField, panels)
        : Figure.of(title, panels);
  }

  private List<Integer> states(int byDefault) {
    if (chosenStates.isEmpty() && byDefault == 1) {
      return List.of(result.lastState());
    }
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
    String reached =
        result.problem().time().steady() ? "" : " after t = " + Choices.number(result.reached());
    return title + " (" + result.status().name().toLowerCase(Locale.ROOT) + reached + ")";
  }
}
