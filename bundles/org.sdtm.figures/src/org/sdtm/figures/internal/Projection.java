package org.sdtm.figures.internal;

import java.awt.geom.Point2D;
import org.sdtm.figures.Camera;
import org.sdtm.figures.Scene;

/** Where the points of a scene's box fall in a picture, whose y runs down. */
record Projection(
    double[] sides,
    double[] right,
    double[] up,
    double[] toward,
    double scale,
    double x,
    double y) {
  /** With the box in the middle of an area at the origin, and as large as fits. */
  static Projection of(Scene scene, double width, double height) {
    Camera camera = scene.camera();
    double[] sides = Scene.sides(scene.axes());
    double scale =
        Math.min(
            width / camera.extent(sides, camera.right()),
            height / camera.extent(sides, camera.up()));
    return new Projection(
        sides, camera.right(), camera.up(), camera.toward(), scale, width / 2, height / 2);
  }

  /** Moved, and then magnified about the origin. */
  Projection placed(double dx, double dy, double zoom) {
    return new Projection(sides, right, up, toward, scale * zoom, (x + dx) * zoom, (y + dy) * zoom);
  }

  Point2D at(double[] point) {
    return new Point2D.Double(
        x + along(right, point[0], point[1], point[2]),
        y - along(up, point[0], point[1], point[2]));
  }

  /** In pixels from the middle of the box. */
  double along(double[] direction, double a, double b, double c) {
    return scale
        * (direction[0] * (a - sides[0] / 2)
            + direction[1] * (b - sides[1] / 2)
            + direction[2] * (c - sides[2] / 2));
  }
}
