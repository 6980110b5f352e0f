package org.sdtm.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.numerics.sparse.Systems.diffusion;
import static org.sdtm.numerics.sparse.Systems.error;
import static org.sdtm.numerics.sparse.Systems.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.sparse.BlockPattern.Row;

class SparseSolverTest {
  private static void assertSolves(
      Galerkin system, SparseSolver solver, double accuracy, double bound) {
    BlockMatrix m = system.mass;
    BlockMatrix j = system.stiffness;
    assertEquals(0, error(system, 0, solver.factor(m, 0, j, accuracy)), bound);
    assertEquals(0, error(system, 300, solver.factor(m, 300, j, accuracy)), bound);
    assertEquals(0, error(system, 20, 30, solver.factor(m, 20, 30, j, accuracy)), bound);
  }

  @Test
  void solvesPoissonsEquation() {
    // -u'' = 1 with u = 0 at the ends has the mean 1/12.
    Galerkin system = diffusion(Tree.graded(1, 5, 6), 2);
    double[] one = system.piecewise(_ -> 1);
    double[] u = new double[one.length];
    solver(system.pattern).factor(system.mass, 0, system.stiffness, 1e-12).solve(one, u);
    assertEquals(1.0 / 12, Vectors.dot(one, u), 1e-12);
  }

  @Test
  void solvesOnGradedTreesWithEitherBackEnd() {
    for (int dimension = 1; dimension <= 3; dimension++) {
      Galerkin system =
          new Galerkin(
                  Tree.graded(dimension, dimension < 3 ? 9 : 3, 6 / dimension),
                  cell -> 1 + (int) (cell.index().get(0) % 2),
                  false)
              .assemble(_ -> 1, 30, 6);
      for (DenseAlgebra algebra : List.of(Systems.ALGEBRA, DenseAlgebra.portable())) {
        assertSolves(system, new SparseSolver(system.pattern, algebra, () -> {}), 1e-12, 1e-10);
      }
    }
  }

  @Test
  void factorsSolveTheTransposedSystemToo() {
    Galerkin system = new Galerkin(Tree.graded(2, 6, 3), _ -> 3, true).assemble(_ -> 1, 100, 3);
    double[] known = Systems.random(system.pattern.size(), 1);
    double[] side = new double[known.length];
    system.stiffness.transposed().multiplyAdd(1, known, side, Systems.ALGEBRA);
    for (DenseAlgebra algebra : List.of(Systems.ALGEBRA, DenseAlgebra.portable())) {
      SparseSolver solver = new SparseSolver(system.pattern, algebra, () -> {});
      double[] found = new double[known.length];
      solver
          .transposed(solver.factor(system.mass, 0, system.stiffness, 1e-4), 1e-9)
          .orElseThrow()
          .solve(side, found);
      assertEquals(0, error(known, found), 1e-7);
    }
  }

  @Test
  void solvesLongAndPeriodicChains() {
    for (int cells : new int[] {1, 2, 3, 2500}) {
      Galerkin system =
          new Galerkin(new Tree(1, cells, true, _ -> false), _ -> 2, false)
              .assemble(_ -> 1e-3, 1, 0);
      assertEquals(
          0,
          error(system, 5, solver(system.pattern).factor(system.mass, 5, system.stiffness, 1e-12)),
          1e-11);
    }
  }

  @Test
  void meetsLooseAndTightAccuraciesOnLargeFronts() {
    Galerkin system = diffusion(Tree.uniform(3, 7), 3);
    SparseSolver solver = solver(system.pattern);
    assertSolves(system, solver, 1e-3, 1e-3);
    assertSolves(system, solver, 1e-11, 1e-11);
  }

  @Test
  void givesUpSinglePrecisionAtAHighContrast() {
    Galerkin system =
        new Galerkin(Tree.uniform(2, 24), _ -> 4, false).assemble(Systems::inclusion, 0, 4);
    assertSolves(system, solver(system.pattern), 1e-4, 1e-4);
  }

  @Test
  void solvesSaddlePointsInAnyUnits() {
    for (double viscosity : new double[] {1e-12, 1, 1e12}) {
      Galerkin system =
          new Galerkin(Tree.graded(2, 6, 3), _ -> 3, true)
              .assemble(_ -> viscosity, 100 * viscosity, 3);
      double[] known = system.piecewise(cell -> cell.centre()[1]);
      double[] x = Systems.product(system, 0, known);
      solver(system.pattern).factor(system.mass, 0, system.stiffness, 1e-10).solve(x, x);
      assertEquals(0, error(known, Systems.add(1, system.mass, x, new double[x.length])), 1e-9);
    }
  }

  @Test
  void undoesWildScalesOfRowsAndColumns() {
    Galerkin system = diffusion(Tree.uniform(2, 8), 2);
    BlockPattern pattern = system.pattern;
    double[] rows = Systems.random(pattern.size(), 3);
    double[] columns = Systems.random(pattern.size(), 4);
    double[] known = Systems.random(pattern.size(), 5);
    double[] x = Systems.product(system, 0, known);
    for (int i = 0; i < x.length; i++) {
      rows[i] = Math.pow(1e8, rows[i]);
      columns[i] = Math.pow(1e8, columns[i]);
      x[i] *= rows[i];
    }
    for (int row = 0; row < pattern.count(); row++) {
      for (int column : pattern.row(row).neighbours()) {
        Matrix block = system.stiffness.block(row, column);
        block.scaleRows(Arrays.copyOfRange(rows, pattern.offset(row), rows.length));
        block.scaleColumns(Arrays.copyOfRange(columns, pattern.offset(column), rows.length));
      }
    }
    solver(pattern).factor(system.mass, 0, system.stiffness, 1e-14).solve(x, x);
    Arrays.setAll(x, i -> x[i] * columns[i]);
    assertEquals(0, error(known, x), 1e-9);
  }

