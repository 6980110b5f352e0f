package org.sdtm.core.internal.product.adapt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.features.NarrowFeature;
import org.sdtm.core.internal.product.space.AxisSize;
import org.sdtm.problem.Axis;

/** The least sizes at which the nodes cannot miss the narrow peaks of a problem's data. */
public final class FeatureSizes {
  /** Resolves a few waves, and has a tail that is not the whole spectrum. */
  private static final int MIN_FUNCTIONS = 15;

  /** Two nodes then lie within a peak's width at half height. */
  private static final double FUNCTIONS_PER_WIDTH = 1.4;

  /** A peak within this many of its widths of an end is a boundary layer. */
  private static final double LAYER_WIDTHS = 2;

  private FeatureSizes() {}

  static List<AxisSize> least(int axes) {
    return Collections.nCopies(axes, AxisSize.even(MIN_FUNCTIONS));
  }

  /** For the features that pass the test. */
  public static List<AxisSize> of(Run run, Predicate<NarrowFeature> counts) {
    List<AxisSize> sizes = new ArrayList<>();
    for (Axis axis : run.problem().domain().axes()) {
      double even = MIN_FUNCTIONS;
      double[] layers = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
      for (NarrowFeature feature : run.features().stream().filter(counts).toList()) {
        double width = feature.widths()[sizes.size()] / axis.length();
        double place = (feature.place()[sizes.size()] - axis.low()) / axis.length();
        if (Double.isFinite(width)
            && !axis.periodic()
            && Math.min(place, 1 - place) < LAYER_WIDTHS * width) {
          layers[place < 0.5 ? 0 : 1] = Math.min(layers[place < 0.5 ? 0 : 1], width);
        } else {
          even = Math.max(even, Math.min(FUNCTIONS_PER_WIDTH / width, Sizing.MAX_FUNCTIONS / 2));
        }
      }
      sizes.add(SizeRules.of(even, layers[0], layers[1]));
    }
    return sizes;
  }
}
