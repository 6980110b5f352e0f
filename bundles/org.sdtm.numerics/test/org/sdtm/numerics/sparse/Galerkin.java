package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.sdtm.numerics.GaussRule;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.sparse.Tree.Cell;
import org.sdtm.numerics.sparse.Tree.Face;

/**
 * Discontinuous Galerkin matrices in orthonormal Legendre polynomials: symmetric interior penalty
 * for diffusion, upwinding for a wind along the diagonal, and a pressure of one degree fewer.
 */
final class Galerkin {
  private static final int MAX_DEGREE = 8;
  private static final GaussRule RULE = GaussRule.legendre(MAX_DEGREE + 1);

  final BlockPattern pattern;
  final BlockMatrix mass;
  final BlockMatrix stiffness;
  private final Tree tree;
  private final int[] degrees;
  private final int components;
  private final boolean flow;
  private final List<int[]> powers = new ArrayList<>();

  /** A scalar, or a flow with its pressure last. The stiffness is still zero. */
  Galerkin(Tree tree, ToIntFunction<Cell> degree, boolean flow) {
    this.tree = tree;
    this.flow = flow;
    degrees = tree.cells.stream().mapToInt(degree).toArray();
    components = flow ? tree.dimension : 1;
    for (int code = 0; code < Math.pow(MAX_DEGREE + 1, tree.dimension); code++) {
      int[] power = new int[tree.dimension];
      for (int axis = 0, rest = code; axis < power.length; axis++, rest /= MAX_DEGREE + 1) {
        power[axis] = rest % (MAX_DEGREE + 1);
      }
      powers.add(power);
    }
    powers.sort((a, b) -> Arrays.stream(a).sum() - Arrays.stream(b).sum());
    List<TreeSet<Integer>> joined = new ArrayList<>();
    tree.cells.forEach(_ -> joined.add(new TreeSet<>(List.of(joined.size()))));
    for (Face face : tree.faces) {
      if (face.before() >= 0 && face.after() >= 0) {
        joined.get(face.before()).add(face.after());
        joined.get(face.after()).add(face.before());
      }
    }
    pattern =
        new BlockPattern(
            IntStream.range(0, degrees.length).mapToObj(c -> row(c, joined.get(c))).toList());
    mass = new BlockMatrix(pattern);
    stiffness = new BlockMatrix(pattern);
    for (int cell = 0; cell < degrees.length; cell++) {
      for (int i = 0; i < start(cell, components); i++) {
        mass.block(cell, cell).set(i, i, 1);
      }
    }
  }

  private BlockPattern.Row row(int cell, TreeSet<Integer> neighbours) {
    int fields = components + (flow ? 1 : 0);
    return new BlockPattern.Row(
        start(cell, fields - 1) + count(cell, fields - 1),
        neighbours.stream().mapToInt(each -> each).toArray(),
        tree.cells.get(cell).centre(),
        IntStream.range(0, fields)
            .flatMap(
                f ->
                    IntStream.range(0, f < components ? tree.dimension + 1 : 1)
                        .map(i -> start(cell, f) + i))
            .toArray());
  }

  private int count(int cell, int field) {
    int count = 1;
    for (int axis = 1; axis <= tree.dimension; axis++) {
      count = count * (degrees[cell] - (field < components ? 0 : 1) + axis) / axis;
    }
    return count;
  }

  private int start(int cell, int field) {
    return field * count(cell, 0);
  }

  /**
   * Adds the operator. The field is zero on the first {@code held} sides of the cube, and has no
   * flux through the others.
   */
  Galerkin assemble(ToDoubleFunction<Cell> diffusion, double wind, int held) {
    for (int c = 0; c < degrees.length; c++) {
      Cell cell = tree.cells.get(c);
      double kappa = diffusion.applyAsDouble(cell);
      double[][] slopes = integrals(cell, 1, cell, 1, cell, 0, degrees[c]);
      double[][] mixed = integrals(cell, 1, cell, 0, cell, 0, degrees[c]);
      for (int axis = 0; axis < tree.dimension; axis++) {
        double[][][] factors = overlaps(c, c, cell);
        for (int field = 0; field < components; field++) {
          factors[axis] = slopes;
          add(kappa, c, field, c, field, factors, false);
          factors[axis] = mixed;
          add(-wind, c, field, c, field, factors, false);
        }
        if (flow) {
          add(-1, c, axis, c, components, factors, true);
        }
      }
    }
    for (Face face : tree.faces) {
      boolean inner = face.before() >= 0 && face.after() >= 0;
      join(face, diffusion, wind, inner || 2 * face.axis() + (face.after() < 0 ? 1 : 0) < held);
    }
    return this;
  }

