package org.sdtm.core.internal.eigen;

import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.run.Settings;

/**
 * The eigenpairs of the discrete equations on one basis.
 *
 * @param list the nearest first, with any that tie with the last that is asked for
 * @param next the eigenvalue after them, roughly
 * @param mixture a sum of the modes, which is rough wherever one of them is
 * @param loads those whose {@link ShiftInvert#response} it is; none if the basis has no use for
 *     them
 * @param misfit the relative error that the basis is expected to leave; 0 if its size is set
 * @param sizes by real field, its size in the modes
 */
public record Modes(
    List<Mode> list,
    Optional<Complex> next,
    Expansion mixture,
    List<Expansion> loads,
    Quadrature quadrature,
    Settings settings,
    Usage bases,
    double misfit,
    double[] sizes,
    Pole pole) {
  Modes on(Usage usage) {
    return new Modes(list, next, mixture, loads, quadrature, settings, usage, misfit, sizes, pole);
  }

  public int count() {
    return list.size();
  }

  public Basis basis() {
    return mixture.basis();
  }
}
