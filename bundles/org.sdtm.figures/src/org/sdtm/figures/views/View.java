package org.sdtm.figures.views;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What to show of a result. Anything left empty is chosen to suit it.
 *
 * @param fields by name
 * @param values formulas, as {@code [NAME =] FORMULA}, which are shown after the named fields
 * @param times each stands for the saved time nearest to it
 * @param slice the axes to hold fixed, by name. The picture runs along the first of the others, and
 *     the rest are held at their middles.
 * @param line to run along, in place of a slice
 * @param together whether time series share one chart
 */
public record View(
    Kind kind,
    List<String> fields,
    List<String> values,
    List<Double> times,
    Map<String, Double> slice,
    Optional<Line> line,
    Colouring colouring,
    Decoration decoration,
    Solid solid,
    boolean together) {
  /** A straight line between two points, which have a coordinate for each axis. */
  public record Line(List<Double> from, List<Double> to) {}

  /** The kinds of picture. */
  public enum Kind {
    /**
     * The space-time map beside profiles along one free axis, and otherwise maps at a few times. It
     * gives way to a time series or a 3D view if the rest of the view asks for one.
     */
    OVERVIEW,
    PROFILES,
    SPACE_TIME,
    /** Maps over two axes; the space-time map where only one is free. */
    MAP,
    ERROR_PROFILES,
    /** As {@link #MAP}. */
    ERROR_MAP,
    HISTORY,
    /** Integrals and values at points against time. */
    TIME_SERIES,
    SOLID;

    /** As users type it. */
    public String word() {
      return this == SOLID ? "3d" : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean showsError() {
      return this == ERROR_PROFILES || this == ERROR_MAP;
    }
  }

  public View {
    fields = List.copyOf(fields);
    times = List.copyOf(times);
    values = List.copyOf(values);
    slice = Map.copyOf(slice);
    if (line.isPresent() && !slice.isEmpty()) {
      throw Choices.fault("--slice", "--from and --to already give every coordinate");
    }
  }

  /** A view of fields, with nothing over them. */
  public View(
      Kind kind,
      List<String> fields,
      List<Double> times,
      Map<String, Double> slice,
      boolean logarithmic) {
    this(
        kind,
        fields,
        List.of(),
        times,
        slice,
        Optional.empty(),
        Colouring.of(logarithmic),
        Decoration.NONE,
        Solid.PLAIN,
        false);
  }

  public static View of(Kind kind) {
    return new View(kind, List.of(), List.of(), Map.of(), false);
  }
}
