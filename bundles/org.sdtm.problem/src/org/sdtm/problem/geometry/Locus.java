package org.sdtm.problem.geometry;

import java.util.List;

/** What a rule in a box integrates over. A normal points out of {@link #material}. */
public sealed interface Locus {
  Material material();

  /** The part of the box that one material fills. */
  record Volume(Material material) implements Locus {}

  /**
   * The domain's boundary, within the box or in one of its faces.
   *
   * @param parts the names of the parts that run along here: a face of the domain first, then cuts
   */
  record Boundary(Material material, List<String> parts) implements Locus {}

  /** Where two materials meet within the box. Each such place occurs once, in a fixed order. */
  record Interface(Material material, Material beyond) implements Locus {}

  /**
   * The part of a face of the box at which the domain goes on.
   *
   * @param beyond differs where an interface lies in the face. It does not look round the seam of a
   *     periodic axis, where it is the material itself
   */
  record Side(Material material, Material beyond, int axis, boolean upper) implements Locus {}
}
