package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;

/**
 * The points that lie in the same regions. Regions may overlap, and need not cover the domain.
 *
 * @param regions their indices in ascending order
 */
public record Material(List<Integer> regions) {
  public boolean isIn(int region) {
    return regions.contains(region);
  }

  /** An order of materials, which is that of an interface's two sides. */
  boolean precedes(Material other) {
    return Arrays.compare(indices(), other.indices()) < 0;
  }

  private int[] indices() {
    return regions.stream().mapToInt(Integer::intValue).toArray();
  }
}
