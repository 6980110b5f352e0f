package org.sdtm.export;

import java.util.List;
import java.util.Map;

/**
 * An array of doubles in a {@link Spool}, with its last dimension fastest.
 *
 * @param offset where it starts, in bytes
 */
record Variable(
    String name, List<Dimension> dimensions, Map<String, String> attributes, long offset) {
  long bytes() {
    return dimensions.stream().mapToLong(Dimension::size).reduce(Double.BYTES, (a, b) -> a * b);
  }

  /** Whether it holds the values along the dimension of its own name. */
  boolean isScale() {
    return !dimensions.isEmpty() && name.equals(dimensions.getFirst().name());
  }
}
