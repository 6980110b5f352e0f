package org.sdtm.core.internal.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.setup.FieldWeights;

/**
 * How far two passes differ. Modes are paired by their eigenvalues, and each of the answer's is
 * measured against the span of the other pass's modes of that eigenvalue.
 *
 * @param difference the largest relative one, of an eigenvalue or a field; 1 for a mode with no
 *     partner
 * @param worst the number of the mode that has it, from 1
 */
public record ModeComparison(double difference, int worst) {
  /** A mode that keeps less of its length adds only rounding to a span. */
  private static final double DEPENDENT = 1e-8;

  private record Pair(int own, int other, double gap) {}

  public static ModeComparison of(Run run, Modes answer, Modes other, Quadrature rule) {
    double tolerance = run.configuration().solver().tolerance().orElseThrow();
    int count = run.problem().eigen().orElseThrow().count();
    EigenvalueScale scale = new EigenvalueScale(answer, tolerance);
    ModeSpace space = new ModeSpace(run.problem(), rule, weights(run, answer));
    int[] partners = partners(answer.list(), other.list());
    ModeComparison worst = new ModeComparison(0, 1);
    for (int index = 0; index < Math.min(count, other.count()); index++) {
      int own = Arrays.stream(partners).boxed().toList().indexOf(index);
      worst =
          worst.or(
              own < 0 ? 1 : scale.gap(answer.list().get(own), other.list().get(index)), index + 1);
    }
    List<Mode> ordered = ModeOrder.sorted(run, answer);
    for (Mode mode : ordered.subList(0, Math.min(count, ordered.size()))) {
      int partner = partners[answer.list().indexOf(mode)];
      double difference = 1;
      if (partner >= 0) {
        List<Parts> span =
            IntStream.range(0, partners.length)
                .filter(
                    i ->
                        partners[i] >= 0 && scale.equal(answer.list().get(i).value(), mode.value()))
                .mapToObj(i -> space.sample(other.basis(), other.list().get(partners[i]).fields()))
                .toList();
        difference =
            Math.max(
                scale.gap(mode, other.list().get(partner)),
                distance(space, space.sample(answer.basis(), mode.fields()), span));
      }
      worst = worst.or(difference, ordered.indexOf(mode) + 1);
    }
    return worst;
  }

  private ModeComparison or(double other, int mode) {
    return other <= difference ? this : new ModeComparison(Double.isNaN(other) ? 1 : other, mode);
  }

  /** By declared field: its weight in the tolerance over its size. */
  private static double[] weights(Run run, Modes modes) {
    int parts = run.problem().eigen().orElseThrow().complex() ? 2 : 1;
    double[] weights = new double[modes.sizes().length / parts];
    for (int field = 0; field < weights.length; field++) {
      double size = modes.sizes()[parts * field];
      weights[field] = size > 0 ? FieldWeights.of(run.problem(), parts * field) / size : 0;
    }
    return weights;
  }

  /** For each mode, the index of its partner or -1; the closest pairs are made first. */
  private static int[] partners(List<Mode> own, List<Mode> others) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        pairs.add(new Pair(i, j, own.get(i).value().subtract(others.get(j).value()).norm()));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::gap));
    int[] partners = new int[own.size()];
    Arrays.fill(partners, -1);
    BitSet taken = new BitSet();
    for (Pair pair : pairs) {
      if (partners[pair.own] < 0 && !taken.get(pair.other)) {
        partners[pair.own] = pair.other;
        taken.set(pair.other);
      }
    }
    return partners;
  }

  /** The largest field of what the span misses of a mode, over the mode's largest. */
  private static double distance(ModeSpace space, Parts mode, List<Parts> span) {
    List<Parts> units = new ArrayList<>();
    for (Parts each : span) {
      Parts rest = without(space, without(space, each, units), units);
      if (space.norm(rest) > DEPENDENT * space.norm(each)) {
        units.add(rest.times(new Complex(1 / space.norm(rest))));
      }
    }
    double size = largestField(space, mode);
    return size == 0 ? 0 : largestField(space, without(space, mode, units)) / size;
  }

  private static Parts without(ModeSpace space, Parts mode, List<Parts> units) {
    Parts rest = mode.times(Complex.ONE);
    units.forEach(unit -> rest.add(space.dot(unit, rest).negate(), unit));
    return rest;
  }

  private static double largestField(ModeSpace space, Parts mode) {
    return IntStream.range(0, mode.count())
        .mapToDouble(field -> space.norm(mode, field))
        .max()
        .orElseThrow();
  }
}
