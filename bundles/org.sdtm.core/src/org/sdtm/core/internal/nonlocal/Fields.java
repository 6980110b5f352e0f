package org.sdtm.core.internal.nonlocal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.FieldTerm;

/** The unknowns at one time. Callers do not change the arrays that they get. */
public interface Fields {
  /** A derivative of a field at some points. */
  double[] at(FieldTerm term, Places places);

  /** A scalar, or a time derivative of one. */
  double scalar(FieldTerm term);

  /**
   * These plus a multiple of others. Each is sampled by itself, so that a finite difference does
   * not magnify the rounding of a sum over the basis.
   */
  default Fields plus(double factor, Fields change) {
    Fields base = this;
    return new Fields() {
      @Override
      public double[] at(FieldTerm term, Places places) {
        double[] sum = base.at(term, places).clone();
        double[] more = change.at(term, places);
        for (int i = 0; i < sum.length; i++) {
          sum[i] += factor * more[i];
        }
        return sum;
      }

      @Override
      public double scalar(FieldTerm term) {
        return base.scalar(term) + factor * change.scalar(term);
      }
    };
  }

  /** From two functions, of which the first is asked once for each term and set of points. */
  static Fields of(
      BiFunction<FieldTerm, Places, double[]> fields, ToDoubleFunction<FieldTerm> scalars) {
    Map<List<Object>, double[]> known = new HashMap<>();
    return new Fields() {
      @Override
      public double[] at(FieldTerm term, Places places) {
        return known.computeIfAbsent(List.of(term, places), _ -> fields.apply(term, places));
      }

      @Override
      public double scalar(FieldTerm term) {
        return scalars.applyAsDouble(term);
      }
    };
  }

  /** Smooth fields with no symmetry, in which each term has about the given size. */
  static Fields probe(
      Domain domain, ToDoubleFunction<FieldTerm> sizes, ToDoubleFunction<FieldTerm> scalars) {
    return of(
        (term, places) -> {
          double[] values = new double[places.count()];
          for (int i = 0; i < values.length; i++) {
            double phase = 1 + term.field() + term.derivative().order();
            for (int index = 0; index < domain.dimension(); index++) {
              Axis axis = domain.axes().get(index);
              phase +=
                  (axis.periodic() ? 2 * Math.PI : 2)
                      * (places.coordinates()[index][i] - axis.low())
                      / axis.length();
            }
            values[i] = sizes.applyAsDouble(term) * (0.7 + 0.3 * Math.sin(phase));
          }
          return values;
        },
        scalars);
  }
}
