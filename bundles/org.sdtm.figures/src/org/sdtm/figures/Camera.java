package org.sdtm.figures;

/**
 * A parallel view of a box, with its third axis up. Angles are in degrees, as in MATLAB.
 *
 * @param azimuth 0 looks along the second axis from its low end; more goes anticlockwise from above
 * @param elevation 90 looks straight down
 * @param turning whether the box is to keep its size at any azimuth, in place of filling the
 *     picture
 */
public record Camera(double azimuth, double elevation, boolean turning) {
  public static final Camera USUAL = new Camera(-37.5, 30, false);

  /** The unit vector to the right in the picture. */
  public double[] right() {
    double turn = Math.toRadians(azimuth);
    return new double[] {Math.cos(turn), Math.sin(turn), 0};
  }

  /** The unit vector upward in the picture. */
  public double[] up() {
    return raised(elevation + 90);
  }

  /** The unit vector toward the viewer. */
  public double[] toward() {
    return raised(elevation);
  }

  private double[] raised(double degrees) {
    double turn = Math.toRadians(azimuth);
    double tilt = Math.toRadians(degrees);
    return new double[] {
      Math.sin(turn) * Math.cos(tilt), -Math.cos(turn) * Math.cos(tilt), Math.sin(tilt)
    };
  }

  /** How far a box with these sides may reach along a direction of the picture. */
  public double extent(double[] sides, double[] direction) {
    double level =
        turning
            ? Math.hypot(sides[0], sides[1]) * Math.hypot(direction[0], direction[1])
            : Math.abs(sides[0] * direction[0]) + Math.abs(sides[1] * direction[1]);
    return level + Math.abs(sides[2] * direction[2]);
  }
}
