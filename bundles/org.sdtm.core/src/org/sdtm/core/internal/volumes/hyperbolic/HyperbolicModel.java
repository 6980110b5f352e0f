package org.sdtm.core.internal.volumes.hyperbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.form.Calculus;
import org.sdtm.core.internal.volumes.form.HyperbolicForm;
import org.sdtm.core.internal.volumes.form.MassFlux;
import org.sdtm.core.internal.volumes.grid.BlockKernel;
import org.sdtm.core.internal.volumes.grid.CellMeans;
import org.sdtm.core.internal.volumes.grid.CutGrid;
import org.sdtm.core.internal.volumes.grid.Grid;
import org.sdtm.core.internal.volumes.grid.Lattice;
import org.sdtm.core.internal.volumes.grid.Levels;
import org.sdtm.core.internal.volumes.grid.Sizes;
import org.sdtm.core.internal.volumes.grid.VolumeModel;
import org.sdtm.core.internal.volumes.grid.VolumeSystem;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Face;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;

/** A {@link HyperbolicForm} compiled for one pass. */
public final class HyperbolicModel implements VolumeModel {
  /**
   * Of a displacement's size, within one of the finest cells. A smaller jump would ring by under
   * half a percent of that.
   */
  private static final double JUMP_SHARE = 0.05;

  private final Problem problem;
  private final HyperbolicForm form;
  private final Lattice lattice;
  private final Sizes sizes;
  private final int count;
  private final boolean nonlinear;
  private final boolean highOrder;
  private final int[] signed;
  private final int[] densities;
  private final int[] quotientAxes;
  private final List<BlockKernel> fluxes = new ArrayList<>();
  private final BlockKernel speeds;
  private final BlockKernel sources;
  private final BlockKernel fields;
  private final boolean sourced;
  private final boolean steadySpeeds;
  private final boolean fixedSpeeds;
  private final Map<String, BoundaryKernels> boundary = new HashMap<>();
  private final CellMeans initial;
  private boolean limited;

  public HyperbolicModel(Problem problem, HyperbolicForm form, Lattice lattice, Sizes sizes) {
    this.problem = problem;
    this.form = form;
    this.lattice = lattice;
    this.sizes = sizes;
    count = form.count();
    nonlinear = form.isNonlinear();
    limited = nonlinear || !form.isWaveEquation();
    highOrder = lattice.dimension() == 1 && form.hasConstantCoefficients();
    signed =
        IntStream.range(0, form.isWaveEquation() ? 0 : count).filter(form::keepsSign).toArray();
    densities = IntStream.range(0, count).filter(variable -> form.floor(variable) > 0).toArray();
    quotientAxes = form.quotients().stream().mapToInt(HyperbolicForm.Quotient::axis).toArray();
    for (int each = 0; each < lattice.dimension(); each++) {
      int axis = each;
      fluxes.add(
          new BlockKernel(
              rusanov(axis),
              2 * count + 1,
              lattice.faces(),
              block -> lattice.faceCentres(block, axis)));
    }
    List<Expr> bounds = IntStream.range(0, lattice.dimension()).mapToObj(form::speed).toList();
    speeds = inCells(bounds, count);
    steadySpeeds = bounds.stream().noneMatch(Formulas::dependsOnTime);
    fixedSpeeds = steadySpeeds && bounds.stream().noneMatch(Formulas::dependsOnFields);
    sources = inCells(form.sources(), count + quotientAxes.length);
    sourced = !form.sources().stream().allMatch(Formulas::isZero);
    fields = inCells(form.fields(), count);
    initial = new CellMeans(lattice, problem, form.initial(), form::gradientAxis);
  }

  private BlockKernel inCells(List<Expr> formulas, int inputs) {
    return new BlockKernel(formulas, inputs, lattice.cells(), lattice::centres);
  }

