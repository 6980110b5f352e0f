package org.sdtm.core.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The running sums of a comparison of two passes, as they stood after each compared state. */
final class GapHistory {
  /**
   * Sums over the saved times up to the one with this index. Arrays are by field.
   *
   * @param count of those times
   * @param gaps the squared norms of the difference of the two passes
   * @param norms those of the field
   * @param spreads those of the field less its mean
   * @param products of the differences with those of the two passes before
   */
  record Sums(
      int index, double count, double[] gaps, double[] norms, double[] spreads, double[] products) {

    static Sums zero(int fields) {
      double[] zeros = new double[fields];
      return new Sums(-1, 0, zeros, zeros, zeros, zeros);
    }

    /** A copy to add a further state to. */
    Sums next(int state, double weight) {
      return new Sums(
          state, count + weight, gaps.clone(), norms.clone(), spreads.clone(), products.clone());
    }
  }

  private final int fields;
  private final List<Sums> rows = new ArrayList<>();

  /** From what {@link #numbers} gave. Products are not kept: a resumed pass has no use for them. */
  GapHistory(int fields, double... numbers) {
    this.fields = fields;
    for (int at = 0; at < numbers.length; at += 2 + 3 * fields) {
      int first = at + 2;
      rows.add(
          new Sums(
              (int) numbers[at],
              numbers[at + 1],
              Arrays.copyOfRange(numbers, first, first + fields),
              Arrays.copyOfRange(numbers, first + fields, first + 2 * fields),
              Arrays.copyOfRange(numbers, first + 2 * fields, first + 3 * fields),
              new double[fields]));
    }
  }

  double[] numbers() {
    return rows.stream()
        .flatMap(
            row ->
                List.of(new double[] {row.index, row.count}, row.gaps, row.norms, row.spreads)
                    .stream())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  void add(Sums sums) {
    rows.add(sums);
  }

  List<Sums> rows() {
    return List.copyOf(rows);
  }

  Sums total() {
    return rows.isEmpty() ? Sums.zero(fields) : rows.getLast();
  }

  Sums upTo(int index) {
    return IntStream.iterate(rows.size() - 1, i -> i >= 0, i -> i - 1)
        .mapToObj(rows::get)
        .filter(row -> row.index <= index)
        .findFirst()
        .orElseGet(() -> Sums.zero(fields));
  }
}
