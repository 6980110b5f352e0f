package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.geometry.Rule;

/**
 * Projects formulas that have jumps or kinks of their own, on rules that follow those. Their
 * integrals are then kept.
 */
public final class PiecewiseProjection {
  private final LeafCutter cutter;
  private final int regions;
  private final Optional<Geometry> geometry;

  public PiecewiseProjection(LeafCutter cutter, List<Expr> formulas) {
    this.cutter = cutter;
    List<Expr> own = new Interfaces(formulas).levels();
    regions = cutter.interfaces().levels().size();
    geometry =
        own.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Geometry(
                    cutter.domain(),
                    Stream.concat(cutter.interfaces().levels().stream(), own.stream()).toList()));
  }

  /** Of the formulas' values, as a state. */
  public double[] of(Mesh mesh, Target values, DenseAlgebra algebra) {
    return Projection.of(
        mesh, values, element -> geometry.flatMap(each -> rule(each, element)), algebra);
  }

  private Optional<Rule> rule(Geometry finer, Element element) {
    if (element.isWhole()
        && finer.cover(element.pieces().getFirst().leaf().box()) == CutBox.Cover.INSIDE) {
      return Optional.empty();
    }
    List<Rule> rules = new ArrayList<>();
    for (Piece piece : element.pieces()) {
      finer
          .cut(piece.leaf().box(), cutter.order(piece.leaf().degree()))
          .rules()
          .forEach(
              (locus, rule) -> {
                if (locus instanceof Locus.Volume(Material material)
                    && material.regions().stream()
                        .filter(each -> each < regions)
                        .toList()
                        .equals(piece.material().regions())) {
                  rules.add(rule);
                }
              });
    }
    // Where the element's own rule is cut no further, it is the one that its functions are
    // orthonormal on.
    return rules.size() > element.pieces().size()
        ? Optional.of(Rule.joined(rules))
        : Optional.empty();
  }
}
