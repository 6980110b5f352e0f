package org.sdtm.core.internal.cells.mesh;

import org.sdtm.core.cells.Cell;
import org.sdtm.problem.geometry.Material;

/**
 * What one material fills of one leaf.
 *
 * @param below whether it lies in the half space of the leaf's {@link Separator}; false if there is
 *     none
 */
public record Piece(Cell leaf, Material material, boolean below) {}
