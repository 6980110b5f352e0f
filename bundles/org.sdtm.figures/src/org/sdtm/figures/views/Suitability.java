package org.sdtm.figures.views;

import org.sdtm.figures.views.View.Kind;

/** Refuses the options of a view that would have no effect on its picture. */
final class Suitability {
  private Suitability() {}

  /** For the kind that the view comes to, along so many axes. */
  static void check(View view, Kind kind, int dimension, boolean spaceTime) {
    boolean overTime = kind == Kind.HISTORY || kind == Kind.TIME_SERIES;
    String picture =
        kind == Kind.HISTORY ? "a history" : kind == Kind.SOLID ? "a 3D view" : "a time series";
    refuse(
        !view.times().isEmpty() && (overTime || spaceTime),
        "--time",
        "this picture shows every time; profiles show chosen ones");
    refuse(!view.slice().isEmpty() && overTime, "--slice", picture + " is of the whole domain");
    refuse(
        view.line().isPresent() && (overTime || kind == Kind.SOLID),
        "--from",
        picture + " does not run along a line");
    refuse(
        !view.values().isEmpty() && (kind == Kind.HISTORY || kind.showsError()),
        "--value",
        "--kind " + kind.word() + " shows fields only; choose them with --field");
    refuse(
        view.colouring().range().isPresent() && kind == Kind.HISTORY,
        "--range",
        "the charts of a history have scales of their own");
    refuse(
        view.together() && kind != Kind.TIME_SERIES,
        "--together",
        "it goes with numbers against time, such as --value 'mean(u)'");
    refuse(
        view.decoration().arrows().isPresent() && dimension != 2,
        "--arrows",
        "they need a map over two axes of space");
    refuse(
        view.decoration().streamlines().isPresent() && dimension != 2,
        "--streamlines",
        "they need a map over two axes of space");
    refuse(
        view.decoration().cells() && dimension != 2,
        "--cells",
        "they need a map over two axes of space");
    refuse(
        !view.solid().equals(Solid.PLAIN) && kind != Kind.SOLID,
        solidOption(view.solid()),
        "it goes with --kind 3d, not " + kind.word());
    refuse(
        view.colouring().logarithmic()
            && view.decoration().levels().stream().anyMatch(level -> level <= 0),
        "--levels",
        "--log shows sizes, so the levels must be above zero");
  }

  /** For what the picture holds, which also depends on whether it moves. */
  static void checkColours(View view, boolean maps, boolean scenes) {
    Decoration lines = view.decoration();
    refuse(
        lines.contours().isPresent() && !maps,
        "--contours",
        "this picture has no map to draw them on");
    refuse(
        !lines.levels().isEmpty() && !maps,
        "--levels",
        "this picture has no map to draw contours on");
    refuse(
        view.colouring().colours().isPresent() && !maps && !scenes,
        "--colours",
        "this picture has only curves, and no map to colour");
  }

  /** The option that asks for a 3D view. */
  static String solidOption(Solid solid) {
    if (solid.isosurface().isPresent()) {
      return "--isosurface";
    }
    if (!solid.cuts().isEmpty()) {
      return "--cut";
    }
    return solid.camera().isPresent() ? "--azimuth or --elevation" : "--kind";
  }

  private static void refuse(boolean unsuitable, String option, String cause) {
    if (unsuitable) {
      throw Choices.fault(option, cause);
    }
  }
}
