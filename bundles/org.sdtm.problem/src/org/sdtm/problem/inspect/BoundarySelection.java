package org.sdtm.problem.inspect;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;

/**
 * The pieces of the boundary that an integral goes over.
 *
 * @param parts those to take
 * @param unless leaves out a place that also belongs to one of these parts
 */
public record BoundarySelection(Set<String> parts, Set<String> unless) {
  /**
   * For a name of the boundary; {@code all} is what it is in {@code [boundary]}.
   *
   * @throws BadInputException at the place, if that leaves nothing
   */
  public static BoundarySelection of(Inspection text, String name, Location place) {
    Set<String> names = new LinkedHashSet<>(List.of(name));
    Set<String> unless = new LinkedHashSet<>();
    if (names.remove("all")) {
      text.parts().stream()
          .filter(each -> each.level().isEmpty() && !"all".equals(each.name()))
          .forEach(each -> (text.namesInBoundary(each.name()) ? unless : names).add(each.name()));
      if (names.isEmpty()) {
        throw new BadInputException(
            place,
            "'all' is every part that [boundary] does not name, and there is none; add up the integrals over the parts");
      }
    }
    return new BoundarySelection(names, unless);
  }

  /** Whether it takes a place at which these parts run. */
  public boolean takes(List<String> present) {
    return !Collections.disjoint(present, parts) && Collections.disjoint(present, unless);
  }
}
