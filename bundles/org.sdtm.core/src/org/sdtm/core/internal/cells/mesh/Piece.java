package org.sdtm.core.internal.cells.mesh;

import org.sdtm.core.cells.Cell;
import org.sdtm.problem.geometry.Material;

/** What one material fills of one leaf. */
public record Piece(Cell leaf, Material material) {}
