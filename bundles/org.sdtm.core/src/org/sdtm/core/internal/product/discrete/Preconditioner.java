package org.sdtm.core.internal.product.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdtm.core.internal.product.form.LinearTerm;
import org.sdtm.core.internal.product.form.SplitSystem;
import org.sdtm.core.internal.product.modes.Symbols;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.TensorSpace;

/**
 * Solves {@code (shift M + J) x = r} as if the coefficients were their means and every term acted
 * on each mode by itself: first the lifting functions, then the free modes, then any pressure by
 * block elimination.
 */
final class Preconditioner {
  private record Pressure(
      int unknown,
      LinearOperator divergence,
      LinearOperator gradient,
      Consumer<double[][]> schurInverse) {}

  private final TensorSpace space;
  private final Shift shift;
  private final Symbols.ModeOperator inverse;
  private final Optional<LinearOperator> ofLifts;
  private final List<Pressure> pressures = new ArrayList<>();
  private final double[][] work;
  private final double[] rate;

  Preconditioner(
      TensorSpace space,
      Subsystem subsystem,
      List<LinearTerm> terms,
      Shift shift,
      IntFunction<PressureModes> pressureModes) {
    this.space = space;
    this.shift = shift;
    SplitSystem system = space.system();
    Symbols symbols = new Symbols(space, terms, shift.parts() > 1);
    inverse =
        symbols.operator(
            symbols.inverse(
                terms,
                shift.real(),
                shift.imaginary(),
                row -> subsystem.has(system, row) && !system.multiplier(row)));
    List<LinearTerm> lifted = terms.stream().filter(this::feelsLifts).toList();
    ofLifts = lifted.isEmpty() ? Optional.empty() : Optional.of(new LinearOperator(space, lifted));
    for (int unknown = 0; unknown < system.count(); unknown++) {
      int own = unknown;
      if (system.multiplier(own) && subsystem.has(system, own)) {
        pressures.add(
            new Pressure(
                own,
                new LinearOperator(
                    space, terms.stream().filter(term -> term.row() == own).toList()),
                new LinearOperator(
                    space, terms.stream().filter(term -> term.unknown() == own).toList()),
                pressureModes.apply(own).schurInverse(terms, shift)));
      }
    }
    int length = ofLifts.isEmpty() && pressures.isEmpty() ? 0 : space.stateSize();
    work = new double[shift.parts()][length];
    rate = new double[ofLifts.isEmpty() ? 0 : length];
  }

  /** Writes x, and leaves r intact. */
  void solve(double[][] r, double[][] x) {
    double[][] rhs = ofLifts.isPresent() ? withoutLifts(r, x) : r;
    for (double[] part : x) {
      Arrays.fill(part, 0);
    }
    inverse.addTo(1, rhs, x);
    for (Pressure pressure : pressures) {
      correct(pressure, r, x);
    }
  }

  private boolean feelsLifts(LinearTerm term) {
    return IntStream.range(0, space.shape().length)
        .anyMatch(
            axis ->
                term.derivative().order(axis) > 0
                    && !space.system().homogeneous(term.unknown(), axis));
  }

  private double[][] withoutLifts(double[][] r, double[][] lifts) {
    for (int part = 0; part < r.length; part++) {
      Arrays.fill(lifts[part], 0);
      space.copyFixed(r[part], lifts[part]);
    }
    for (int part = 0; part < r.length; part++) {
      System.arraycopy(r[part], 0, work[part], 0, r[part].length);
      shift.times(lifts, part, rate);
      ofLifts.orElseThrow().addTo(-1, lifts[part], rate, work[part]);
      space.copyFixed(r[part], work[part]);
    }
    return work;
  }

  private void correct(Pressure pressure, double[][] r, double[][] x) {
    int offset = pressure.unknown * space.size();
    for (int part = 0; part < r.length; part++) {
      Arithmetic.scale(work[part], -1, r[part]);
      pressure.divergence.addTo(1, x[part], LinearOperator.NO_RATE, work[part]);
      space.clearFixed(work[part]);
    }
    pressure.schurInverse.accept(work);
    for (int part = 0; part < r.length; part++) {
      System.arraycopy(work[part], offset, x[part], offset, space.size());
      space.copyFixed(r[part], x[part]);
      Arrays.fill(work[part], 0);
      pressure.gradient.addTo(1, x[part], LinearOperator.NO_RATE, work[part]);
      space.clearFixed(work[part]);
    }
    inverse.addTo(-1, work, x);
  }
}
