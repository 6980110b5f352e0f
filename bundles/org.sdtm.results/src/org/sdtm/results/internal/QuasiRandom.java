package org.sdtm.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;

/** Integrates in many axes, on shifted copies of Sobol points whose spread gives the error. */
final class QuasiRandom {
  private static final int COPIES = 8;
  private static final int POINTS = 1 << 14;

  /** Where few points fall in the shape, up to this many times more are drawn. */
  private static final int MOST_ROUNDS = 64;

  private QuasiRandom() {}

  /** Over the boundary only if the domain has no cuts. */
  static Integral integral(Domain domain, Reduction.Over over, Integrand integrand) {
    List<Expr> levels = new ArrayList<>(domain.cuts().stream().map(Cut::level).toList());
    if (over instanceof Reduction.Boundary boundary) {
      return integral(domain, levels, points -> onFaces(domain, boundary, integrand, points));
    }
    if (over instanceof Reduction.Volume volume) {
      volume.level().ifPresent(levels::add);
    }
    return integral(domain, levels, integrand);
  }

  /** A function over the box whose integral is the sum of those over some of its faces. */
  private static double[][] onFaces(
      Domain domain, Reduction.Boundary boundary, Integrand integrand, double[][] points) {
    int count = points[0].length;
    double[][] sums = {};
    for (BoundaryPart part : domain.parts()) {
      if (part instanceof Face face && boundary.parts().contains(face.name())) {
        Axis axis = domain.axes().get(face.axis());
        double[][] rows = new double[2 * points.length][];
        Arrays.setAll(rows, row -> row < points.length ? points[row].clone() : new double[count]);
        Arrays.fill(rows[face.axis()], face.upper() ? axis.high() : axis.low());
        Arrays.fill(rows[points.length + face.axis()], face.upper() ? 1 : -1);
        double[][] values = integrand.at(rows);
        sums = sums.length == 0 ? new double[values.length][count] : sums;
        for (int f = 0; f < values.length; f++) {
          for (int i = 0; i < count; i++) {
            sums[f][i] += values[f][i] / axis.length();
          }
        }
      }
    }
    return sums;
  }

  private static Integral integral(Domain domain, List<Expr> levels, Integrand integrand) {
    SplittableRandom random = new SplittableRandom(0);
    List<Integral> copies = new ArrayList<>();
    for (int copy = 0; copy < COPIES; copy++) {
      copies.add(shifted(domain, levels, integrand, random.doubles(domain.dimension()).toArray()));
    }
    Integral mean = Integral.zero(copies.getFirst().values().length);
    copies.forEach(copy -> mean.add(1.0 / COPIES, copy));
    for (int f = 0; f < mean.values().length; f++) {
      double squares = 0;
      for (Integral copy : copies) {
        squares += Math.pow(copy.values()[f] - mean.values()[f], 2);
      }
      mean.errors()[f] = 3 * Math.sqrt(squares / (COPIES - 1) / COPIES);
    }
    return mean;
  }

  private static Integral shifted(
      Domain domain, List<Expr> levels, Integrand integrand, double[] shift) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(domain.dimension());
    Kernel kernel = Kernel.compile(levels, List.of());
    List<double[]> kept = new ArrayList<>();
    int rounds = 0;
    for (; rounds < MOST_ROUNDS && kept.size() < POINTS / 2; rounds++) {
      List<double[]> drawn = new ArrayList<>();
      for (int i = 0; i < POINTS; i++) {
        double[] point = sobol.nextVector();
        for (int a = 0; a < point.length; a++) {

          double share = (point[a] + shift[a]) % 1;
          // Folding makes a smooth integrand continuous across the wrap; on a shape it only adds
          // jumps.
          Axis axis = domain.axes().get(a);
          point[a] =
              axis.low() + axis.length() * (levels.isEmpty() ? Math.abs(2 * share - 1) : share);
        }
        drawn.add(point);
      }
      double[][] values = new double[levels.size()][POINTS];
      kernel
          .bind(byAxis(drawn, shift.length), new double[0][])
          .evaluate(0, new double[0][], values);
      IntStream.range(0, POINTS)
          .filter(i -> Arrays.stream(values).allMatch(level -> level[i] <= 0))
          .forEach(i -> kept.add(drawn.get(i)));
    }
    double volume = domain.axes().stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b);
    double[][] samples = integrand.at(byAxis(kept, shift.length));
    Integral sum = Integral.zero(samples.length);
    for (int i = 0; i < kept.size(); i++) {
      sum.add(volume / POINTS / rounds, samples, i);
    }
    return sum;
  }

  private static double[][] byAxis(List<double[]> points, int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(axis -> points.stream().mapToDouble(point -> point[axis]).toArray())
        .toArray(double[][]::new);
  }
}
