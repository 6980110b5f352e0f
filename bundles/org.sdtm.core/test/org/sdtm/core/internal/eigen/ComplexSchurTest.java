package org.sdtm.core.internal.eigen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ComplexSchurTest {
  @Test
  void pairsSolveTheirEquationAndSumToTheTrace() {
    RandomGenerator random = new SplittableRandom(0);
    int size = 30;
    Parts matrix = Parts.zero(size, size);
    Complex trace = Complex.ZERO;
    for (int column = 0; column < size; column++) {
      matrix.re()[column] = random.doubles(size, -1, 1).toArray();
      matrix.im()[column] = random.doubles(size, -1, 1).toArray();
      trace = trace.add(new Complex(matrix.re()[column][column], matrix.im()[column][column]));
    }
    ComplexSchur schur = new ComplexSchur(matrix.times(Complex.ONE));
    for (int index = 0; index < size; index++) {
      Parts vector = schur.vector(index, 0);
      Parts residual = vector.times(schur.value(index).negate());
      for (int column = 0; column < size; column++) {
        residual.add(
            0, new Complex(vector.re()[0][column], vector.im()[0][column]), matrix, column);
      }
      assertEquals(1, vector.norm(0), 1e-14);
      assertEquals(0, residual.norm(0), 1e-12);
      trace = trace.subtract(schur.value(index));
    }
    assertEquals(0, trace.norm(), 1e-12);
  }

  /** Wilkinson's shift alone makes no progress on it. */
  @Test
  void cyclicShiftHasTheRootsOfUnity() {
    Parts matrix = Parts.zero(5, 5);
    IntStream.range(0, 5).forEach(column -> matrix.re()[column][(column + 1) % 5] = 1);
    ComplexSchur schur = new ComplexSchur(matrix);
    IntStream.range(0, 5)
        .forEach(index -> assertEquals(0, schur.value(index).pow(5).subtract(1).norm(), 1e-13));
  }
}
