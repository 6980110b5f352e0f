package org.sdtm.core.internal.cells.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.discrete.CellSystem;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.discretization.StepEnd;

/**
 * The relative L2 error of a state, element by element: what its expansion leaves out and what its
 * jumps stand for, which add as squares, and its {@link Pollution}, which adds as it is.
 */
public final class CellErrors {
  /** The coefficients fall about this slowly, or more so, where a corner is. */
  private static final double CORNER_DECAY = 0.45;

  private final Mesh mesh;
  private final List<Spectrum> spectra;
  private final double[] jumps;
  private final double[] spread;

  private CellErrors(
      Mesh mesh, WeakForm form, double[] state, double[] weights, double[][] misfits) {
    this.mesh = mesh;
    spectra =
        IntStream.range(0, misfits.length)
            .mapToObj(element -> new Spectrum(mesh, element, state, weights, form))
            .toList();
    jumps =
        Arrays.stream(misfits)
            .mapToDouble(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(unknown -> own[unknown] * weights[unknown] * weights[unknown])
                        .sum())
            .toArray();
    spread = new double[jumps.length];
  }

  /**
   * Of a function that solves no equation, with or without its misfit at the boundary. The weights
   * are one over the unknowns' sizes.
   */
  public static CellErrors ofFunction(
      CellSystem system,
      WeakForm form,
      double[] weights,
      double time,
      double[] state,
      boolean atBoundary) {
    return new CellErrors(
        system.mesh(),
        form,
        state,
        weights,
        system.misfits(time, state, new double[0], atBoundary));
  }

  /**
   * At the end of a step, of which this share will last. The pollution costs a factorization, and
   * is left out where the rest is too large already.
   */
  public static CellErrors ofStep(
      CellSystem system,
      WeakForm form,
      double[] weights,
      StepEnd step,
      Optional<Pollution> pollution,
      double lasting,
      double allowed) {

    CellErrors errors =
        new CellErrors(
            system.mesh(),
            form,
            step.state(),
            Arrays.stream(weights).map(each -> lasting * each).toArray(),
            system.misfits(step.horizon().time(), step.state(), step.rate(), true));
    if (pollution.isPresent() && (errors.total() <= allowed || pollution.get().isKnown())) {
      double[] shares = pollution.get().of(step, weights);
      // At a corner the modes left out weigh as much as the highest; where they decay, far less.
      Arrays.setAll(
          errors.spread,
          element ->
              lasting
                  * shares[element]
                  * Math.pow(Math.min(1, errors.spectra.get(element).decay() / CORNER_DECAY), 4));
    }
    return errors;
  }

  /** Over the domain. */
  public double total() {
    return Math.sqrt(IntStream.range(0, jumps.length).mapToDouble(this::local).sum())
        + Arrays.stream(spread).sum();
  }

  Mesh mesh() {
    return mesh;
  }

  Spectrum spectrum(int element) {
    return spectra.get(element);
  }

  /** As a mean square. */
  double jumps(int element) {
    return jumps[element];
  }

  /** An element's part of a total that is about as large as is allowed. */
  double share(int element, double allowed) {
    return local(element) / allowed + spread[element];
  }

  private double local(int element) {
    return spectra.get(element).error() + jumps[element];
  }
}
