package org.sdtm.core.internal.eigen;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.sdtm.core.internal.context.Run;
import org.sdtm.problem.EigenRequest;

/**
 * Numbers modes by their distance from {@code near}; ties by the larger real part, then the larger
 * imaginary part.
 */
final class ModeOrder {
  private ModeOrder() {}

  static List<Mode> sorted(Run run, Modes modes) {
    EigenRequest request = run.problem().eigen().orElseThrow();
    Complex near = new Complex(request.nearReal(), request.nearImaginary());
    EigenvalueScale scale =
        new EigenvalueScale(modes, run.configuration().solver().tolerance().orElseThrow());
    List<Mode> left = new ArrayList<>(modes.list());
    List<Mode> sorted = new ArrayList<>();
    while (!left.isEmpty()) {
      Mode best = left.getFirst();
      double distance = best.value().subtract(near).norm();
      for (Mode each : left) {
        if (scale.same(each.value().subtract(near).norm(), distance, each.value())
            && precedes(each.value(), best.value(), scale)) {
          best = each;
        }
      }
      sorted.add(best);
      left.remove(best);
    }
    return sorted;
  }

  private static boolean precedes(Complex first, Complex second, EigenvalueScale scale) {
    if (!scale.same(first.getReal(), second.getReal(), first)) {
      return first.getReal() > second.getReal();
    }
    return !scale.same(first.getImaginary(), second.getImaginary(), first)
        && first.getImaginary() > second.getImaginary();
  }
}
