package org.sdtm.core.internal.eigen;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.hipparchus.complex.Complex;
import org.sdtm.problem.EigenRequest;

/** A state that is rough wherever a mode is or could be, so that one refinement serves them all. */
final class Mixture {
  private final boolean complex;
  private final Pole pole;

  /** The state, and then the loads whose {@link ShiftInvert#response} it is. */
  private final List<double[]> states;

  private final RandomGenerator random = new SplittableRandom(0);

  /** Starts empty, for states of this length. */
  Mixture(EigenRequest request, Pole pole, int length) {
    this.pole = pole;
    complex = request.complex();
    states = List.of(new double[request.degree() + 1][length]);
  }

  double[] state() {
    return states.getFirst();
  }

  List<double[]> loads() {
    return states.subList(1, states.size());
  }

  /** The phase is drawn, so that no two modes cancel. */
  void addMode(Complex offset, Parts fields, double share) {
    Complex weight = new Complex(0, random.nextDouble(-1, 1)).exp().multiply(share);
    for (double[] state : states) {
      Vectors.add(state, 1, Vectors.joined(fields.times(weight).split(complex)));
      weight = weight.multiply(offset.subtract(pole.shift()).divide(pole.reach()));
    }
  }

  void addResponse(double[] response, double[] load, double share) {
    Vectors.add(states.getFirst(), share, response);
    Vectors.add(states.get(1), share, load);
  }
}
