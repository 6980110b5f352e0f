package org.sdtm.problem.formula;

/** Operators over the first {@code n} entries of arrays, the common ones in loops of their own. */
final class ArrayOperations {
  private ArrayOperations() {}

  static void apply(Operator operator, double[] a, double[] b, double[] c, double[] out, int n) {
    switch (operator) {
      case ADD -> add(a, b, out, n);
      case SUBTRACT -> subtract(a, b, out, n);
      case MULTIPLY -> multiply(a, b, out, n);
      case DIVIDE -> divide(a, b, out, n);
      case NEGATE -> scale(-1, a, out, n);
      case SQRT -> sqrt(a, out, n);
      case ABS -> abs(a, out, n);
      case MIN -> min(a, b, out, n);
      case MAX -> max(a, b, out, n);
      case SIN -> sin(a, out, n);
      case COS -> cos(a, out, n);
      case EXP -> exp(a, out, n);
      default -> {
        for (int i = 0; i < n; i++) {
          out[i] = operator.apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  static void scale(double factor, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = factor * a[i];
    }
  }

  private static void add(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void sin(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sin(a[i]);
    }
  }

  private static void cos(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.cos(a[i]);
    }
  }

  private static void exp(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(a[i]);
    }
  }
}
