package org.sdtm.core.internal.cells.mesh;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Modes;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.problem.geometry.Rule;

/**
 * The constant of an element's inverse trace inequality: the largest ratio of the integral of h v^2
 * over its rim to that of v^2 inside, with h its thickness across the rim. The gradients of its
 * functions are such v of one degree fewer, so a penalty of twice this over h makes the form
 * coercive.
 */
final class TraceConstant {
  /**
   * The largest eigenvalues lie close, so the power method soon comes within a tenth, which the
   * penalty has to spare.
   */
  private static final int ITERATIONS = 12;

  private TraceConstant() {}

  static double of(Mesh.Parts parts, int index, double domainVolume, DenseAlgebra algebra) {
    Element element = parts.elements().get(index);
    int size = Math.max(1, Modes.count(element.frame().centre().length, element.degree() - 1));
    Matrix gram = new Matrix(size, size);
    for (Mesh.Touch touch : parts.touches(index)) {
      Patch patch = parts.patches().get(touch.patch());
      if (!patch.isVolume()) {
        Rule rule = patch.rule();
        Table table = patch.sides().get(touch.side()).table();
        Matrix values = table.values().block(0, 0, rule.size(), size);
        values.scaleRows(
            IntStream.range(0, rule.size())
                .mapToDouble(
                    point ->
                        table.scales()[0]
                            * Math.sqrt(
                                rule.weights()[point]
                                    * element.frame().thickness(rule.normals(), point)
                                    / domainVolume))
                .toArray());
        algebra.multiply(1, values, Op.TRANSPOSED, values, Op.PLAIN, 1, gram);
      }
    }
    double[] vector = new SplittableRandom(0).doubles(size, 0.5, 1).toArray();
    double[] image = new double[size];
    double norm = 1;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      algebra.multiply(1, gram, Op.PLAIN, vector, 0, 0, image, 0);
      double sum = 0;
      for (double each : image) {
        sum += each * each;
      }
      norm = Math.sqrt(sum);
      for (int i = 0; i < size; i++) {
        vector[i] = image[i] / norm;
      }
    }
    return norm;
  }
}
