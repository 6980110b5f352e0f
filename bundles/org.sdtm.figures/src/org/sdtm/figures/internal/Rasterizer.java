package org.sdtm.figures.internal;

import java.util.Arrays;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Mesh;
import org.sdtm.figures.Scene;
import org.sdtm.numerics.Parallel;

/** Draws a scene's surfaces into pixels, with a depth buffer and Gouraud shading. */
final class Rasterizer {
  private static final int COLOURS = 1024;
  private static final int MASK = 0xBDBDBD;
  private static final int EDGE = 0xFF303030;
  private static final int VEIL = 0x707880;

  /** Of 256. */
  private static final int VEIL_OPACITY = 56;

  /** The light comes from the viewer's upper left: its parts to the right, up and toward. */
  private static final double[] LIGHT = {-0.2, 0.4, 0.894};

  /** The brightness of a surface that the light grazes. The domain's colours must stay legible. */
  private static final double AMBIENT = 0.7;

  /** An isosurface has only its shading to show its shape. */
  private static final double BARE_AMBIENT = 0.4;

  /** Its highlights, and how much darker it gets from the front of the box to the back. */
  private static final double GLOSS = 0.25;

  private static final double FADE = 0.35;

  /** The white that is mixed into the side of a lone isosurface that faces higher values. */
  private static final int PALER = 130;

  /** An edge is drawn if it lies no deeper than this behind the surface, as a share of the box. */
  private static final double EDGE_DEPTH = 0.012;

  private static final int ROWS_PER_TASK = 256;

  private final Projection projection;
  private final int width;
  private final int height;
  private final int[] pixels;

  /** Toward the viewer. */
  private final float[] depths;

  private final int[] palette = new int[COLOURS];
  private boolean twoTone;

  /**
   * A mesh's vertices in the picture.
   *
   * @param light 0 is black, 256 the colour itself and 512 white
   * @param colour the place in the palette
   * @param front the part of the normal that points toward the viewer
   */
  private record Placed(
      float[] x, float[] y, float[] z, float[] light, float[] colour, float[] front) {}

  private Rasterizer(Projection projection, int width, int height) {
    this.projection = projection;
    this.width = width;
    this.height = height;
    pixels = new int[width * height];
    depths = new float[pixels.length];
    Arrays.fill(depths, Float.NEGATIVE_INFINITY);
  }

  /**
   * As 0xAARRGGBB with the colour multiplied by the opacity, top row first.
   *
   * @param samples along each side of a pixel, to smooth the edges
   * @param pen the width of lines, in pixels
   */
  static int[] draw(
      Scene scene, Projection projection, int width, int height, int samples, double pen) {
    Rasterizer raster =
        new Rasterizer(projection.placed(0, 0, samples), width * samples, height * samples);
    Arrays.setAll(raster.palette, i -> scene.colours().rgb(i / (COLOURS - 1.0)));
    boolean bare = scene.veil().vertices() > 0;
    Placed surface = raster.placed(scene.surface(), bare);
    raster.twoTone = scene.marks().size() == 1;
    Interval span = scene.span();
    for (int i = 0; i < surface.colour.length; i++) {
      double value = scene.values()[i];
      double position = scene.bar().position(value);
      double share = Double.isNaN(position) ? 0 : Math.clamp(span.share(position), -1e6, 1e6);
      surface.colour[i] = Double.isFinite(value) ? (float) (share * (COLOURS - 1)) : Float.NaN;
    }
    Placed veil = raster.placed(scene.veil(), true);
    raster.fill(scene.surface(), surface, true);
    raster.fill(scene.veil(), veil, false);
    int dot = Math.max(1, (int) Math.round(pen * samples));
    raster.drawEdges(scene.surface(), surface, dot);
    raster.drawEdges(scene.veil(), veil, dot);
    return samples == 1 ? raster.pixels : raster.averaged(samples);
  }

  private Placed placed(Mesh mesh, boolean bare) {
    int count = mesh.vertices();
    Placed placed =
        new Placed(
            new float[count],
            new float[count],
            new float[count],
            new float[count],
            new float[count],
            new float[count]);
    double[] light = new double[3];
    Arrays.setAll(
        light,
        k ->
            LIGHT[0] * projection.right()[k]
                + LIGHT[1] * projection.up()[k]
                + LIGHT[2] * projection.toward()[k]);
    float[] p = mesh.positions();
    float[] n = mesh.normals();
    for (int i = 0, at = 0; i < count; i++, at += 3) {
      placed.x[i] =
          (float)
              (projection.x() + projection.along(projection.right(), p[at], p[at + 1], p[at + 2]));
      placed.y[i] =
          (float) (projection.y() - projection.along(projection.up(), p[at], p[at + 1], p[at + 2]));
      placed.z[i] = (float) projection.along(projection.toward(), p[at], p[at + 1], p[at + 2]);
      double facing = Math.abs(light[0] * n[at] + light[1] * n[at + 1] + light[2] * n[at + 2]);
      double[] toward = projection.toward();
      placed.front[i] = (float) (toward[0] * n[at] + toward[1] * n[at + 1] + toward[2] * n[at + 2]);
      placed.light[i] = (float) (256 * (bare ? glossy(facing, placed.z[i]) : matt(facing)));
    }
    return placed;
  }

  /** Faces that are within 40 degrees of facing the light show the bar's own colours. */
  private static double matt(double facing) {
    return AMBIENT + (1 - AMBIENT) * Math.min(1, facing / 0.77);
  }

  private double glossy(double facing, double depth) {
    double fourth = facing * facing * facing * facing;
    double highlight = GLOSS * fourth * fourth * fourth * fourth;
    return (BARE_AMBIENT + (1 - BARE_AMBIENT) * facing + highlight)
        * (1 + FADE * Math.min(0, depth / projection.scale() - 0.3));
  }

