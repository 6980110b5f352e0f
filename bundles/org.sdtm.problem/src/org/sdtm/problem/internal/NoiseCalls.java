package org.sdtm.problem.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.internal.algebra.OperandException;
import org.sdtm.problem.internal.data.Noise;

/** Reads the calls of {@code noise} in one problem. Equal calls give equal formulas. */
final class NoiseCalls {
  private record Key(double length, long seed) {}

  private final Map<Key, Noise> made = new ConcurrentHashMap<>();
  private volatile List<Axis> axes = List.of();

  /** To be called before any formula is evaluated. */
  void fit(List<Axis> box) {
    axes = List.copyOf(box);
  }

  Expr call(List<Expr> arguments, int dimension) {
    if (dimension > Noise.MAX_AXES) {
      throw new OperandException(
          "noise takes a domain of at most " + Noise.MAX_AXES + " axes, not " + dimension);
    }
    if (!(arguments.getFirst() instanceof Constant(double length)
        && length > 0
        && Double.isFinite(length))) {
      throw new OperandException(
          "noise takes its correlation length, a constant above 0, as in noise(0.1); it is a function of the axes already");
    }
    Expr given = arguments.size() > 1 ? arguments.getLast() : Formulas.ZERO;
    if (!(given instanceof Constant(double seed) && seed % 1 == 0 && Math.abs(seed) <= 0x1p53)) {
      throw new OperandException("the seed of noise(LENGTH, SEED) must be a whole number");
    }
    Noise noise =
        made.computeIfAbsent(
            new Key(length, (long) seed), key -> new Noise(key.length, key.seed, () -> axes));
    return Formulas.call(
        "noise", noise, IntStream.range(0, dimension).<Expr>mapToObj(Coordinate::new).toList());
  }
}
