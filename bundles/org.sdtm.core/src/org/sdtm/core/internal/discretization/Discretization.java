package org.sdtm.core.internal.discretization;

import java.util.List;
import java.util.Optional;
import org.sdtm.core.basis.Target;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.BoundaryPart;

/**
 * The problem in space, over one pass: all that time stepping and error control know of a basis. It
 * has one basis at a time, which {@link Indicators#refine} and {@link #coarsen} replace.
 *
 * <p>A state holds the unknowns one after the other, in blocks of equal length. Its coordinates are
 * orthonormal, so a block's Euclidean norm is the root mean square of its unknown. Not thread-safe.
 */
public interface Discretization extends Resumable {
  /** When the basis may change. */
  enum Adaptivity {
    /** It sizes itself: every attempted step is estimated, and taken again after a refinement. */
    SELF_SIZING,
    /** It has a set size, and is drawn again after every step. */
    REDRAW_EACH_STEP,
    /** It has a set size, and is drawn again when its misfit has grown. */
    REDRAW_WHEN_NEEDED,
    /** It has a set size, and its misfit is worth measuring only at saved times. */
    FROZEN
  }

  /**
   * As of now. Before {@link #start}, this makes the first draw, which is light work.
   *
   * @throws org.sdtm.problem.BadInputException if that cannot fit in memory
   */
  Adaptivity adaptivity();

  /** Projects the initial state, and refines the first basis until it holds that well. */
  InitialProjection start(Horizon now);

  /** The system in the present basis. */
  SemiDiscreteSystem system();

  /** The longest step from this state that is stable, if the discretization knows it. */
  default double longestStep(double time, double[] state) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Lets the scales learn the sizes of a state. A kind whose states are laid out otherwise keeps
   * its own.
   */
  default void observe(double[] state, Scales scales) {
    scales.observe(state);
  }

  /** The state nearest in L2 to the given unknowns. */
  double[] project(Target unknowns);

  /** Gives the unknowns that do not evolve the values that belong to the others. */
  void solveConstraints(double time, double[] state);

  /** The norm of an unknown's part in the rougher half of the basis. */
  double roughNorm(double[] state, int unknown);

  /** Lets the scales learn the unknowns' natural sizes from the equations at this state. */
  void balanceScales(double time, double[] state, double[] rate);

  /** The error that the basis leaves at the end of a step. */
  Indicators estimate(StepEnd step);

  /** Moves to a smaller basis, if the state no longer needs this one. */
  Optional<Transfer> coarsen(double[] state, Horizon now);

  /**
   * How much an instability has amplified errors so far, up to {@link Resolution#NOTABLE_GAIN}; 1
   * if that is not measured.
   */
  default double amplification() {
    return 1;
  }

  /** Whether diffusion damps the errors of every evolving unknown, as far as is known. */
  boolean damped();

  /** The misfit that is let stand where the aim proved out of reach; else 0. */
  double noise();

  /**
   * A relative error that another pass may share, as what an instability has made of waves which
   * the bases left out; 0 if none is known.
   */
  default double unresolvedGrowth() {
    return 0;
  }

  /**
   * Whether the equations, or the conditions on a part of the boundary, are imposed anywhere in
   * this box.
   */
  boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part);

  /** The unknowns of a state as functions of space. They outlast the present basis. */
  Expansion expansion(double[] state);

  /** The same for a state that is to be saved, which may be made more accurate for that. */
  default Expansion answer(double time, double[] state) {
    return expansion(state);
  }

  /** A rule that resolves the present basis. */
  Quadrature quadrature();

  /**
   * Boxes that cover the domain, with the present basis's resolution in each. The rules of nonlocal
   * terms follow them; a kind that gives none cannot take such terms.
   */
  default List<ResolvedBox> resolution() {
    return List.of();
  }

  /** What the bases have been like so far. */
  Usage usage();

  /** What it adds to the tables {@code solver}, {@code basis} and {@code points} as used. */
  Settings settings();
}