  /**
   * From the states below and above a face and a bound on their speeds: Rusanov's flux of each
   * variable, the mean of each quotient's operand, and the speed that was taken.
   */
  private List<Expr> rusanov(int axis) {
    Expr half = Formulas.constant(0.5);
    UnaryOperator<Expr> above =
        formula -> Calculus.onTerms(formula, term -> Calculus.value(count + term.field()));
    UnaryOperator<Expr> mean =
        formula -> Formulas.multiply(half, Formulas.add(formula, above.apply(formula)));
    Expr speed = Calculus.value(2 * count);
    if (!Formulas.isZero(form.scalarSpeed(axis))) {
      speed =
          Formulas.apply(
              Operator.MAX, speed, Calculus.onTerms(form.scalarSpeed(axis), mean::apply));
    }
    List<Expr> outputs = new ArrayList<>();
    for (int variable = 0; variable < count; variable++) {
      Expr jump =
          form.moves(variable)
              ? Formulas.subtract(Calculus.value(variable), Calculus.value(count + variable))
              : Formulas.ZERO;
      outputs.add(
          Formulas.add(
              mean.apply(form.flux(axis, variable)),
              Formulas.multiply(Formulas.multiply(half, speed), jump)));
    }
    form.quotients()
        .forEach(
            each -> outputs.add(each.axis() == axis ? mean.apply(each.operand()) : Formulas.ZERO));
    outputs.add(speed);
    return outputs;
  }

  /**
   * Once they have begun, the velocities and gradients of linear waves matter only by what they do
   * to the displacements.
   */
  @Override
  public int resolved(boolean atStart) {
    return atStart || limited ? count : count / (2 + lattice.dimension());
  }

  @Override
  public boolean[] flatSides() {
    boolean[] flat = new boolean[2 * lattice.dimension()];
    for (BoundaryPart part : problem.domain().parts()) {
      if (part instanceof Face face) {
        flat[2 * face.axis() + (face.upper() ? 1 : 0)] = form.side(part.name()).flat();
      }
    }
    return flat;
  }

  @Override
  public boolean isHighOrder() {
    return highOrder;
  }

  @Override
  public boolean carriesJumps() {
    return limited;
  }

  @Override
  public double[] start(CutGrid grid) {
    return initial.on(grid);
  }

  @Override
  public VolumeSystem on(CutGrid grid, Levels levels) {
    return new HyperbolicSystem(this, grid, levels);
  }

  Problem problem() {
    return problem;
  }

  int count() {
    return count;
  }

  Sizes sizes() {
    return sizes;
  }

  boolean isNonlinear() {
    return nonlinear;
  }

  /**
   * Whether face values need a limiter. Linear waves do not while they only have kinks, which ring
   * in their slopes alone.
   */
  boolean isLimited() {
    return limited;
  }

  /** Turns the limiter on for good once a displacement jumps. */
  void lookForJumps(Grid grid, double[] state) {
    for (int variable = 0; variable < count && !limited; variable++) {
      OptionalInt axis = form.gradientAxis(variable);
      int displacement = axis.isPresent() ? form.displacement(variable) : -1;
      double rise = 0;
      double size = 0;
      for (int cell = 0; cell < grid.cells() && axis.isPresent(); cell++) {
        rise =
            Math.max(
                rise,
                Math.abs(state[variable * grid.cells() + cell])
                    * lattice.width(lattice.finest(), axis.getAsInt()));
        size = Math.max(size, Math.abs(state[displacement * grid.cells() + cell]));
      }
      limited = rise > JUMP_SHARE * Math.max(size, sizes.of(Math.max(0, displacement)));
    }
  }

  double floor(int variable) {
    return form.floor(variable);
  }

  /** The variables that the formulas divide by. */
  int[] densities() {
    return densities;
  }

  /** The variables that the fluxes cannot make negative. */
  int[] signed() {
    return signed;
  }

  List<MassFlux> massFluxes() {
    return form.massFluxes();
  }

  int[] quotientAxes() {
    return quotientAxes;
  }

  BlockKernel fluxes(int axis) {
    return fluxes.get(axis);
  }

  BlockKernel speeds() {
    return speeds;
  }

  /** Whether the speeds depend on the time only through the state. */
  boolean hasSteadySpeeds() {
    return steadySpeeds;
  }

  /** Whether they depend on the place alone. */
  boolean hasFixedSpeeds() {
    return fixedSpeeds;
  }

  /** Reads the variables and then the quotients. */
  BlockKernel sources() {
    return sources;
  }

  boolean hasSources() {
    return sourced;
  }

  BlockKernel fields() {
    return fields;
  }

  BoundaryKernels boundary(String part) {
    return boundary.computeIfAbsent(
        part, _ -> BoundaryKernels.of(form, form.side(part), lattice.dimension()));
  }
}
