package org.sdtm.core.internal.cells.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sdtm.core.internal.cells.form.Integrand;
import org.sdtm.core.internal.cells.form.WeakForm;
import org.sdtm.core.internal.cells.mesh.Element;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Patch;
import org.sdtm.core.internal.cells.mesh.Table;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.sparse.BlockMatrix;
import org.sdtm.problem.geometry.Rule;

/**
 * Integrates the weak form over a mesh. The kernels run by batch, and then each element gathers its
 * own rows, so threads never meet and every run sums alike.
 */
final class Assembly {
  /** The derivatives of the residual by the rate and by the state. */
  record Matrices(BlockMatrix mass, BlockMatrix jacobian) {}

  private static final int ELEMENTS_PER_TASK = 8;

  private final Mesh mesh;
  private final Layout layout;
  private final int count;
  private final DenseAlgebra algebra;
  private final List<Batch> batches;
  private final int[] batchOf;
  private final int[] startOf;

  Assembly(Mesh mesh, WeakForm form, Layout layout, DenseAlgebra algebra) {
    this.mesh = mesh;
    this.layout = layout;
    this.algebra = algebra;
    count = form.count();
    batches = Batch.of(mesh, form, algebra);
    batchOf = new int[mesh.patches().size()];
    startOf = new int[batchOf.length];
    for (int batch = 0; batch < batches.size(); batch++) {
      int[] patches = batches.get(batch).patches();
      for (int member = 0; member < patches.length; member++) {
        batchOf[patches[member]] = batch;
        startOf[patches[member]] = batches.get(batch).start(member);
      }
    }
  }

  boolean hasConstantJacobian() {
    return batches.stream().allMatch(batch -> batch.integrand().constantJacobian());
  }

  /**
   * Adds the terms of the chosen integrands to a residual. An empty state or rate stands for zero.
   */
  void addResidual(
      Predicate<Integrand> chosen, double time, double[] state, double[] rate, double[] residual) {
    double[][][] values =
        evaluate(
            batch ->
                chosen.test(batch.integrand())
                    ? batch.evaluate(
                        batch.integrand().values(),
                        batch.integrand().outputs().size(),
                        time,
                        state,
                        rate)
                    : new double[0][]);
    Parallel.forRanges(
        mesh.elements().size(),
        ELEMENTS_PER_TASK,
        (from, to) -> {
          for (int element = from; element < to; element++) {
            for (Mesh.Touch touch : mesh.touches(element)) {
              addTested(element, touch, values[batchOf[touch.patch()]], residual);
            }
          }
        });
  }

  Matrices matrices(double time, double[] state, double[] rate) {
    double[][][] values =
        evaluate(
            batch ->
                batch.evaluate(
                    batch.integrand().derivatives(),
                    batch.integrand().partials().size(),
                    time,
                    state,
                    rate));
    Matrices matrices =
        new Matrices(new BlockMatrix(layout.pattern()), new BlockMatrix(layout.pattern()));
    Parallel.forRanges(
        mesh.elements().size(),
        1,
        (from, to) -> {
          for (int element = from; element < to; element++) {
            for (Mesh.Touch touch : mesh.touches(element)) {
              Integrand integrand = batches.get(batchOf[touch.patch()]).integrand();
              for (int[] group : integrand.blocks()) {
                if (integrand.partials().get(group[0]).test().side() == touch.side()) {
                  addBlock(touch, integrand, group, values[batchOf[touch.patch()]], matrices);
                }
              }
            }
          }
        });
    return matrices;
  }

  /**
   * The mean squares, over the domain, of the errors that an element's jumps and misfits at the
   * boundary stand for, as {@code [element][unknown]}. An error in the top modes has a trace of
   * about (2 degree + 3) / thickness times its norm.
   *
   * @param atBoundary whether the boundary counts
   */
  double[][] misfits(double time, double[] state, double[] rate, boolean atBoundary) {
    double[][][] values = jumps(time, state, rate, patch -> !patch.isVolume());
    double[][] misfits = new double[mesh.elements().size()][count];
    for (int index = 0; index < batchOf.length; index++) {
      Patch patch = mesh.patches().get(index);
      Rule rule = patch.rule();
      for (int point = 0;
          point < rule.size() && !patch.isVolume() && (atBoundary || patch.sides().size() > 1);
          point++) {
        for (int side = 0; side < patch.sides().size(); side++) {
          Element element = patch.sides().get(side).element();
          double weight =
              rule.weights()[point]
                  * element.frame().thickness(rule.normals(), point)
                  / ((2 * element.degree() + 3)
                      * patch.sides().size()
                      * patch.sides().size()
                      * mesh.volume());
          for (int unknown = 0; unknown < count; unknown++) {
            double jump = at(values, index, unknown, point);
            misfits[mesh.element(index, side)][unknown] += weight * jump * jump;
          }
        }
      }
    }
    return misfits;
  }

