package org.sdtm.core.internal.global.adapt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.global.discrete.CollocationSystem;
import org.sdtm.core.internal.global.space.JacobianCoefficients;
import org.sdtm.core.internal.global.space.Rows;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.global.space.Tables;
import org.sdtm.core.internal.points.Layout;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Operand;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/**
 * A residual error estimator, at check points that were not fitted. An error e leaves the residual
 * R = L e, with L the linearized equation, and lies mostly at the highest wavenumber k that the
 * basis resolves. So e is about R/|L(k, 1/age)|, with L's local symbol. The estimate is the L2 norm
 * of that, relative to the field, times the fraction that survives diffusion until the next saved
 * time.
 */
public final class ResidualEstimator {
  /**
   * The error of a multiplier lies in waves about this many times longer than the finest.
   * Empirical: a higher value refines constrained problems more.
   */
  private static final double MULTIPLIER_WAVELENGTH_RATIO = 8;

  /**
   * The tolerance counts all saved times together, so an initial layer may err more in this
   * fraction of the span: about four times more at the first of 100 saved times.
   */
  private static final double EARLY_FRACTION = 0.15;

  /**
   * A patch refined this much is taken to hold a corner singularity, which lasts, and gets no such
   * allowance. Empirical: it lies between two halvings and three.
   */
  private static final double SINGULAR_REFINEMENT_RATIO = 5;

  /**
   * In 1D an error decays as (1 + rate time)^-this. Data with a jump hold waves of all lengths, so
   * they decay by a power law. Empirical: a higher power refines less around a jump.
   */
  private static final double DECAY_POWER_1D = 1.5;

  /**
   * In more dimensions it decays as exp(-this rate time). Under diffusion the finest waves decay at
   * 9 times the rate of {@link LocalSymbols#decay}; half of that is credited.
   */
  private static final double DECAY_FACTOR = 4.5;

  /** Local refinement, which a boundary layer needs, exists up to this dimension. */
  private static final int MAX_LAYER_DIMENSION = 3;

  /** The conditions of one site, evaluated and linearized at a state. */
  private record BoundaryResidual(JacobianCoefficients jacobian, double[][] values) {}

  private final CollocationSystem system;
  private final Layout layout;
  private final Scales scales;
  private final Space space;
  private final Rows checks;
  private final List<Unknown> unknowns;
  private final double[] refinementRatios;
  private boolean damped;

  public ResidualEstimator(CollocationSystem system, Layout layout, Scales scales) {
    this.system = system;
    this.layout = layout;
    this.scales = scales;
    space = system.space();
    refinementRatios = layout.collocation().detail().zooms(layout.checks().coordinates());
    Tables tables = Tables.of(space.basis(), layout.checks());
    checks = new Rows(system.forms().compiled().equations(), tables, space.algebra());
    unknowns = system.forms().system().unknowns();
  }

  public Layout layout() {
    return layout;
  }

  /** Whether, at the last fit, diffusion damped every evolving unknown everywhere. */
  public boolean damped() {
    return damped;
  }

  /** The error of a fit against its source, for the evolving unknowns. */
  public ErrorIndicators ofFit(Target source, double[] state, Horizon horizon) {
    double[] coefficients = space.coefficients(state);
    LocalSymbols symbols = symbols(horizon, coefficients, new double[coefficients.length]);
    double[][] wanted = source.valuesAt(layout.checks().coordinates());
    damped =
        IntStream.range(0, unknowns.size())
            .allMatch(
                i ->
                    !unknowns.get(i).evolves()
                        || Arrays.stream(symbols.decay(i)).allMatch(rate -> rate > 0));
    IndicatorSum sum = new IndicatorSum(layout, refinementRatios);
    for (int unknown = 0; unknown < unknowns.size(); unknown++) {
      double size = scales.reference(unknown);
      if (unknowns.get(unknown).evolves() && size > 0) {
        double[] errors = wanted[unknown];
        addValues(-1, coefficients, unknown, errors);
        Arrays.setAll(errors, i -> errors[i] / size);
        sum.add(errors, errors, survival(symbols.decay(unknown), horizon));
      }
    }
    return sum.result();
  }

