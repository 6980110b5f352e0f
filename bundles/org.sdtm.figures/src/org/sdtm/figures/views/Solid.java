package org.sdtm.figures.views;

import java.util.List;
import java.util.Optional;
import org.sdtm.figures.Camera;

/**
 * What a 3D view shows, and from where.
 *
 * @param cuts each the part to keep, as {@code x + y < 1}, or a plane to look at, as {@code y = 0}
 * @param isosurface as {@code [FORMULA =] LEVEL, ...}; without one, the domain's surface is shown
 */
public record Solid(Optional<Camera> camera, List<String> cuts, Optional<String> isosurface) {
  public static final Solid PLAIN = new Solid(Optional.empty(), List.of(), Optional.empty());

  public Solid {
    cuts = List.copyOf(cuts);
  }
}
