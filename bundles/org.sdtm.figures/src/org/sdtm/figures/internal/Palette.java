package org.sdtm.figures.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the 256 colours of a GIF, by median cut (Heckbert 1982). */
final class Palette {
  /** For the page and its text, which must keep pure white and black. */
  private static final int GREYS = 16;

  /** Distinct colours, with the channel in which they scatter most and the squares of that. */
  private record Box(int[] colours, int shift, double scatter) {
    static Box of(int[] colours) {
      Box best = new Box(colours, 0, 0);
      for (int shift = 0; shift < 24; shift += 8) {
        double mean = mean(colours, shift);
        double scatter = 0;
        for (int rgb : colours) {
          double gap = (rgb >> shift & 0xFF) - mean;
          scatter += gap * gap;
        }
        best = scatter > best.scatter ? new Box(colours, shift, scatter) : best;
      }
      return best;
    }
  }

  private Palette() {}

  /**
   * As 0xRRGGBB.
   *
   * @param colours those that the frames use, each as often as it is to count
   */
  static int[] of(int[] colours) {
    List<Box> boxes = new ArrayList<>(List.of(Box.of(colours)));
    while (boxes.size() < 256 - GREYS) {
      Box widest = boxes.stream().max(Comparator.comparingDouble(Box::scatter)).orElseThrow();
      if (widest.scatter == 0) {
        break;
      }
      boxes.remove(widest);
      double cut = mean(widest.colours, widest.shift);
      boxes.add(
          Box.of(
              Arrays.stream(widest.colours)
                  .filter(rgb -> (rgb >> widest.shift & 0xFF) <= cut)
                  .toArray()));
      boxes.add(
          Box.of(
              Arrays.stream(widest.colours)
                  .filter(rgb -> (rgb >> widest.shift & 0xFF) > cut)
                  .toArray()));
    }
    return IntStream.concat(
            IntStream.range(0, GREYS).map(i -> 0x010101 * (255 * i / (GREYS - 1))),
            boxes.stream()
                .mapToInt(
                    box ->
                        IntStream.of(0, 8, 16)
                            .map(shift -> (int) Math.round(mean(box.colours, shift)) << shift)
                            .sum()))
        .toArray();
  }

  private static double mean(int[] colours, int shift) {
    return Arrays.stream(colours).map(rgb -> rgb >> shift & 0xFF).average().orElse(0);
  }
}
