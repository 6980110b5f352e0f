package org.sdtm.core.internal.cells.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.discrete.CellSystem;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.system.Scales;

/**
 * The relative L2 error of a state, element by element: what its expansion leaves out and what its
 * jumps stand for, which add as squares, and its {@link Pollution}, which adds as it is.
 */
public final class CellErrors {
  /**
   * The highest modes' own energy is mostly penalty, which their neighbours' cancel. This share
   * matches the true errors at inner corners.
   */
  private static final double POLLUTION_SHARE = Double.parseDouble(System.getProperty("ps", "0.1"));

  private final Mesh mesh;
  private final List<Spectrum> spectra;
  private final double[] jumps;
  private final double[] spread;

  private CellErrors(
      Mesh mesh,
      WeakForm form,
      double[] state,
      double[] weights,
      double[][] misfits,
      double[] pollution) {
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
    Arrays.setAll(
        spread,
        element ->
            POLLUTION_SHARE
                * pollution[element]
                * Math.pow(Math.min(1, 2 * spectra.get(element).decay()), 2));
  }

  /** Of a function that solves no equation, with or without its misfit at the boundary. */
  public static CellErrors ofFunction(
      CellSystem system,
      WeakForm form,
      Scales scales,
      double time,
      double[] state,
      boolean atBoundary) {
    return new CellErrors(
        system.mesh(),
        form,
        state,
        weights(scales, state, form.count()),
        system.misfits(time, state, new double[0], atBoundary),
        new double[system.mesh().elements().size()]);
  }

  /** At the end of a step, of which this share of the local errors will last. */
  public static CellErrors ofStep(
      CellSystem system,
      WeakForm form,
      Scales scales,
      StepEnd step,
      Pollution pollution,
      double lasting) {
    double[] weights = weights(scales, step.state(), form.count());
    return new CellErrors(
        system.mesh(),
        form,
        step.state(),
        Arrays.stream(weights).map(each -> lasting * each).toArray(),
        system.misfits(step.horizon().time(), step.state(), step.rate(), true),
        Arrays.stream(pollution.of(step, weights)).map(each -> lasting * each).toArray());
  }

  /** Over the domain. */
  public double total() {
    return Math.sqrt(IntStream.range(0, jumps.length).mapToDouble(this::local).sum())
        + Arrays.stream(spread).sum();
  }

  public String debug() {
    return "tail %.1e jump %.1e spread %.1e"
        .formatted(
            Math.sqrt(spectra.stream().mapToDouble(Spectrum::error).sum()),
            Math.sqrt(Arrays.stream(jumps).sum()),
            Arrays.stream(spread).sum());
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

  private static double[] weights(Scales scales, double[] state, int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            unknown -> {
              double size = Math.max(scales.reference(unknown), scales.norm(state, unknown));
              return scales.isExempt(unknown) || size == 0 ? 0 : 1 / size;
            })
        .toArray();
  }
}