  @Test
  void getsPastZeroPivots() {
    // A chain whose diagonal blocks are zero: no front but the last can pivot within itself.
    int count = 40;
    int size = 30;
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int[] neighbours =
          IntStream.rangeClosed(Math.max(0, i - 1), Math.min(count - 1, i + 1)).toArray();
      rows.add(new Row(size, neighbours, new double[] {i}, new int[0]));
    }
    BlockMatrix a = new BlockMatrix(new BlockPattern(rows));
    for (int i = 1; i < count; i++) {
      a.block(i, i - 1).addBlock(0, 0, 1, Matrix.identity(size));
      a.block(i - 1, i).addBlock(0, 0, -1, Matrix.identity(size));
    }
    double[] known = Systems.random(count * size, 1);
    double[] x = Systems.add(1, a, known, new double[known.length]);
    solver(a.pattern()).factor(a, 0, a, 1e-12).solve(x, x);
    assertEquals(0, error(known, x), 1e-12);
  }

  @Test
  void takesAMultiplierThatIsCoupledToEveryBlock() {
    Galerkin free = new Galerkin(Tree.uniform(2, 14), _ -> 2, false).assemble(_ -> 1, 0, 0);
    int last = free.pattern.count();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < last; i++) {
      Row row = free.pattern.row(i);
      int[] neighbours =
          IntStream.concat(IntStream.of(row.neighbours()), IntStream.of(last)).toArray();
      rows.add(new Row(row.size(), neighbours, row.centre(), row.coarse()));
    }
    rows.add(new Row(1, IntStream.rangeClosed(0, last).toArray(), new double[0], new int[] {0}));
    BlockMatrix a = new BlockMatrix(new BlockPattern(rows));
    for (int i = 0; i < last; i++) {
      for (int other : free.pattern.row(i).neighbours()) {
        a.block(i, other).addBlock(0, 0, 1, free.stiffness.block(i, other));
      }
      a.block(i, last).set(0, 0, 1);
      a.block(last, i).set(0, 0, 1);
    }
    double[] known = Systems.random(a.pattern().size(), 1);
    double[] x = Systems.add(1, a, known, new double[known.length]);
    SparseSolver solver = solver(a.pattern());
    solver.factor(a, 0, a, 1e-11).solve(x, x);
    assertEquals(0, error(known, x), 1e-10);
    assertTrue(solver.work() < 1.2 * solver(free.pattern).work());
  }

  @Test
  void refusesSingularMatrices() {
    List<Galerkin> systems = new ArrayList<>();
    for (int across : new int[] {2, 3, 8, 17}) {
      systems.add(new Galerkin(Tree.graded(2, across, 4), _ -> 3, false).assemble(_ -> 1, 0, 0));
      systems.add(
          new Galerkin(Tree.uniform(2, across), _ -> 2, false).assemble(Systems::inclusion, 0, 0));
      // An enclosed flow leaves the pressure's level open.
      systems.add(new Galerkin(Tree.uniform(2, across), _ -> 2, true).assemble(_ -> 1, 10, 4));
    }
    systems.add(new Galerkin(Tree.uniform(1, 4), _ -> 1, false));
    Galerkin broken = diffusion(Tree.uniform(1, 4), 1);
    broken.stiffness.block(1, 2).set(0, 1, Double.NaN);
    systems.add(broken);
    for (Galerkin system : systems) {
      SparseSolver solver = solver(system.pattern);
      for (double accuracy : new double[] {1e-2, 1e-12}) {
        assertThrows(
            SingularMatrixException.class,
            () -> solver.factor(system.mass, 0, system.stiffness, accuracy),
            "system " + systems.indexOf(system));
      }
    }
  }

  @Test
  void dissectionKeepsTheWorkOfAGridNearItsBound() {
    // George's ordering of an n x n grid takes 829/84 n^3 multiplications for Cholesky's factor.
    int n = 64;
    Galerkin system = new Galerkin(Tree.uniform(2, n), _ -> 4, false);
    assertTrue(solver(system.pattern).work() < 4 * 829.0 / 84 * Math.pow(15 * n, 3) * 0.6);
  }

  @Test
  void endsAtTheDeadline() {
    Galerkin system = diffusion(Tree.uniform(2, 20), 3);
    SparseSolver solver =
        new SparseSolver(
            system.pattern,
            Systems.ALGEBRA,
            () -> {
              throw new CancellationException();
            });
    assertThrows(
        CancellationException.class, () -> solver.factor(system.mass, 1, system.stiffness, 1e-8));
  }

  @Test
  void refusesAPatternThatIsNotSymmetric() {
    double[] centre = {0};
    int[] none = {};
    BlockPattern pattern =
        new BlockPattern(
            List.of(
                new Row(1, new int[] {0, 1}, centre, none),
                new Row(1, new int[] {1}, centre, none)));
    assertThrows(IllegalArgumentException.class, () -> solver(pattern));
  }

  @Test
  void multipliesBlocksOfAllSizes() {
    Galerkin system =
        new Galerkin(Tree.uniform(2, 16), cell -> 1 + (int) (cell.index().get(0) % 7), false)
            .assemble(_ -> 1, 1, 4);
    double[] x = Systems.random(system.pattern.size(), 1);
    double[] y = x.clone();
    system.stiffness.multiplyAdd(-2, x, y, Systems.ALGEBRA);
    assertArrayEquals(Systems.add(-2, system.stiffness, x, x.clone()), y, 1e-7);
  }
}
