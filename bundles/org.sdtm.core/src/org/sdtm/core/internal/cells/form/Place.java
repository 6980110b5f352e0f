package org.sdtm.core.internal.cells.form;

import java.util.List;
import org.sdtm.problem.geometry.Material;

/** A kind of place in the weak form, all of which has one {@link Integrand}. */
public sealed interface Place {
  /** The inside of an element. */
  record Volume(Material material) implements Place {}

  /**
   * A face between two elements.
   *
   * @param seam the periodic axis at whose high end the first ends; -1 for none
   */
  record Between(Material first, Material second, int seam) implements Place {}

  /** The boundary, with the names of the parts that run there. */
  record Boundary(Material material, List<String> parts) implements Place {}
}
