package org.sdtm.figures.views;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The lines to draw over maps.
 *
 * @param contours about how many, at round values
 * @param levels the values of contours, in place of their number
 * @param arrows the formula of a vector
 * @param streamlines likewise
 * @param cells whether the cells of the basis are drawn
 */
public record Decoration(
    OptionalInt contours,
    List<Double> levels,
    Optional<String> arrows,
    Optional<String> streamlines,
    boolean cells) {
  public static final Decoration NONE =
      new Decoration(OptionalInt.empty(), List.of(), Optional.empty(), Optional.empty());

  /** More could not be told apart. */
  private static final int MOST_CONTOURS = 100;

  public Decoration {
    if (contours.isPresent() && !levels.isEmpty()) {
      throw Choices.fault("--levels", "it replaces --contours, so give only one of them");
    }
    if (contours.orElse(1) < 1 || contours.orElse(1) > MOST_CONTOURS) {
      throw Choices.fault(
          "--contours", "the number of contours must be from 1 to " + MOST_CONTOURS);
    }
    if (levels.size() > MOST_CONTOURS || !levels.stream().allMatch(Double::isFinite)) {
      throw Choices.fault("--levels", "give up to " + MOST_CONTOURS + " finite numbers");
    }
    levels = List.copyOf(levels);
  }

  public Decoration(
      OptionalInt contours,
      List<Double> levels,
      Optional<String> arrows,
      Optional<String> streamlines) {
    this(contours, levels, arrows, streamlines, false);
  }
}
