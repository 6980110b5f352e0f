package org.sdtm.core.internal.nonlocal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.BoundKernel;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Kernel;

/** Points at which formulas are evaluated, with all that is kept for the next time. */
final class Rows {
  /** The points at which a term reads its formula, and the limits that they were made for. */
  record Child(Rows rows, List<double[]> limits, UnaryOperator<double[]> reduce) {}

  /**
   * Where the points of a term came from.
   *
   * @param rebound the variables that differ from those of the parent
   * @param spread gives each point the entry of its parent
   */
  record Origin(Rows parent, Set<Integer> rebound, UnaryOperator<double[]> spread) {}

  /** The axes, and then the dummy variables; one that is not bound is empty. */
  final double[][] columns;

  final Optional<Origin> origin;
  final BiFunction<Fields, FieldTerm, double[]> sampler;
  final Map<FieldTerm, Child> children = new HashMap<>();
  private final double[][] normals;
  private final Map<Kernel, BoundKernel> kernels = new IdentityHashMap<>();

  Rows(
      double[][] columns,
      double[][] normals,
      Optional<Origin> origin,
      BiFunction<Fields, FieldTerm, double[]> sampler) {
    this.columns = columns;
    this.normals = normals;
    this.origin = origin;
    this.sampler = sampler;
  }

  /** Points in the domain, at which the basis is tabulated. */
  static Rows at(Places places, double[][] normals) {
    return new Rows(
        places.coordinates(), normals, Optional.empty(), (fields, term) -> fields.at(term, places));
  }

  int count() {
    return columns[0].length;
  }

  double[] evaluate(Kernel kernel, double time, double[][] inputs) {
    double[][] values = new double[1][count()];
    if (count() > 0) {
      kernels
          .computeIfAbsent(kernel, _ -> kernel.bind(columns, normals))
          .evaluate(time, inputs, values);
    }
    return values[0];
  }

  double[] filled(double value) {
    double[] values = new double[count()];
    Arrays.fill(values, value);
    return values;
  }
}
