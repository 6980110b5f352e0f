package org.sdtm.core.internal.cells.adapt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Piece;
import org.sdtm.problem.geometry.Box;

/** Joins cells and narrows networks where the solution no longer needs them. */
public final class Coarsening {
  /**
   * The new errors together may be this share of what is allowed, which leaves the tree room to
   * last.
   */
  private static final double SHARE = 0.2;

  /** A smaller saving would soon be refined away again. */
  private static final double MIN_SAVING = 0.25;

  private final CellErrors errors;
  private final Mesh mesh;
  private final Set<Box> fixed = new HashSet<>();
  private final Map<Cell, List<Integer>> elements = new HashMap<>();
  private final int minDegree;
  private final double allowed;

  /** The splits of the base tree stay. */
  public Coarsening(CellErrors errors, Cell base, int minDegree, double allowed) {
    this.errors = errors;
    this.minDegree = minDegree;
    this.allowed = allowed;
    mesh = errors.mesh();
    fix(base, mesh.tree());
    for (int index = 0; index < mesh.elements().size(); index++) {
      for (Piece piece : mesh.elements().get(index).pieces()) {
        elements.computeIfAbsent(piece.leaf(), _ -> new ArrayList<>()).add(index);
      }
    }
  }

  /** A tree that saves at least this share of the functions, if there is one. */
  public Optional<Cell> tree(double saving) {
    Coarse coarse = coarsened(mesh.tree());
    double before =
        elements.keySet().stream()
            .mapToInt(leaf -> Modes.count(mesh.dimension(), leaf.degree()))
            .sum();
    return Optional.of(coarse.cell)
        .filter(_ -> coarse.functions < (1 - Math.max(saving, MIN_SAVING)) * before);
  }

  /**
   * A subtree after coarsening.
   *
   * @param share of a leaf, its expected part of the error at its old degree
   * @param oldDegree that degree
   */
  private record Coarse(Cell cell, int functions, double share, int oldDegree) {}

  private Coarse coarsened(Cell cell) {
    double budget = SHARE * SHARE * allowed / mesh.elements().size();
    if (cell.isLeaf()) {
      List<Integer> own = elements.getOrDefault(cell, List.of());
      int fewer = 0;
      while (cell.degree() - fewer > minDegree
          && !own.isEmpty()
          && lowered(own, fewer + 1) < budget) {
        fewer++;
      }
      return new Coarse(
          fewer == 0 ? cell : new Cell(cell.box(), cell.degree() - fewer),
          own.isEmpty() ? 0 : Modes.count(mesh.dimension(), cell.degree() - fewer),
          own.stream().mapToDouble(element -> errors.share(element, allowed)).sum(),
          own.isEmpty() ? 0 : cell.degree());
    }
    List<Coarse> halves = cell.halves().stream().map(this::coarsened).toList();
    int degree = halves.stream().mapToInt(Coarse::oldDegree).max().orElseThrow();
    // Twice the width multiplies the error by up to 2^(degree + 1).
    double share = halves.stream().mapToDouble(Coarse::share).sum() * Math.pow(4, degree + 1);
    int functions = halves.stream().mapToInt(Coarse::functions).sum();
    if (!fixed.contains(cell.box())
        && share < budget
        && degree > 0
        && Modes.count(mesh.dimension(), degree) <= functions) {
      return new Coarse(
          new Cell(cell.box(), degree), Modes.count(mesh.dimension(), degree), share, degree);
    }
    return new Coarse(
        cell.withHalves(half -> halves.get(cell.halves().indexOf(half)).cell),
        functions,
        Double.POSITIVE_INFINITY,
        degree);
  }

  private double lowered(List<Integer> own, int fewer) {
    return own.stream()
        .mapToDouble(
            element ->
                fewer >= mesh.elements().get(element).degree()
                    ? Double.POSITIVE_INFINITY
                    : errors.share(element, allowed)
                        * Math.max(
                            1,
                            errors.spectrum(element).lowered(fewer)
                                / Math.max(errors.spectrum(element).error(), Double.MIN_NORMAL)))
        .sum();
  }

  private void fix(Cell base, Cell own) {
    if (!base.isLeaf() && !own.isLeaf()) {
      fixed.add(own.box());
      IntStream.range(0, 2).forEach(half -> fix(base.halves().get(half), own.halves().get(half)));
    }
  }
}