  /** Each unknown's jump or misfit on the chosen faces, to be read by {@link #at}. */
  double[][][] jumps(double time, double[] state, double[] rate, Predicate<Patch> chosen) {
    return evaluate(
        batch ->
            chosen.test(mesh.patches().get(batch.patches()[0]))
                ? batch.evaluate(batch.integrand().jumps(), count, time, state, rate)
                : new double[0][]);
  }

  double at(double[][][] values, int patch, int output, int point) {
    return values[batchOf[patch]][output][startOf[patch] + point];
  }

  private double[][][] evaluate(Function<Batch, double[][]> kernel) {
    double[][][] values = new double[batches.size()][][];
    Parallel.forRanges(
        values.length,
        1,
        (from, to) -> {
          for (int batch = from; batch < to; batch++) {
            values[batch] = kernel.apply(batches.get(batch));
          }
        });
    return values;
  }

  private void addTested(int element, Mesh.Touch touch, double[][] values, double[] residual) {
    Patch patch = mesh.patches().get(touch.patch());
    List<Integrand.Slot> slots = batches.get(batchOf[touch.patch()]).integrand().outputs();
    Table table = patch.sides().get(touch.side()).table();
    double[] weights = patch.rule().weights();
    double[] weighted = new double[values.length == 0 ? 0 : table.values().rows()];
    for (int i = 0; i < values.length; i++) {
      Integrand.Slot slot = slots.get(i);
      if (slot.side() == touch.side()) {
        double scale = table.scales()[slot.kind()];
        double[] own = values[i];
        for (int point = 0, from = startOf[touch.patch()], to = slot.kind() * weights.length;
            point < weights.length;
            point++) {
          weighted[to + point] = scale * weights[point] * own[from + point];
        }
        if (i + 1 == values.length || !slot.sharesFunction(slots.get(i + 1))) {
          algebra.multiply(
              1 / mesh.volume(),
              table.values(),
              Op.TRANSPOSED,
              weighted,
              0,
              1,
              residual,
              slot.unknown() * mesh.size() + mesh.offset(element));
          Arrays.fill(weighted, 0);
        }
      }
    }
  }

  /**
   * One equation's rows by one unknown's columns: the test table, transposed, times a weighted sum
   * of the trial table's blocks.
   */
  private void addBlock(
      Mesh.Touch touch, Integrand integrand, int[] group, double[][] values, Matrices matrices) {
    Patch patch = mesh.patches().get(touch.patch());
    Integrand.Partial first = integrand.partials().get(group[0]);
    int row = mesh.element(touch.patch(), touch.side());
    int column = mesh.element(touch.patch(), first.trial().side());
    Table tests = patch.sides().get(touch.side()).table();
    Table trials = patch.sides().get(first.trial().side()).table();
    double[] weights = patch.rule().weights();
    // A mass or a reaction tests with the values alone, which are the table's first rows.
    boolean plain =
        Arrays.stream(group).allMatch(index -> integrand.partials().get(index).test().kind() == 0);
    Matrix sum =
        new Matrix(
            plain ? weights.length : tests.values().rows(),
            layout.size(column, first.trial().unknown()));
    double[] factors = new double[weights.length];
    boolean any = false;
    for (int index : group) {
      Integrand.Partial partial = integrand.partials().get(index);
      double scale =
          tests.scales()[partial.test().kind()] * trials.scales()[partial.trial().kind()];
      boolean nonzero = false;
      for (int point = 0; point < factors.length; point++) {
        factors[point] = scale * weights[point] * values[index][startOf[touch.patch()] + point];
        nonzero |= factors[point] != 0;
      }
      if (nonzero) {
        addScaled(factors, trials.values(), partial.trial().kind(), sum, partial.test().kind());
      }
      any |= nonzero;
    }
    if (any) {
      int rows = layout.size(row, first.test().unknown());
      Matrix product =
          algebra.product(
              plain ? tests.values().block(0, 0, weights.length, rows) : tests.values(),
              Op.TRANSPOSED,
              sum,
              Op.PLAIN);
      (first.trial().rate() ? matrices.mass : matrices.jacobian)
          .block(row, column)
          .addBlock(
              layout.start(row, first.test().unknown()),
              layout.start(column, first.trial().unknown()),
              1 / mesh.volume(),
              rows == product.rows() ? product : product.block(0, 0, rows, product.columns()));
    }
  }

  private static void addScaled(
      double[] factors, Matrix source, int sourceKind, Matrix target, int targetKind) {
    double[] from = source.data();
    double[] to = target.data();
    for (int column = 0; column < target.columns(); column++) {
      int read = column * source.rows() + sourceKind * factors.length;
      int write = column * target.rows() + targetKind * factors.length;
      for (int point = 0; point < factors.length; point++) {
        to[write + point] += factors[point] * from[read + point];
      }
    }
  }
}