  private void fill(Mesh mesh, Placed placed, boolean opaque) {
    int[] corners = mesh.triangles();
    Parallel.forRanges(
        height,
        ROWS_PER_TASK,
        (top, bottom) -> {
          for (int i = 0; i < corners.length; i += 3) {
            fill(placed, corners[i], corners[i + 1], corners[i + 2], top, bottom, opaque);
          }
        });
  }

  /** The pixels of some rows whose centres lie in a triangle. */
  private void fill(Placed v, int a, int b, int c, int top, int bottom, boolean opaque) {
    float ay = v.y[a];
    float by = v.y[b];
    float cy = v.y[c];
    int firstRow = Math.max(top, (int) Math.ceil(Math.min(ay, Math.min(by, cy)) - 0.5));
    int endRow = Math.min(bottom, (int) Math.ceil(Math.max(ay, Math.max(by, cy)) - 0.5));
    if (firstRow >= endRow) {
      return;
    }
    float ax = v.x[a];
    float bx = v.x[b];
    float cx = v.x[c];
    int firstColumn = Math.max(0, (int) Math.ceil(Math.min(ax, Math.min(bx, cx)) - 0.5));
    int endColumn = Math.min(width, (int) Math.ceil(Math.max(ax, Math.max(bx, cx)) - 0.5));
    double area = ((double) bx - ax) * ((double) cy - ay) - ((double) cx - ax) * ((double) by - ay);
    double inverse = 1 / area;
    for (int row = firstRow; row < endRow && area != 0; row++) {
      double y = row + 0.5;
      for (int column = firstColumn; column < endColumn; column++) {
        double x = column + 0.5;
        // Neighbours compute a shared edge from the same products, so no pixel slips between them.
        double wa = ((bx - x) * (cy - y) - (cx - x) * (by - y)) * inverse;
        double wb = ((cx - x) * (ay - y) - (ax - x) * (cy - y)) * inverse;
        double wc = ((ax - x) * (by - y) - (bx - x) * (ay - y)) * inverse;
        if (wa < 0 || wb < 0 || wc < 0) {
          continue;
        }
        int pixel = row * width + column;
        float depth = (float) (wa * v.z[a] + wb * v.z[b] + wc * v.z[c]);
        if (depth > depths[pixel]) {
          int light = (int) (wa * v.light[a] + wb * v.light[b] + wc * v.light[c] + 0.5);
          if (opaque) {
            double colour = wa * v.colour[a] + wb * v.colour[b] + wc * v.colour[c];
            int rgb =
                Double.isNaN(colour) ? MASK : palette[Math.clamp((int) colour, 0, COLOURS - 1)];
            depths[pixel] = depth;
            pixels[pixel] =
                0xFF000000
                    | lit(
                        twoTone && wa * v.front[a] + wb * v.front[b] + wc * v.front[c] > 0
                            ? lit(rgb, 256 + PALER)
                            : rgb,
                        light);
          } else {
            // Like glass, it is denser where it is seen at a slant.
            int opacity = VEIL_OPACITY * (384 - light) / 288;
            pixels[pixel] =
                scaled(0xFF000000 | VEIL, opacity) + scaled(pixels[pixel], 256 - opacity);
          }
        }
      }
    }
  }

  private static int lit(int rgb, int light) {
    return light <= 256 ? scaled(rgb, light) : rgb + scaled(0xFFFFFF - rgb, light - 256);
  }

  /** All four channels times a share of 256. */
  private static int scaled(int argb, int share) {
    return (argb & 0xFF00FF) * share >>> 8 & 0xFF00FF
        | (argb >>> 8 & 0xFF00FF) * share & 0xFF00FF00;
  }

  private void drawEdges(Mesh mesh, Placed v, int dot) {
    int[] ends = mesh.edges();
    double lead = EDGE_DEPTH * projection.scale();
    for (int i = 0; i < ends.length; i += 2) {
      int a = ends[i];
      int b = ends[i + 1];
      int steps = 1 + (int) Math.max(Math.abs(v.x[b] - v.x[a]), Math.abs(v.y[b] - v.y[a]));
      for (int step = 0; step <= steps; step++) {
        double s = (double) step / steps;
        int left = (int) Math.round(v.x[a] + s * (v.x[b] - v.x[a]) - dot / 2.0);
        int top = (int) Math.round(v.y[a] + s * (v.y[b] - v.y[a]) - dot / 2.0);
        double depth = v.z[a] + s * (v.z[b] - v.z[a]) + lead;
        for (int row = Math.max(0, top); row < Math.min(height, top + dot); row++) {
          for (int column = Math.max(0, left); column < Math.min(width, left + dot); column++) {
            if (depth >= depths[row * width + column]) {
              pixels[row * width + column] = EDGE;
            }
          }
        }
      }
    }
  }

  private int[] averaged(int samples) {
    int columns = width / samples;
    int[] means = new int[columns * (height / samples)];
    int count = samples * samples;
    for (int i = 0; i < means.length; i++) {
      int first = (i / columns * width + i % columns) * samples;
      int even = 0;
      int odd = 0;
      for (int row = 0; row < samples; row++) {
        for (int column = 0; column < samples; column++) {
          int argb = pixels[first + row * width + column];
          even += argb & 0xFF00FF;
          odd += argb >>> 8 & 0xFF00FF;
        }
      }
      means[i] =
          (odd >> 16) / count << 24
              | (even >> 16) / count << 16
              | (odd & 0xFFFF) / count << 8
              | (even & 0xFFFF) / count;
    }
    return means;
  }
}
