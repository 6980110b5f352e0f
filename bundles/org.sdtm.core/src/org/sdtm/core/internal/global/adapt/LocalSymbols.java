package org.sdtm.core.internal.global.adapt;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.sdtm.core.internal.global.space.JacobianCoefficients;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.points.Layout;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.problem.formula.Derivative;

/**
 * The symbols of the linearized equations, with coefficients frozen at the check points, at the
 * highest wavenumbers that each patch resolves.
 */
final class LocalSymbols {
  /**
   * The slowest wave in an error has about this fraction of the highest resolved wavenumber.
   * Empirical: a higher value credits diffusion with more damping, and so refines less.
   */
  static final double SLOWEST_ERROR_WAVE = 1.0 / 3;

  private final Layout layout;
  private final JacobianCoefficients jacobian;
  private final Scales scales;

  LocalSymbols(Layout layout, JacobianCoefficients jacobian, Scales scales) {
    this.layout = layout;
    this.jacobian = jacobian;
    this.scales = scales;
  }

  /**
   * For each point, how large the chosen terms of an equation get for a relative error of 1 at the
   * finest scale. It is averaged with the patch's mean, as errors travel.
   */
  double[] magnitudes(int equation, double age, Predicate<Operand> chosen) {
    double[] magnitudes = new double[layout.checks().count()];
    for (JacobianCoefficients.Entry entry : jacobian.entries()) {
      if (entry.row() == equation && chosen.test(entry.operand()) && !isReaction(entry)) {
        addMagnitude(entry, age, magnitudes);
      }
    }
    for (int patch = 0; patch < layout.patches().size(); patch++) {
      averageWithMean(magnitudes, layout.firstChecks()[patch], layout.firstChecks()[patch + 1]);
    }
    return magnitudes;
  }

  private void addMagnitude(JacobianCoefficients.Entry entry, double age, double[] magnitudes) {
    double reference = scales.reference(entry.operand().unknown());
    for (int patch = 0; patch < layout.patches().size(); patch++) {
      double size =
          reference * entry.operand().gain(layout.patches().get(patch).wavenumbers(), 1 / age);
      for (int i = layout.firstChecks()[patch]; i < layout.firstChecks()[patch + 1]; i++) {
        magnitudes[i] += size * Math.abs(entry.values()[i]);
      }
    }
  }

  private static void averageWithMean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    for (int i = from; i < to; i++) {
      values[i] = (values[i] + sum / (to - from)) / 2;
    }
  }

  /**
   * For each patch, a low estimate of the rate at which an unknown's own diffusion damps errors:
   * the least ratio of the stiffness symbol to the mass symbol, over points and axes.
   */
  double[] decay(int unknown) {
    double[] rates = new double[layout.patches().size()];
    OptionalInt equation = governing(unknown);
    if (equation.isEmpty()) {
      return rates;
    }
    Arrays.fill(rates, Double.MAX_VALUE);
    for (int axis = 0; axis < layout.collocation().domain().dimension(); axis++) {
      double[] mass = new double[layout.checks().count()];
      double[] stiffness = new double[mass.length];
      for (JacobianCoefficients.Entry entry : jacobian.entries()) {
        Operand operand = entry.operand();
        if (entry.row() == equation.getAsInt()
            && operand.unknown() == unknown
            && isEvenAlong(operand, axis)
            && (operand.rate() || operand.order() > 0)) {
          addSymbol(entry, axis, operand.rate() ? mass : stiffness);
        }
      }
      takeLeastRatio(rates, stiffness, mass);
    }
    return rates;
  }

  private static boolean isEvenAlong(Operand operand, int axis) {
    return operand.order() % 2 == 0
        && operand.sum().contains(Derivative.along(axis, operand.order()));
  }

  private void addSymbol(JacobianCoefficients.Entry entry, int axis, double[] sums) {
    for (int patch = 0; patch < layout.patches().size(); patch++) {
      double k = SLOWEST_ERROR_WAVE * layout.patches().get(patch).wavenumbers()[axis];
      double gain = Math.pow(-k * k, entry.operand().order() / 2.0);
      for (int i = layout.firstChecks()[patch]; i < layout.firstChecks()[patch + 1]; i++) {
        sums[i] += gain * entry.values()[i];
      }
    }
  }

  private void takeLeastRatio(double[] rates, double[] stiffness, double[] mass) {
    for (int patch = 0; patch < rates.length; patch++) {
      for (int i = layout.firstChecks()[patch]; i < layout.firstChecks()[patch + 1]; i++) {
        double rate = stiffness[i] / mass[i];
        rates[patch] = rate > 0 ? Math.min(rates[patch], rate) : 0;
      }
    }
  }

  JacobianCoefficients jacobian() {
    return jacobian;
  }

  /** The first equation that holds the unknown's rate. */
  OptionalInt governing(int unknown) {
    return jacobian.entries().stream()
        .filter(entry -> entry.operand().rate() && entry.operand().unknown() == unknown)
        .mapToInt(JacobianCoefficients.Entry::row)
        .findFirst();
  }

  /** In time, a reaction may feed an error as well as damp it, so it earns no credit. */
  private boolean isReaction(JacobianCoefficients.Entry entry) {
    Operand operand = entry.operand();
    return !scales.steady()
        && !operand.rate()
        && operand.sum().equals(Space.VALUES)
        && governing(operand.unknown()).orElse(-1) == entry.row();
  }
}
