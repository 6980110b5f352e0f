package org.sdtm.integrators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Anderson's acceleration of the iteration {@code x -= c(x)} (Walker and Ni 2011). Each iterate is
 * replaced by the combination of the last ones whose correction would be least. On a linear problem
 * that is GMRES, so it also mends a Jacobian that is wrong in a few directions.
 */
final class Anderson {
  /** Each costs two vectors. Older ones tell little more, as the Jacobian varies. */
  private static final int DEPTH = 6;

  /** A change that is this nearly a combination of the others would only add their nonlinearity. */
  private static final double DEPENDENT = 1e-2;

  /**
   * Orthonormal changes of the correction, and the changes of {@code x - c} that went with them.
   */
  private final List<double[]> changes = new ArrayList<>();

  private final List<double[]> moves = new ArrayList<>();
  private double[] lastCorrection = {};
  private double[] lastPlain = {};

  boolean hasBegun() {
    return lastCorrection.length > 0;
  }

  /**
   * Moves an x from which its correction has just been subtracted. Both are in parts of one length.
   */
  void improve(List<double[]> x, List<double[]> corrections) {
    int length = x.getFirst().length;
    double[] correction = joined(corrections);
    double[] plain = joined(x);
    if (hasBegun()) {
      double[] change = new double[correction.length];
      double[] move = new double[correction.length];
      Vectors.combine(change, 1, correction, -1, lastCorrection);
      Vectors.combine(move, 1, plain, -1, lastPlain);
      remember(change, move);
    }
    lastCorrection = correction;
    lastPlain = plain.clone();
    for (int j = 0; j < changes.size(); j++) {
      Vectors.add(plain, -Vectors.dot(changes.get(j), correction), moves.get(j));
    }
    for (int part = 0; part < x.size(); part++) {
      System.arraycopy(plain, part * length, x.get(part), 0, length);
    }
  }

  private static double[] joined(List<double[]> parts) {
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private void remember(double[] change, double[] move) {
    if (changes.size() == DEPTH) {
      changes.removeFirst();
      moves.removeFirst();
    }
    double whole = Math.sqrt(Vectors.dot(change, change));
    for (int j = 0; j < changes.size(); j++) {
      double part = Vectors.dot(changes.get(j), change);
      Vectors.add(change, -part, changes.get(j));
      Vectors.add(move, -part, moves.get(j));
    }
    double rest = Math.sqrt(Vectors.dot(change, change));
    if (rest > DEPENDENT * whole) {
      changes.add(Vectors.scaled(1 / rest, change));
      moves.add(Vectors.scaled(1 / rest, move));
    }
  }
}