  /**
   * The error estimated from the residuals of the equations and the boundary conditions.
   *
   * @param exactRate the rate is the scheme's own; otherwise the part of the residual that a better
   *     one could absorb is left out
   */
  public ErrorIndicators ofStep(double[] state, double[] rate, boolean exactRate, Horizon horizon) {
    double[] coefficients = space.coefficients(state);
    double[] rateCoefficients = space.coefficients(rate);
    double[] absorbed =
        exactRate
            ? new double[0]
            : space.coefficients(
                space.fit(system.equations().evaluate(horizon.time(), state, rate)));
    LocalSymbols symbols = symbols(horizon, coefficients, rateCoefficients);
    double[][] residuals = checks.evaluate(horizon.time(), coefficients, rateCoefficients);
    double[][] survivals = new double[residuals.length][];
    double[] fastestDecay = new double[layout.patches().size()];
    for (int unknown = 0; unknown < unknowns.size(); unknown++) {
      double[] decay = symbols.decay(unknown);
      Arrays.setAll(fastestDecay, patch -> Math.max(fastestDecay[patch], decay[patch]));
      symbols.governing(unknown).ifPresent(row -> survivals[row] = survival(decay, horizon));
    }
    double[] leastSurvival = survival(fastestDecay, horizon);
    IndicatorSum sum = new IndicatorSum(layout, refinementRatios);
    for (int equation = 0; equation < residuals.length; equation++) {
      if (!exactRate
          && (scales.steady()
              || FirstOrderSystem.hasRate(system.forms().system().equations().get(equation)))) {
        addValues(-1, absorbed, equation, residuals[equation]);
      }
      double[] survival = survivals[equation] == null ? leastSurvival : survivals[equation];
      addEquation(sum, symbols, equation, residuals[equation], horizon.age(), survival);
    }
    Shape shape = layout.collocation().shape();
    boolean drifts = ConservationDefect.possible(shape, system.conditions());
    List<BoundaryResidual> boundaries =
        oneDimensional() && !drifts ? List.of() : boundaryResiduals(horizon.time(), state, rate);
    // In 1D the conditions hold exactly; in more dimensions they are fitted with the rest.
    if (!oneDimensional()) {
      boundaries.forEach(boundary -> addConditions(sum, boundary, horizon.age(), leastSurvival));
    }
    if (drifts) {
      ConservationDefect defect = new ConservationDefect(shape, scales, horizon.age());
      sum.addGlobal(defect.inInterior(symbols.jacobian(), residuals, unknowns));
      double diffused = diffusedFraction(defect, fastestDecay);
      for (BoundaryResidual boundary : boundaries) {
        sum.addGlobal(diffused * defect.onBoundary(boundary.jacobian(), boundary.values()));
      }
    }
    return sum.result();
  }

  private List<BoundaryResidual> boundaryResiduals(double time, double[] state, double[] rate) {
    return system.conditions().stream()
        .map(
            rows ->
                new BoundaryResidual(
                    rows.linearize(time, state, rate, _ -> true), rows.evaluate(time, state, rate)))
        .toList();
  }

  /** By the patch of the first check point, as a patch without points has no decay rate. */
  private double diffusedFraction(ConservationDefect defect, double[] decay) {
    double[][] first = Tables.slice(layout.checks().coordinates(), 0, 1);
    int patch = layout.collocation().detail().locate(first)[0];
    double wavenumber =
        Arrays.stream(layout.patches().get(patch).wavenumbers()).min().orElseThrow();
    return defect.diffusedFraction(decay[patch], LocalSymbols.SLOWEST_ERROR_WAVE * wavenumber);
  }

