package org.sdtm.figures;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A coloured surface in a box with three axes.
 *
 * @param values one for each vertex of the surface; shared, and not to be changed. NaN is masked
 * @param veil a faint surface that hides nothing, such as the domain around an isosurface
 * @param marks values that are marked on the colour bar
 */
public record Scene(
    String title,
    List<GridAxis> axes,
    Mesh surface,
    double[] values,
    Mesh veil,
    Scale bar,
    ColourMap colours,
    List<Double> marks,
    Camera camera)
    implements Panel {
  public Scene {
    if (axes.size() != 3 || values.length != surface.vertices()) {
      throw new IllegalArgumentException("a scene has three axes, and a value for each vertex");
    }
    axes = List.copyOf(axes);
    marks = List.copyOf(marks);
  }

  /** The sides at which a box is drawn, from the origin. The longest is 1. */
  public static double[] sides(List<GridAxis> axes) {
    double longest = axes.stream().mapToDouble(GridAxis::length).max().orElse(1);
    return axes.stream().mapToDouble(axis -> Layout.drawn(axis.length() / longest)).toArray();
  }

  /** The shape of the room that a box needs, with its labels. */
  public static double aspect(List<GridAxis> axes, Camera camera) {
    double[] sides = sides(axes);
    return Math.clamp(
        camera.extent(sides, camera.right()) / camera.extent(sides, camera.up()), 0.5, 3);
  }

  @Override
  public OptionalDouble aspect() {
    return OptionalDouble.of(aspect(axes, camera));
  }

  public Scene seenBy(Camera other) {
    return new Scene(title, axes, surface, values, veil, bar, colours, marks, other);
  }

  /** The {@linkplain Scale positions} at the ends of the colour bar. */
  public Interval span() {
    return bar.span(Arrays.stream(values));
  }

  /** A vertex of the surface, in the coordinates of the axes. */
  public double[] place(int vertex) {
    double[] sides = sides(axes);
    double[] place = new double[3];
    Arrays.setAll(
        place,
        k ->
            axes.get(k).low()
                + axes.get(k).length() * surface.positions()[3 * vertex + k] / sides[k]);
    return place;
  }
}
