package org.sdtm.figures;

/**
 * Panels of one shape in rows and columns, and the room that they need. Lengths are in pixels.
 *
 * @param aspect the width over the height of what each panel shows inside its axes
 */
public record Layout(int columns, int rows, double aspect) {
  /** A map thinner than this is stretched, as little could be seen of it to scale. */
  private static final double SLIMMEST = 12;

  /** The shape that it is stretched to. */
  private static final double STRETCHED = 4;

  /** What the labels, the colour bar and a panel's title take. */
  private static final double BESIDE = 175;

  private static final double ABOVE_AND_BELOW = 85;

  /** The side of a square map that stands alone, among a few, and among many. */
  private static final double ALONE = 500;

  private static final double AMONG_FEW = 350;
  private static final double AMONG_MANY = 280;
  private static final int FEW = 6;

  /** The longest side of a map, in sides of the square one, so that a page holds it. */
  private static final double LONGEST_ACROSS = 2.4;

  private static final double LONGEST_UP = 1.7;

  /** The shape at which a rectangle of space is drawn: its own, unless it is very thin. */
  public static double drawn(double aspect) {
    return aspect > SLIMMEST ? STRETCHED : aspect < 1 / SLIMMEST ? 1 / STRETCHED : aspect;
  }

  /** The rows and columns that leave the maps largest on a page. */
  public static Layout best(int panels, double aspect, double width, double height) {
    Layout best = new Layout(panels, 1, aspect);
    for (int columns = panels - 1; columns >= 1; columns--) {
      Layout next = new Layout(columns, Math.ceilDiv(panels, columns), aspect);
      boolean gapless = panels % columns == 0;
      if ((gapless || panels > 4) && next.mapWidth(width, height) > best.mapWidth(width, height)) {
        best = next;
      }
    }
    return best;
  }

  /** The width at which every panel has room. */
  public double width() {
    return columns * cellWidth(side());
  }

  /** The same for the height, without the figure's title. */
  public double height() {
    return rows * cellHeight(side());
  }

  /** By how much text and lines are scaled in a picture of this size. */
  public double zoom(double width, double height) {
    double tight = fit(width, height, 0.8 * AMONG_MANY);
    return tight < 1 ? tight : Math.max(1, fit(width, height, 1.1 * ALONE));
  }

  /** About how wide a map comes out in a picture of this size. */
  public double mapWidth(double width, double height) {
    double zoom = zoom(width, height);
    return Math.min(
        width / columns - zoom * BESIDE, aspect * (height / rows - zoom * ABOVE_AND_BELOW));
  }

  private double fit(double width, double height, double side) {
    return Math.min(width / columns / cellWidth(side), height / rows / cellHeight(side));
  }

  private double side() {
    return columns * rows == 1 ? ALONE : columns * rows <= FEW ? AMONG_FEW : AMONG_MANY;
  }

  private double cellWidth(double side) {
    return across(side) + BESIDE;
  }

  private double cellHeight(double side) {
    return across(side) / aspect + ABOVE_AND_BELOW;
  }

  /** A map has the area of the square one, as far as its longest side allows. */
  private double across(double side) {
    return side * Math.min(Math.sqrt(aspect), Math.min(LONGEST_ACROSS, LONGEST_UP * aspect));
  }
}
