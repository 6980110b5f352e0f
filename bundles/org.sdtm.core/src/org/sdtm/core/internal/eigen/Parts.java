package org.sdtm.core.internal.eigen;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Complex vectors of one length: the columns of a matrix, or the fields of a mode. */
record Parts(double[][] re, double[][] im) {
  static Parts zero(int count, int length) {
    return new Parts(new double[count][length], new double[count][length]);
  }

  int count() {
    return re.length;
  }

  /** Adds a multiple of another's vector to one of these. */
  void add(int index, Complex factor, Parts other, int source) {
    Vectors.add(re[index], factor.getReal(), other.re[source]);
    Vectors.add(re[index], -factor.getImaginary(), other.im[source]);
    Vectors.add(im[index], factor.getReal(), other.im[source]);
    Vectors.add(im[index], factor.getImaginary(), other.re[source]);
  }

  /** Adds a multiple of another. */
  void add(Complex factor, Parts other) {
    for (int index = 0; index < count(); index++) {
      add(index, factor, other, index);
    }
  }

  Parts times(Complex factor) {
    Parts product = zero(count(), re[0].length);
    product.add(factor, this);
    return product;
  }

  Parts real() {
    return new Parts(re, new double[count()][re[0].length]);
  }

  double norm(int index) {
    return Math.sqrt(Vectors.dot(re[index], re[index]) + Vectors.dot(im[index], im[index]));
  }

  /** As real vectors: each real part, and if they are wanted its imaginary part after it. */
  double[][] split(boolean complex) {
    return complex
        ? IntStream.range(0, 2 * count())
            .mapToObj(i -> (i % 2 == 0 ? re : im)[i / 2])
            .toArray(double[][]::new)
        : re;
  }

  /** The reverse of {@link #split}. */
  static Parts joined(double[][] vectors, boolean complex) {
    return complex
        ? new Parts(everyOther(vectors, 0), everyOther(vectors, 1))
        : new Parts(vectors, new double[vectors.length][vectors[0].length]);
  }

  private static double[][] everyOther(double[][] vectors, int first) {
    return IntStream.range(0, vectors.length / 2)
        .mapToObj(i -> vectors[2 * i + first])
        .toArray(double[][]::new);
  }
}
