package org.sdtm.export;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.results.Quantity;

/** The points and cells of a ParaView file. */
sealed interface VtkMesh permits WholeCells, ClippedCells {
  int MOST_POINTS = 200_000_000;

  /**
   * Cells of one type.
   *
   * @param points gives the cells' points one after the other, counted among those that are kept
   */
  record Cells(int type, int corners, int count, IntUnaryOperator points) {}

  /** A grid is fitted to the boundary and the materials, if the problem has any. */
  static VtkMesh of(Export export, Consumer<String> notes) {
    Sampling sampling = export.sampling();
    Domain domain = export.result().problem().domain();
    VtkMesh mesh;
    List<Expr> regions = Quantity.interfaces(export.result().problem(), export.quantities());
    if (sampling.isGrid()
        && sampling.stride(0) > 1
        && sampling.stride(0) <= MOST_POINTS
        && domain.dimension() <= Geometry.MOST_AXES
        && !(domain.cuts().isEmpty() && regions.isEmpty())) {
      mesh = new ClippedCells(export, regions, notes);
    } else {
      mesh = new WholeCells(export.result(), sampling);
    }
    if (mesh.cells().stream().allMatch(cells -> cells.count() == 0)) {
      throw Choices.fault(
          "--output",
          "no cell of these points lies in the domain; take a finer grid or another slice");
    }
    return mesh;
  }

  /** Where the values are taken. */
  Sampling sampling();

  /** The points of that sampling at one time, kept or not. */
  default int count() {
    return (int) sampling().stride(0);
  }

  /** The points that are kept. */
  int inside();

  boolean contains(int point);

  /** Some points' coordinates, as {@code [3][point]}. */
  double[][] coordinates(int first, int size);

  List<Cells> cells();
}
