package org.sdtm.core.internal.cells.mesh;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.HalfSpace;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Rule;

/**
 * A leaf's pieces and their rules.
 *
 * @param interfaces where two of its pieces meet
 * @param plainFaces if one material fills it: for each face beyond which there is one material all
 *     over, that locus; by 2 axis, plus 1 for the upper one
 */
record CutLeaf(
    Cell leaf,
    Map<Piece, Rule> volumes,
    List<Link> interfaces,
    List<Wall> walls,
    Optional<HalfSpace> separator,
    Map<Integer, Locus> plainFaces,
    boolean whole) {
  /** A piece's share of the boundary, with the names of the parts that run there. */
  record Wall(Piece piece, List<String> parts, Rule rule) {}

  /** The separator's level, if it has one. */
  List<Expr> levels() {
    return separator.map(HalfSpace::level).stream().toList();
  }

  HalfSpace side(Piece piece) {
    return separator
        .map(plane -> piece.below() ? plane : plane.opposite())
        .orElse(HalfSpace.everything(leaf.box().dimension()));
  }
}
