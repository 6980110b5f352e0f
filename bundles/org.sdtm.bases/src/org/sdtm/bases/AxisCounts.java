package org.sdtm.bases;

import java.util.List;
import org.sdtm.core.run.Keys;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Options;

/** Reads a key that gives a count for each axis. */
final class AxisCounts {
  private AxisCounts() {}

  /** From one number for all axes, or a list. */
  static int[] read(Domain domain, Options options, String key, int min, int max) {
    List<List<Long>> rows = options.integerRows(key);
    if (rows.size() != 1 && rows.size() != domain.dimension()
        || rows.stream().anyMatch(row -> row.size() != 1)) {
      throw Keys.refuse(
          options,
          key,
          "must be one number, or one for each of the " + domain.dimension() + " axes");
    }
    int[] counts = new int[domain.dimension()];
    for (int axis = 0; axis < counts.length; axis++) {
      long count = rows.get(axis % rows.size()).getFirst();
      if (count < min || count > max) {
        throw Keys.refuse(options, key, "must be from %d to %d, not %d".formatted(min, max, count));
      }
      counts[axis] = (int) count;
    }
    return counts;
  }
}
