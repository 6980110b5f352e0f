package org.sdtm.core.internal.cells.mesh;

import java.util.Optional;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.Rule;

/**
 * Where two pieces meet, with the normal out of the first.
 *
 * @param seam the periodic axis at whose high end the first ends; -1 for none
 * @param span the part of their leaves' faces that it fills, if it fills all of it
 */
record Link(Piece first, Piece second, Rule rule, int seam, Optional<Box> span) {}
