package org.sdtm.core.internal.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.inspect.Inspection;

/** The L2 inner product of modes in any bases, with a weight for each field. */
final class ModeSpace {
  /** Lets a rule give the values of a function at its nodes. */
  private record Weight(Expr formula) implements Basis {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public List<Matrix> tabulate(double[][] coordinates, List<Derivative> derivatives) {
      double[][] values = new double[1][coordinates[0].length];
      Kernel.compile(List.of(formula), List.of())
          .bind(coordinates, new double[0][])
          .evaluate(0, new double[0][], values);
      return List.of(Matrix.wrap(values[0].length, 1, values[0]));
    }

    @Override
    public Map<String, double[]> arrays() {
      return Map.of();
    }
  }

  private final Quadrature rule;
  private final double[] weights;

  /** The root of the volume element at the nodes. */
  private final double[] roots;

  /** The weights are factors on the declared fields. */
  ModeSpace(Problem problem, Quadrature rule, double[] weights) {
    this.rule = rule;
    this.weights = weights;
    roots = Arrays.stream(values(Inspection.of(problem).volumeElement())).map(Math::sqrt).toArray();
  }

  /** Those of a formula in the axes, at the nodes. */
  double[] values(Expr formula) {
    return rule.values(new Weight(formula), new double[] {1});
  }

  /** The weighted values at the nodes, which the other methods take. */
  Parts sample(Basis basis, Parts coefficients) {
    return new Parts(sample(basis, coefficients.re()), sample(basis, coefficients.im()));
  }

  /** The mean of conj(first) second. */
  Complex dot(Parts first, Parts second) {
    return new Complex(
        dot(first.re(), second.re()) + dot(first.im(), second.im()),
        dot(first.re(), second.im()) - dot(first.im(), second.re()));
  }

  /** The mean of its square, whose phase is twice its own. */
  Complex square(Parts mode) {
    return new Complex(
        dot(mode.re(), mode.re()) - dot(mode.im(), mode.im()), 2 * dot(mode.re(), mode.im()));
  }

  double norm(Parts mode) {
    return Math.sqrt(dot(mode.re(), mode.re()) + dot(mode.im(), mode.im()));
  }

  double norm(Parts mode, int field) {
    return Math.sqrt(
        rule.dot(mode.re()[field], mode.re()[field])
            + rule.dot(mode.im()[field], mode.im()[field]));
  }

  private double dot(double[][] first, double[][] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(field -> rule.dot(first[field], second[field]))
        .sum();
  }

  private double[][] sample(Basis basis, double[][] coefficients) {
    double[][] values = new double[weights.length][roots.length];
    for (int field = 0; field < weights.length; field++) {
      if (weights[field] != 0 && Vectors.norm(coefficients[field]) != 0) {
        double[] own = rule.values(basis, coefficients[field]);
        double weight = weights[field];
        Arrays.setAll(values[field], i -> weight * roots[i] * own[i]);
      }
    }
    return values;
  }
}
