package org.sdtm.figures.render;

import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Layout;

/** A picture's size in pixels. */
public record Size(int width, int height) {
  public static final int SMALLEST = 200;
  public static final int LARGEST = 8000;

  /** Room for a figure's title. */
  private static final int TITLE_WIDTH = 560;

  private static final int TITLE_HEIGHT = 40;

  public Size {
    if (Math.min(width, height) < SMALLEST || Math.max(width, height) > LARGEST) {
      throw new IllegalArgumentException(
          "each side must be from " + SMALLEST + " to " + LARGEST + " pixels");
    }
  }

  /** A size at which every panel has room. */
  public static Size fitting(Figure figure) {
    if (figure.layout().isEmpty()) {
      return fitting(figure.columns(), figure.rows());
    }
    Size bare = fitting(figure.layout().get());
    int keys = figure.panels().getFirst() instanceof HeatMap map ? map.overlay().keyHeight() : 0;
    return new Size(bare.width, Math.min(LARGEST, bare.height + keys * figure.rows()));
  }

  /** The same for panels that are to scale. */
  public static Size fitting(Layout layout) {
    return new Size(
        Math.clamp(Math.round(layout.width()), TITLE_WIDTH, LARGEST),
        Math.clamp(Math.round(layout.height()) + TITLE_HEIGHT, SMALLEST, LARGEST));
  }

  /** The same for panels that fill any room. */
  public static Size fitting(int columns, int rows) {
    return columns * rows == 1
        ? new Size(800, 560)
        : new Size(Math.min(LARGEST, 560 * columns), Math.min(LARGEST, TITLE_HEIGHT + 420 * rows));
  }
}
