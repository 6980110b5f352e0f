package org.sdtm.export;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.GridClipper;
import org.sdtm.problem.geometry.Tessellation;

/** A grid that is clipped to the domain, with a point for each side where materials meet. */
final class ClippedCells implements VtkMesh {
  private final Tessellation mesh;
  private final Sampling sampling;
  private final boolean solid;

  ClippedCells(Export export, List<Expr> regions, Consumer<String> notes) {
    double[][] ticks =
        export.sampling().columns().stream()
            .skip(1)
            .map(Sampling.Column::values)
            .toArray(double[][]::new);
    solid = Arrays.stream(ticks).filter(each -> each.length > 1).count() == 3;
    mesh =
        new GridClipper(export.result().problem().domain(), regions, export::checkCancelled)
            .clip(ticks);
    sampling = export.sampling().movedTo(export.result(), mesh.probes());
    if (!mesh.isResolved()) {
      notes.accept(
          "the shape has tips or details that are finer than the cells; --grid takes more points");
    }
  }

  @Override
  public Sampling sampling() {
    return sampling;
  }

  @Override
  public int inside() {
    return count();
  }

  @Override
  public boolean contains(int point) {
    return true;
  }

  @Override
  public double[][] coordinates(int first, int size) {
    double[][] block = new double[3][size];
    for (int axis = 0; axis < mesh.points().length; axis++) {
      System.arraycopy(mesh.points()[axis], first, block[axis], 0, size);
    }
    return block;
  }

  @Override
  public List<Cells> cells() {
    return mesh.cells().entrySet().stream()
        .map(each -> cells(each.getKey(), each.getValue()))
        .toList();
  }

  private Cells cells(int corners, int[] points) {
    // VTK's line, triangle, tetrahedron or quadrilateral, pyramid and hexahedron.
    int type =
        switch (corners) {
          case 2 -> 3;
          case 3 -> 5;
          case 4 -> solid ? 10 : 9;
          case 5 -> 14;
          default -> 12;
        };
    return new Cells(type, corners, points.length / corners, i -> points[i]);
  }
}
