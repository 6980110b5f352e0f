package org.sdtm.bases;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.BasisRequest;
import org.sdtm.core.basis.BasisStrategy;
import org.sdtm.core.basis.Draw;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.cells.CellKind;
import org.sdtm.core.cells.CellLayer;
import org.sdtm.core.run.Keys;
import org.sdtm.numerics.GaussRule;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Options;

/** The basis {@code cells}: a small random tanh network on each cell of a tree. */
public final class CellNetworks implements CellKind {
  private static final String CELLS = "cells";
  private static final String DEGREE = "degree";

  /** The error estimate reads the decay of the last degrees, and a pressure has one fewer. */
  private static final int MIN_DEGREE = 2;

  /** The power series of the highest function loses five digits. */
  private static final int MAX_DEGREE = 10;

  private static final int USUAL_DEGREE = 4;
  private static final int MAX_CELLS = 100_000;

  /**
   * A cell's space holds a parabola only to about (slope / 3)^(degree - 1), and splitting it gains
   * little past that.
   */
  private static final double SLOPE = 0.04;

  @Override
  public Optional<Grid> setGrid(Domain domain, Options options) {
    if (!options.has(CELLS)) {
      if (options.has(DEGREE)) {
        throw Keys.refuse(
            options, DEGREE, "needs 'cells' too; without both, each cell finds its own");
      }
      return Optional.empty();
    }
    return Optional.of(
        new Grid(
            AxisCounts.read(domain, options, CELLS, 1, MAX_CELLS),
            options.has(DEGREE)
                ? Keys.count(options, DEGREE, MIN_DEGREE, MAX_DEGREE)
                : USUAL_DEGREE));
  }

  @Override
  public double weightRange() {
    return SLOPE;
  }

  @Override
  public CellLayer draw(RandomGenerator random) {
    int powers = MAX_DEGREE + CellLayer.EXTRA_POWERS + 1;
    double[][] rows = new double[MAX_DEGREE + 1][powers];
    rows[0][0] = 1;
    rows[1][1] = 1;
    for (int i = 2; i < rows.length; i++) {
      rows[i] =
          tanhSeries(2 * (i - 2 + random.nextDouble(0.2, 0.8)) / (rows.length - 2) - 1, powers);
    }
    eliminate(rows);
    for (double[] row : rows) {
      int lowest =
          IntStream.range(0, powers).filter(power -> row[power] != 0).findFirst().orElseThrow();
      Arrays.setAll(row, power -> row[power] * Math.pow(SLOPE, power - lowest));
    }
    return new CellLayer(orthonormalized(rows));
  }

  /** For callers that fit by one table, as the studies do: a single cell. */
  @Override
  public BasisStrategy start(BasisRequest request) {
    Domain domain = request.domain();
    if (domain.dimension() > 3) {
      throw Keys.refuse(request.options(), "kind", "is 'cells', which takes at most three axes");
    }
    return new BasisStrategy() {
      @Override
      public Map<String, Object> settings() {
        return Map.of();
      }

      @Override
      public Draw first(Target target) {
        return new Draw(CellBasis.whole(domain, draw(request.random()), MAX_DEGREE), SLOPE, false);
      }
    };
  }

  @Override
  public Basis restore(Domain domain, Map<String, double[]> arrays) {
    return CellBasis.restore(domain, arrays);
  }

  /** The Taylor coefficients of tanh(bias + z), from T' = 1 - T^2. */
  private static double[] tanhSeries(double bias, int powers) {
    double[] series = new double[powers];
    series[0] = Math.tanh(bias);
    for (int k = 0; k + 1 < powers; k++) {
      double slope = k == 0 ? 1 : 0;
      for (int j = 0; j <= k; j++) {
        slope -= series[j] * series[k - j];
      }
      series[k + 1] = slope / (k + 1);
    }
    return series;
  }

  /**
   * Gaussian elimination, so that row i begins with the i-th power. The pivots put the neurons in
   * order.
   */
  private static void eliminate(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      int column = i;
      int best =
          i < 2
              ? i
              : IntStream.range(i, rows.length)
                  .boxed()
                  .max(Comparator.comparingDouble(row -> Math.abs(rows[row][column])))
                  .orElseThrow();
      Collections.swap(Arrays.asList(rows), i, best);
      double[] pivot = rows[i];
      for (double[] row : Arrays.copyOfRange(rows, i + 1, rows.length)) {
        double factor = row[i] / pivot[i];
        Arrays.setAll(row, power -> power <= column ? 0 : row[power] - factor * pivot[power]);
      }
    }
  }

  /** Gram-Schmidt on the values at Gauss points, for the mean over [-1, 1]. */
  private static Matrix orthonormalized(double[][] rows) {
    GaussRule rule = GaussRule.legendre(rows[0].length);
    Matrix series = new Matrix(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (double[] earlier : Arrays.copyOf(rows, i)) {
        double share = mean(row, earlier, rule);
        Arrays.setAll(row, power -> row[power] - share * earlier[power]);
      }
      double norm = Math.sqrt(mean(row, row, rule));
      for (int power = 0; power < row.length; power++) {
        row[power] /= norm;
        series.set(i, power, row[power]);
      }
    }
    return series;
  }

  private static double mean(double[] first, double[] second, GaussRule rule) {
    return IntStream.range(0, rule.nodes().length)
        .mapToDouble(
            i -> rule.weights()[i] / 2 * at(first, rule.nodes()[i]) * at(second, rule.nodes()[i]))
        .sum();
  }

  private static double at(double[] series, double place) {
    double sum = 0;
    for (int power = series.length - 1; power >= 0; power--) {
      sum = sum * place + series[power];
    }
    return sum;
  }
}
