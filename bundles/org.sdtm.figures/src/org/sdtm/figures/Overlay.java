package org.sdtm.figures;

import java.util.List;
import java.util.Optional;

/**
 * Lines over a map, in the map's coordinates.
 *
 * @param caption says what the streamlines are of
 */
public record Overlay(
    List<Contour> contours, Optional<Arrows> arrows, List<Curve> streamlines, String caption) {
  public static final Overlay NONE = new Overlay(List.of(), Optional.empty(), List.of(), "");

  /** The height of a key, in pixels. */
  public static final int KEY_ROW = 17;

  /** Where the map has one value. */
  public record Contour(double level, List<Curve> curves) {}

  /** A vector (u, v) at a point. */
  public record Arrow(double x, double y, double u, double v) {}

  /**
   * Vectors on one scale, with a key.
   *
   * @param unit the length at which a vector of size 1 is drawn, as a share of the map's width
   * @param keySize the size of the vector that the key shows
   * @param key the words beside it
   */
  public record Arrows(List<Arrow> all, double unit, double keySize, String key) {}

  public Overlay {
    contours = List.copyOf(contours);
    streamlines = List.copyOf(streamlines);
  }

  /** The room that the caption and the arrows' key take under the map, in pixels. */
  public int keyHeight() {
    return KEY_ROW * ((caption.isEmpty() ? 0 : 1) + (arrows.isEmpty() ? 0 : 1));
  }

  public Overlay withContours(List<Contour> others) {
    return new Overlay(others, arrows, streamlines, caption);
  }
}
