package org.sdtm.core.internal.cells.mesh;

import java.util.List;
import org.sdtm.core.internal.cells.form.Place;
import org.sdtm.problem.geometry.Rule;

/**
 * A rule of the weak form: the volume of an element, a face between two, or a part of the boundary.
 * A normal points out of the first.
 */
public record Patch(Place place, Rule rule, List<Side> sides) {
  /** An element, with its functions at the rule's points. */
  public record Side(Element element, Table table) {}

  public boolean isVolume() {
    return place instanceof Place.Volume;
  }
}
