package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;

/** Fits grids to a domain of up to three axes and its regions, for pictures and exports. */
public final class GridClipper {
  /** By the number of free axes: how often a cell may be halved for a sharp bend. */
  private static final int[] DEPTHS = {0, 8, 8, 4};

  /** The parts that halving may add beyond the grid's own cells: a few seconds' work. */
  private static final int SPARE_CELLS = 50_000;

  /** Two measures that differ by less than this share are the same. */
  private static final double SAME = 1e-6;

  private static final int CHUNK = 8192;

  private final Domain domain;
  private final Box box;
  private final Scene scene;
  private final List<Expr> levels;
  private final Runnable checkCancelled;

  /**
   * Prepares the formulas.
   *
   * @param regions as for {@link Geometry}
   * @param checkCancelled called often. What it throws ends the work
   */
  public GridClipper(Domain domain, List<Expr> regions, Runnable checkCancelled) {
    this.domain = domain;
    this.checkCancelled = checkCancelled;
    box = Box.of(domain);
    scene = new Geometry(domain, regions).scene();
    levels = new ArrayList<>(regions);
    domain.cuts().forEach(cut -> levels.add(cut.level()));
  }

  /**
   * A slice that lies in a surface shows the side on which more of the domain is.
   *
   * @param ticks for each axis its even, ascending values, or the one at which it is held. At least
   *     one axis must be free
   */
  public Tessellation clip(double[][] ticks) {
    BitSet plain = new BitSet();
    List<double[][]> sides = sides(ticks);
    Tessellation best = clipAt(sides.getFirst(), plain);
    for (double[][] side : sides.subList(1, sides.size())) {
      BitSet own = new BitSet();
      Tessellation other = clipAt(side, own);
      if (other.measure() > (1 + SAME) * best.measure()) {
        best = other;
        plain = own;
      }
    }
    for (int axis = 0; axis < ticks.length; axis++) {
      if (ticks[axis].length == 1) {
        Arrays.fill(best.points()[axis], ticks[axis][0]);
      }
    }
    for (int first = 0; first < best.points()[0].length; first += CHUNK) {
      useNodesThemselves(best, plain, first);
    }
    return best;
  }

  /** The grid just to either side of each held value. */
  private List<double[][]> sides(double[][] ticks) {
    List<double[][]> sides = List.<double[][]>of(ticks);
    for (int axis = 0; axis < ticks.length; axis++) {
      if (ticks[axis].length > 1) {
        continue;
      }
      Axis along = domain.axes().get(axis);
      List<double[][]> more = new ArrayList<>();
      for (int sign = -1; sign <= 1; sign += 2) {
        double value = ticks[axis][0] + sign * Probes.step(box, axis);
        for (double[][] side : sides) {
          if (along.periodic() || value > along.low() && value < along.high()) {
            more.add(side.clone());
            more.getLast()[axis] = new double[] {value};
          }
        }
      }
      sides = more;
    }
    return sides;
  }

  private Tessellation clipAt(double[][] ticks, BitSet plain) {
    Lattice lattice = new Lattice(domain.axes(), ticks);
    long splits = ((long) SPARE_CELLS + lattice.nodes()) >> lattice.free.length;
    for (int depth = DEPTHS[lattice.free.length]; ; depth /= 2) {
      GridSurvey survey = new GridSurvey(lattice, scene, depth, splits, checkCancelled);
      if (!survey.isExhausted()) {
        return new Tessellator(lattice, survey, box).run(plain, checkCancelled);
      }
    }
  }

  /** A node on the same side of everything as its probe needs none, and gets the grid's value. */
  private void useNodesThemselves(Tessellation mesh, BitSet plain, int first) {
    int end = Math.min(first + CHUNK, mesh.points()[0].length);
    Kernel kernel = Kernel.compile(levels, List.of());
    double[][] here = values(kernel, mesh.points(), first, end);
    double[][] beside = values(kernel, mesh.probes(), first, end);
    for (int point = first; point < end; point++) {
      boolean alike = plain.get(point);
      for (int level = 0; level < here.length; level++) {
        alike &= here[level][point - first] <= 0 == beside[level][point - first] <= 0;
      }
      for (int axis = 0; axis < box.dimension(); axis++) {
        double value = mesh.points()[axis][point];
        alike &= value >= box.low()[axis] && value <= box.high()[axis];
      }
      for (int axis = 0; alike && axis < box.dimension(); axis++) {
        mesh.probes()[axis][point] = mesh.points()[axis][point];
      }
    }
  }

  private double[][] values(Kernel kernel, double[][] points, int first, int end) {
    double[][] some = new double[points.length][];
    Arrays.setAll(some, axis -> Arrays.copyOfRange(points[axis], first, end));
    double[][] values = new double[levels.size()][end - first];
    kernel.bind(some, new double[0][]).evaluate(0, new double[0][], values);
    return values;
  }
}