  private void join(Face face, ToDoubleFunction<Cell> diffusion, double wind, boolean held) {
    int[] sides = {face.before(), face.after()};
    double resistance = 0;
    double penalty = 0;
    for (int c : sides) {
      if (c >= 0) {
        resistance += 1 / diffusion.applyAsDouble(tree.cells.get(c));
        penalty += 2 * degrees[c] * (degrees[c] + 1) / tree.cells.get(c).width();
      }
    }
    Cell small =
        IntStream.of(sides)
            .filter(c -> c >= 0)
            .mapToObj(tree.cells::get)
            .max(Comparator.comparingLong(Cell::across))
            .orElseThrow();
    double kappa = held ? 1 / resistance : 0;
    double share = face.before() < 0 || face.after() < 0 ? 1 : 0.5;
    for (int pair = 0; pair < 4; pair++) {
      int test = sides[pair / 2];
      int trial = sides[pair % 2];
      if (test < 0 || trial < 0) {
        continue;
      }
      int s = pair / 2 == 0 ? 1 : -1;
      int t = pair % 2 == 0 ? 1 : -1;
      double[][] v = legendre(tree.cells.get(test), s, degrees[test]);
      double[][] u = legendre(tree.cells.get(trial), t, degrees[trial]);
      double[][] flux = new double[v[0].length][u[0].length];
      double[][] values = new double[v[0].length][u[0].length];
      for (int i = 0; i < flux.length; i++) {
        for (int k = 0; k < flux[i].length; k++) {
          values[i][k] = s * v[0][i] * u[0][k];
          flux[i][k] =
              values[i][k] * (kappa * penalty * t + (t > 0 ? wind : 0))
                  - kappa * (s * v[0][i] * u[1][k] + t * v[1][i] * u[0][k]);
        }
      }
      double[][][] factors = overlaps(test, trial, small);
      factors[face.axis()] = flux;
      for (int field = 0; field < components; field++) {
        add(1, test, field, trial, field, factors, false);
      }
      if (flow && held) {
        factors[face.axis()] = values;
        add(share, test, face.axis(), trial, components, factors, true);
      }
    }
  }

  /** Adds a product of one factor for each axis, and perhaps its transpose. */
  private void add(
      double weight, int test, int row, int trial, int column, double[][][] factors, boolean both) {
    Matrix block = stiffness.block(test, trial);
    Matrix mirror = stiffness.block(trial, test);
    int top = start(test, row);
    int left = start(trial, column);
    for (int k = count(trial, column) - 1; k >= 0; k--) {
      for (int i = count(test, row) - 1; i >= 0; i--) {
        double entry = weight;
        for (int axis = 0; axis < factors.length && entry != 0; axis++) {
          entry *= factors[axis][powers.get(i)[axis]][powers.get(k)[axis]];
        }
        block.add(top + i, left + k, entry);
        if (both) {
          mirror.add(left + k, top + i, entry);
        }
      }
    }
  }

  private double[][][] overlaps(int test, int trial, Cell small) {
    double[][][] factors = new double[tree.dimension][][];
    int degree = Math.max(degrees[test], degrees[trial]);
    Arrays.setAll(
        factors,
        axis -> integrals(tree.cells.get(test), 0, tree.cells.get(trial), 0, small, axis, degree));
    return factors;
  }

  /** Of products of derivatives of these orders, over the small cell's interval. */
  private static double[][] integrals(
      Cell a, int first, Cell b, int second, Cell small, int axis, int degree) {
    double[][] sums = new double[degree + 1][degree + 1];
    for (int q = 0; q < RULE.nodes().length; q++) {
      double x = (RULE.nodes()[q] + 1) / 2 * small.width();
      double[] v =
          legendre(a, 2 * (small.low(axis) - a.low(axis) + x) / a.width() - 1, degree)[first];
      double[] u =
          legendre(b, 2 * (small.low(axis) - b.low(axis) + x) / b.width() - 1, degree)[second];
      for (int i = 0; i <= degree; i++) {
        for (int k = 0; k <= degree; k++) {
          sums[i][k] += RULE.weights()[q] / 2 * small.width() * v[i] * u[k];
        }
      }
    }
    return sums;
  }

  /** Values and slopes at a place in [-1, 1]. */
  private static double[][] legendre(Cell cell, double x, int degree) {
    double[] values = new double[degree + 1];
    double[] slopes = new double[degree + 1];
    values[0] = 1;
    for (int k = 1; k <= degree; k++) {
      values[k] = ((2 * k - 1) * x * values[k - 1] - (k > 1 ? (k - 1) * values[k - 2] : 0)) / k;
      slopes[k] = k * values[k - 1] + x * slopes[k - 1];
    }
    for (int k = 0; k <= degree; k++) {
      values[k] *= Math.sqrt((2 * k + 1) / cell.width());
      slopes[k] *= Math.sqrt((2 * k + 1) / cell.width()) * 2 / cell.width();
    }
    return new double[][] {values, slopes};
  }

  /** The coefficients of a function whose first field is constant on each cell. */
  double[] piecewise(ToDoubleFunction<Cell> function) {
    double[] x = new double[pattern.size()];
    for (int c = 0; c < degrees.length; c++) {
      Cell cell = tree.cells.get(c);
      x[pattern.offset(c)] =
          function.applyAsDouble(cell) * Math.pow(cell.width(), tree.dimension / 2.0);
    }
    return x;
  }
}
