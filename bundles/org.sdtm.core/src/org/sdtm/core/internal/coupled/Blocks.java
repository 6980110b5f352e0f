package org.sdtm.core.internal.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.formula.FieldTerm;

/**
 * Where the unknowns stand in a state. A scalar has a block like a field's, with its value first
 * and zeros after it, so that the block's norm is its size.
 */
final class Blocks {
  /** The unknowns of the local problem, in its order, as indices of all. */
  final int[] local;

  /** The scalars and their velocities. */
  final int[] scalars;

  final List<Unknown> unknowns;

  Blocks(Split split) {
    unknowns = split.system.unknowns();
    Set<Integer> own = new TreeSet<>();
    for (int scalar = split.terms.firstScalar(); scalar < split.terms.firstTerm(); scalar++) {
      own.addAll(List.of(scalar, Math.max(scalar, unknowns.get(scalar).velocity())));
    }
    scalars = own.stream().mapToInt(Integer::intValue).toArray();
    local = IntStream.range(0, unknowns.size()).filter(each -> !own.contains(each)).toArray();
  }

  int rank(double[] state) {
    return state.length / unknowns.size();
  }

  double[] fields(double[] state) {
    int rank = rank(state);
    double[] fields = new double[local.length * rank];
    for (int i = 0; i < local.length; i++) {
      System.arraycopy(state, local[i] * rank, fields, i * rank, rank);
    }
    return fields;
  }

  double[] scalars(double[] state) {
    return Arrays.stream(scalars).mapToDouble(unknown -> state[unknown * rank(state)]).toArray();
  }

  double[] join(double[] fields, double[] values) {
    double[] state = new double[fields.length / local.length * unknowns.size()];
    setFields(state, fields);
    for (int i = 0; i < scalars.length; i++) {
      state[scalars[i] * rank(state)] = values[i];
    }
    return state;
  }

  void setFields(double[] state, double[] fields) {
    int rank = rank(state);
    for (int i = 0; i < local.length; i++) {
      System.arraycopy(fields, i * rank, state, local[i] * rank, rank);
    }
  }

  /** The unknown that a term of the posed problem reads. */
  int unknown(FieldTerm term) {
    int velocity = unknowns.get(term.field()).velocity();
    return term.timeOrder() > 0 && velocity >= 0 ? velocity : term.field();
  }

  /** Whether it reads that unknown's rate. */
  boolean readsRate(FieldTerm term) {
    return term.timeOrder() > (unknowns.get(term.field()).velocity() >= 0 ? 1 : 0);
  }

  /** The index of a term's unknown among the {@link #local} ones or the {@link #scalars}. */
  int index(FieldTerm term) {
    return Math.max(
        Arrays.binarySearch(local, unknown(term)), Arrays.binarySearch(scalars, unknown(term)));
  }

  /** Reads terms from the values and rates of the {@link #scalars}, which may change later. */
  ToDoubleFunction<FieldTerm> reader(double[] values, double[] rates) {
    return term -> (readsRate(term) ? rates : values)[index(term)];
  }
}
