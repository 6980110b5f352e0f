package org.sdtm.core.internal.cells.discrete;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNull;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.support.Garbage;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.sparse.BlockMatrix;
import org.sdtm.numerics.sparse.SparseSolver;

/** The sparse matrices M and J of a {@link CellSystem} at one state. */
public final class Jacobian implements Linearization {
  /** What all the linearizations on a mesh share. */
  record Setting(
      Layout layout,
      Gauge gauge,
      Lazy<SparseSolver> solver,
      boolean constant,
      DenseAlgebra algebra,
      Consumer<Optional<Resolvent>> onFactor) {}

  /** The map {@code (shift M + J)^-1 shift M}, by factors that are at hand. */
  public record Resolvent(double shift, LinearSolver blocks, UnaryOperator<double[]> map) {
    public double[] apply(double[] vector) {
      return map.apply(vector);
    }
  }

  /** A direct solve gives about this, with the penalties in its condition number. */
  static final double FULL_ACCURACY = 1e-9;

  /** Newton's method gains as many digits in an iteration. */
  private static final double ROUGH_ACCURACY = 1e-4;

  /** A dual solution counts by its highest modes, which are about this small. */
  private static final double DUAL_ACCURACY = 1e-5;

  private final Setting setting;
  private final Layout layout;
  private final BlockMatrix mass;
  private final BlockMatrix jacobian;
  private final double[][] dropped;
  private final double accuracy;

  /** The dropped rows are those that the gauge has replaced. */
  Jacobian(Setting setting, Assembly.Matrices matrices, double[][] dropped, double accuracy) {
    this.dropped = dropped;
    this.setting = setting;
    this.accuracy = accuracy;
    layout = setting.layout;
    mass = matrices.mass();
    jacobian = matrices.jacobian();
  }

  @Override
  public Linearization rough() {
    return new Jacobian(setting, new Assembly.Matrices(mass, jacobian), dropped, ROUGH_ACCURACY);
  }

  @Override
  public boolean constant() {
    return setting.constant;
  }

  @Override
  public LinearSolver factor(double shift) {
    setting.onFactor.accept(Optional.empty());
    Garbage.collectIfGrown();
    LinearSolver blocks = factored(mass, shift, jacobian, accuracy);
    LinearSolver solver = onStates(blocks);
    BiConsumer<double[][], double[][]> gauged = gauged(1, (b, x) -> solver.solve(b[0], x[0]));
    LinearSolver whole = (b, x) -> gauged.accept(new double[][] {b}, new double[][] {x});
    setting.onFactor.accept(
        Optional.of(new Resolvent(shift, blocks, vector -> resolved(whole, shift, vector))));
    return whole;
  }

  private double[] resolved(LinearSolver solver, double shift, double[] vector) {
    double[] product = new double[layout.pattern().size()];
    mass.multiplyAdd(shift, layout.gather(vector), product, setting.algebra);
    double[] side = new double[vector.length];
    layout.scatter(product, side);
    double[] image = new double[vector.length];
    solver.solve(side, image);
    return image;
  }

  @Override
  public ComplexSolver factor(double realShift, double imaginaryShift) {
    ComplexSolver blocks =
        guarded(
            () -> setting.solver.get().factor(mass, realShift, imaginaryShift, jacobian, accuracy));
    BiConsumer<double[][], double[][]> gauged =
        gauged(
            2,
            (b, x) -> {
              double[] re = new double[layout.pattern().size()];
              double[] im = new double[re.length];
              guarded(
                  () -> {
                    blocks.solve(layout.gather(b[0]), layout.gather(b[1]), re, im);
                    return true;
                  });
              finish(b[0], re, x[0]);
              finish(b[1], im, x[1]);
            });
    return (bRe, bIm, xRe, xIm) ->
        gauged.accept(new double[][] {bRe, bIm}, new double[][] {xRe, xIm});
  }

  /** From a solver of the matrix as it is stored, for vectors of one or two parts. */
  private BiConsumer<double[][], double[][]> gauged(
      int parts, BiConsumer<double[][], double[][]> solver) {
    double[][][] responses = new double[dropped.length][parts][layout.stateSize()];
    for (int i = 0; i < responses.length; i++) {
      solver.accept(
          new double[][] {setting.gauge.source(i), new double[layout.stateSize()]}, responses[i]);
    }
    return (rightSide, solution) -> {
      solver.accept(rightSide, solution);
      IntStream.range(0, responses.length)
          .forEach(i -> setting.gauge.complete(i, dropped[i], responses[i], rightSide, solution));
    };
  }

  /**
   * Solves {@code (shift M + J)' z = g} roughly, which gives how much each residual weighs in g'y.
   */
  public LinearSolver dual(double shift) {
    return onStates(factored(mass.transposed(), shift, jacobian.transposed(), DUAL_ACCURACY));
  }

  /** The same at the shift of factors that are at hand, if they serve for it. */
  public Optional<LinearSolver> dual(Resolvent factors) {
    return setting.solver.get().transposed(factors.blocks, DUAL_ACCURACY).map(this::onStates);
  }

  /** The product of J with a state, which has no meaning in its idle entries. */
  public double[] product(double[] state) {
    double[] product = new double[state.length];
    addProduct(state, new double[state.length], product);
    return product;
  }

  /**
   * The product of J's blocks on the diagonal with a state, which has no meaning in its idle
   * entries.
   */
  public double[] diagonalProduct(double[] state) {
    double[] vector = layout.gather(state);
    double[] product = new double[vector.length];
    for (int block = 0; block < layout.pattern().count(); block++) {
      int offset = layout.pattern().offset(block);
      setting.algebra.multiply(
          1, jacobian.block(block, block), Op.PLAIN, vector, offset, 0, product, offset);
    }
    double[] image = new double[state.length];
    layout.scatter(product, image);
    return image;
  }

  LinearSolver massSolver() {
    return onStates(factored(new BlockMatrix(layout.pattern()), 0, mass, accuracy));
  }

  /** {@code sum += J state + M rate}. */
  void addProduct(double[] state, double[] rate, double[] sum) {
    double[] vector = layout.gather(sum);
    jacobian.multiplyAdd(1, layout.gather(state), vector, setting.algebra);
    mass.multiplyAdd(1, layout.gather(rate), vector, setting.algebra);
    layout.scatter(vector, sum);
    setting.gauge.restoreRows(dropped, state, sum);
  }

  private LinearSolver factored(
      BlockMatrix first, double shift, BlockMatrix second, double digits) {
    return guarded(() -> setting.solver.get().factor(first, shift, second, digits));
  }

  private LinearSolver onStates(LinearSolver blocks) {
    return (rightSide, solution) -> {
      double[] vector = new double[layout.pattern().size()];
      guarded(
          () -> {
            blocks.solve(layout.gather(rightSide), vector);
            return true;
          });
      finish(rightSide, vector, solution);
    };
  }

  private void finish(double[] rightSide, double[] vector, double[] solution) {
    layout.scatter(vector, solution);
    for (int index : layout.idle()) {
      solution[index] = rightSide[index];
    }
  }

  private static <@NonNull T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (SingularMatrixException singular) {
      throw new StepFailedException("the Jacobian is singular");
    }
  }
}
