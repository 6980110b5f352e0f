package org.sdtm.core.internal.coupled;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sdtm.core.internal.nonlocal.Fields;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;

/** Finds the size at which each scalar would matter, by which one that is zero is judged. */
final class ScalarSizes {
  private ScalarSizes() {}

  /**
   * The least at which it equals the other terms of a scalar's equation, or of a field's at one
   * point.
   */
  static void balance(BorderedSystem system, double time, double[] state, double[] rate) {
    Split split = system.border.split;
    Blocks blocks = system.blocks;
    Fields here = system.fields(state, rate);
    List<Expr> rows = split.balances;
    double[] base = values(system, time, here, rows);
    for (int unknown : blocks.scalars) {
      ToDoubleFunction<FieldTerm> own =
          term -> blocks.unknown(term) == unknown ? system.size(term, system::size) : 0;
      ToDoubleFunction<FieldTerm> others =
          term -> blocks.unknown(term) == unknown ? 0 : system.size(term, system.scales::reference);
      double[] byOwn =
          values(
              system,
              time,
              here.plus(Border.STEP, Fields.probe(split.posed.domain(), _ -> 0, own)),
              rows);
      double[] byOthers =
          values(
              system,
              time,
              here.plus(Border.STEP, Fields.probe(split.posed.domain(), others, others)),
              rows);
      system.scales.setNatural(
          unknown,
          IntStream.range(0, base.length)
              .mapToDouble(
                  i ->
                      system.size(unknown)
                          * Math.abs((byOthers[i] - base[i]) / (byOwn[i] - base[i])))
              .filter(size -> size > 0 && Double.isFinite(size))
              .min()
              .orElse(0));
    }
  }

  private static double[] values(
      BorderedSystem system, double time, Fields fields, List<Expr> rows) {
    return rows.stream().mapToDouble(system.border.evaluator.at(time, fields)::number).toArray();
  }
}