  private void addEquation(
      IndicatorSum sum,
      LocalSymbols symbols,
      int equation,
      double[] residual,
      double age,
      double[] survival) {
    double[] all = symbols.magnitudes(equation, age, _ -> true);
    double[] mass = symbols.magnitudes(equation, age, Operand::rate);
    double[] multipliers =
        symbols.magnitudes(
            equation,
            age,
            operand -> unknowns.get(operand.unknown()).role() == Unknown.Role.MULTIPLIER);
    double[] errors = new double[residual.length];
    double[] indicators = new double[residual.length];
    for (int i = 0; i < errors.length; i++) {
      // A multiplier absorbs the whole residual, with nothing to damp it.
      double magnitude = multipliers[i] > 0 ? multipliers[i] / MULTIPLIER_WAVELENGTH_RATIO : all[i];
      errors[i] = magnitude > 0 ? residual[i] / magnitude : 0;
      // A geometric mean: the residual favours fine patches, and the error spreads.
      indicators[i] = mass[i] > 0 ? errors[i] * Math.sqrt(all[i] / mass[i]) : errors[i];
    }
    sum.add(errors, indicators, survival);
  }

  private void addConditions(
      IndicatorSum sum, BoundaryResidual boundary, double age, double[] survival) {
    JacobianCoefficients jacobian = boundary.jacobian();
    double[][] values = boundary.values();
    int[] patches = layout.collocation().detail().locate(jacobian.tables().points().coordinates());
    Map<List<Double>, double[]> magnitudes = new HashMap<>();
    double[][] errors = new double[values.length][patches.length];
    for (int i = 0; i < patches.length; i++) {
      double[] wavenumbers = layout.patches().get(patches[i]).wavenumbers();
      double[] magnitude =
          magnitudes.computeIfAbsent(
              Arrays.stream(wavenumbers).boxed().toList(),
              _ ->
                  jacobian.magnitudes(
                      operand ->
                          scales.of(operand.unknown()) * operand.gain(wavenumbers, 1 / age)));
      for (int row = 0; row < values.length; row++) {
        errors[row][i] = survival[patches[i]] * values[row][i] / magnitude[row];
      }
    }
    for (double[] row : errors) {
      sum.addOnBoundary(jacobian.tables(), row);
    }
  }

  /** Whether the basis can resolve a boundary layer, such as an early error would leave. */
  public boolean resolvesLayers() {
    return layout.collocation().domain().dimension() <= MAX_LAYER_DIMENSION;
  }

  private boolean oneDimensional() {
    return layout.collocation().domain().dimension() == 1;
  }

  private LocalSymbols symbols(Horizon horizon, double[] coefficients, double[] rateCoefficients) {
    return new LocalSymbols(
        layout,
        checks.linearize(horizon.time(), coefficients, rateCoefficients, _ -> true),
        scales);
  }

  /**
   * For each patch, the fraction of an error that is left at the next saved time. In 1D, where
   * refinement is cheap, it is a cautious power law. In more dimensions it is exponential, and the
   * comparison of passes shows whether that held.
   */
  private double[] survival(double[] decay, Horizon horizon) {
    double[] survival = new double[decay.length];
    double early = Math.min(1, Math.sqrt(horizon.elapsed() / EARLY_FRACTION));
    for (int patch = 0; patch < survival.length; patch++) {
      double x = decay[patch] * horizon.untilSaved();
      boolean transientLayer =
          decay[patch] > 0
              && refinementRatio(patch) < SINGULAR_REFINEMENT_RATIO
              && resolvesLayers();
      survival[patch] =
          oneDimensional()
              ? Math.pow(1 + x, -DECAY_POWER_1D)
              : Math.exp(-DECAY_FACTOR * x) * (transientLayer ? early : 1);
    }
    return survival;
  }

  private double refinementRatio(int patch) {
    int first = layout.firstChecks()[patch];
    return first < refinementRatios.length ? refinementRatios[first] : 1;
  }

  private void addValues(double factor, double[] coefficients, int unknown, double[] values) {
    Matrix table = checks.tables().get(Space.VALUES);
    space
        .algebra()
        .multiply(factor, table, Op.PLAIN, coefficients, unknown * table.columns(), 1, values, 0);
  }
}
