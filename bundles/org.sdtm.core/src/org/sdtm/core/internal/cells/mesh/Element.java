package org.sdtm.core.internal.cells.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.cells.CellLayer;
import org.sdtm.core.cells.Frame;
import org.sdtm.core.cells.Modes;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.geometry.Rule;

/**
 * One or more pieces of one material that share a network, which is orthonormal on them for the
 * mean over the domain. Equal only to itself.
 */
public final class Element {
  /** A function that the earlier ones give to this share would be mostly rounding. */
  private static final double DEPENDENT = 1e-7;

  private final List<Piece> pieces;
  private final Frame frame;
  private final CellLayer layer;
  private final DenseAlgebra algebra;
  private final Rule rule;
  private final int degree;
  private final Matrix mixing;
  private final double scale;
  private final Table table;
  private final boolean whole;

  /** Orthonormalizes on a rule, up to the degree that rounding allows. */
  Element(
      List<Piece> pieces,
      Frame frame,
      Rule rule,
      int wanted,
      double domainVolume,
      CellLayer layer,
      DenseAlgebra algebra) {
    this.pieces = pieces;
    this.frame = frame;
    this.rule = rule;
    this.layer = layer;
    this.algebra = algebra;
    whole = false;
    int dimension = rule.points().length;
    Matrix modes = frame.tabulate(layer, wanted, rule.points());
    Matrix weighted = new Matrix(Math.max(rule.size(), modes.columns()), modes.columns());
    weighted.addScaledRows(
        0,
        0,
        Arrays.stream(rule.weights()).map(each -> Math.sqrt(each / domainVolume)).toArray(),
        modes.block(0, 0, rule.size(), modes.columns()));
    Matrix upper = algebra.triangularFactor(weighted);
    int independent =
        IntStream.range(0, upper.columns())
            .filter(i -> !(Math.abs(upper.get(i, i)) > DEPENDENT * Math.abs(upper.get(0, 0))))
            .findFirst()
            .orElse(upper.columns());
    degree =
        IntStream.rangeClosed(0, wanted)
            .filter(each -> Modes.count(dimension, each) <= independent)
            .max()
            .orElse(0);
    mixing = inverse(upper, Modes.count(dimension, degree));
    scale = 1;
    table = mixed(degree == wanted ? modes : modes.block(0, 0, modes.rows(), mixing.rows()));
  }

  /** A whole leaf, as the image of an element on [-1, 1] with the domain's volume. */
  Element(Piece piece, Rule rule, Element reference, double domainVolume) {
    pieces = List.of(piece);
    frame = Frame.of(piece.leaf().box());
    this.rule = rule;
    layer = reference.layer;
    algebra = reference.algebra;
    degree = reference.degree;
    mixing = reference.mixing;
    whole = true;
    scale = Math.sqrt(domainVolume / rule.measure());
    table = stretched(reference.table.values(), scale, frame);
  }

  public List<Piece> pieces() {
    return pieces;
  }

  public Material material() {
    return pieces.getFirst().material();
  }

  public Frame frame() {
    return frame;
  }

  public int degree() {
    return degree;
  }

  /** The number of its functions. */
  public int size() {
    return mixing.columns();
  }

  /** Of its volume. */
  public Rule rule() {
    return rule;
  }

  /** At the points of its {@link #rule}. */
  public Table table() {
    return table;
  }

  boolean isWhole() {
    return whole;
  }

  /** At any points. */
  public Table table(double[][] points) {
    return mixed(frame.tabulate(layer, degree, points));
  }

  /** For a whole leaf, from the table of its reference. */
  Table table(Matrix reference) {
    return stretched(reference, scale, frame);
  }

  /** Writes the coefficients of the network's own functions, from those of the orthonormal ones. */
  void toNetwork(double[] state, int from, double[] coefficients, int to) {
    algebra.multiply(scale, mixing, Op.PLAIN, state, from, 0, coefficients, to);
  }

  private static Table stretched(Matrix reference, double scale, Frame frame) {
    double[] scales = new double[1 + frame.centre().length];
    Arrays.setAll(scales, kind -> kind == 0 ? scale : scale * frame.matrix()[kind - 1][kind - 1]);
    return new Table(reference, scales);
  }

  private Table mixed(Matrix modes) {
    double[] scales = new double[1 + frame.centre().length];
    Arrays.fill(scales, scale);
    return new Table(algebra.product(modes, Op.PLAIN, mixing, Op.PLAIN), scales);
  }

  /** Of the leading block of a triangular factor, with signs that make its diagonal positive. */
  private static Matrix inverse(Matrix upper, int size) {
    Matrix inverse = new Matrix(size, size);
    for (int column = 0; column < size; column++) {
      for (int row = column; row >= 0; row--) {
        double sum = row == column ? Math.signum(upper.get(row, row)) : 0;
        for (int k = row + 1; k <= column; k++) {
          sum -= upper.get(row, k) * inverse.get(k, column);
        }
        inverse.set(row, column, sum / upper.get(row, row));
      }
    }
    return inverse;
  }
}
