package org.sdtm.core.internal.eigen;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** What the errors of eigenvalues are relative to, and which eigenvalues count as equal. */
final class EigenvalueScale {
  /** Moduli that jump by more than this have near-zeros below them. A beam's jump by 39. */
  private static final double JUMP = 1000;

  private final double tolerance;
  private final double spread;

  /** The modulus above the last jump; or 0. */
  private final double floor;

  EigenvalueScale(Modes modes, double tolerance) {
    this.tolerance = tolerance;
    List<Complex> values =
        Stream.concat(modes.list().stream().map(Mode::value), modes.next().stream()).toList();
    double[] moduli = values.stream().mapToDouble(Complex::norm).sorted().toArray();
    floor =
        IntStream.range(1, moduli.length)
            .filter(i -> moduli[i] > JUMP * moduli[i - 1])
            .mapToDouble(i -> moduli[i])
            .max()
            .orElse(0);
    spread =
        values.stream()
            .mapToDouble(each -> each.subtract(values.getFirst()).norm())
            .max()
            .orElseThrow();
  }

  /** Its modulus, unless that is next to nothing. */
  double of(Complex value) {
    return isZero(value) ? floor : Math.max(value.norm(), floor / JUMP);
  }

  /** Between the eigenvalues of two modes, relative to the first. */
  double gap(Mode own, Mode other) {
    return own.value().subtract(other.value()).norm() / of(own.value());
  }

  boolean isZero(Complex value) {
    return value.norm() < Math.min(tolerance, 1 / JUMP) * floor;
  }

  /**
   * Within the tolerance, and also beside the spread of the spectrum, which a constant may have
   * moved far from zero.
   */
  boolean equal(Complex first, Complex second) {
    return first.subtract(second).norm()
        <= tolerance * Math.min(spread, Math.max(of(first), of(second)));
  }

  /** Whether two real numbers that belong to an eigenvalue are the same within the tolerance. */
  boolean same(double first, double second, Complex value) {
    return Math.abs(first - second) <= tolerance * Math.min(spread, of(value));
  }
}
