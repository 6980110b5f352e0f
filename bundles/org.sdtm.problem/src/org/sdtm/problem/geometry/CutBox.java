package org.sdtm.problem.geometry;

import java.util.Map;

/**
 * The rules of one box. For each material, those of its boundaries, interfaces and sides together
 * enclose its volume.
 *
 * @param rules none of them empty
 * @param isResolved false if the shape has more detail than one box is subdivided for, so that the
 *     rules are of low order in places
 */
public record CutBox(Cover cover, Map<Locus, Rule> rules, boolean isResolved) {
  /** How a box lies in the domain. What runs only along its faces does not cut it. */
  public enum Cover {
    /** One material fills it, and its volume has the tensor-product rule. */
    INSIDE,
    OUTSIDE,
    /** The boundary or an interface passes through it. */
    CUT
  }
}
