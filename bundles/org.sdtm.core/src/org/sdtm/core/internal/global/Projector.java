package org.sdtm.core.internal.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.Draw;
import org.sdtm.core.basis.Misfit;
import org.sdtm.core.basis.PointSet;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.global.adapt.ErrorIndicators;
import org.sdtm.core.internal.global.adapt.RefinementControl;
import org.sdtm.core.internal.global.adapt.ResidualEstimator;
import org.sdtm.core.internal.global.discrete.BoundaryStateFit;
import org.sdtm.core.internal.global.space.Rows;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.global.space.Tables;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Equation;

/**
 * Projects a state on a new draw, and draws again until a basis that sizes itself holds it well.
 */
final class Projector {
  /**
   * A state in its frame.
   *
   * @param fit the L2 projection, with the boundary's own states
   * @param state that, moved onto the boundary conditions
   */
  record Placed(Frame frame, double[] fit, double[] state) {}

  /**
   * The initial state in its frame.
   *
   * @param saved as the file gives it, even where it breaks the boundary conditions
   */
  record Start(
      Frame frame,
      double time,
      double[] saved,
      double[] state,
      double misfit,
      boolean rough,
      Scales scales)
      implements InitialProjection {
    @Override
    public Expansion complete() {
      frame.system().complete(time, state);
      List<Unknown> unknowns = frame.system().forms().system().unknowns();
      int rank = frame.space().rank();
      Arrays.setAll(saved, i -> unknowns.get(i / rank).evolves() ? saved[i] : state[i]);
      scales.observe(state);
      return frame.expansion(saved);
    }
  }

  /** A state in an earlier basis. */
  private record Source(Basis basis, double[] coefficients) {}

  /** Smooth data are fitted far better than this, even by a first pass. */
  private static final double ROUGH_MISFIT = 1e-3;

  /** A fit can miss by this many times its L2 misfit on the boundary, where it is least held. */
  private static final double BOUNDARY_GAIN = 100;

  /** In two or more axes, a larger miss on the boundary is the data's, however poor the fit. */
  private static final double MAX_BOUNDARY_MISFIT = 0.1;

  /** What rounding leaves of a fit in the weakest directions. */
  private static final double ROUNDING = 1e-9;

  private final Run run;
  private final Frames frames;
  private final RefinementControl control;
  private final Scales scales;
  private final Runnable checkDeadline;

  Projector(Run run, Frames frames, RefinementControl control, SpatialMethod.Host host) {
    this.run = run;
    this.frames = frames;
    this.control = control;
    scales = host.scales();
    checkDeadline = host.checkDeadline();
  }

  /**
   * The first draw, which is light work.
   *
   * @throws BadInputException if it cannot fit in memory
   */
  Draw firstDraw() {
    Draw draw = frames.strategy().first(scaled(initial()));
    MemoryNeed need = frames.need(draw);
    if (!need.fits()) {
      throw new BadInputException(
          run.configuration().points().location(),
          need.complaint() + "; lower basis.width or points.count");
    }
    return draw;
  }

  Start start(Draw draw, Horizon now) {
    Target initial = initial();
    Placed placed = place(draw, Misfit.Cause.INITIAL_STATE, Optional.empty(), now);
    Frame frame = placed.frame();
    double misfit =
        frame
            .estimator()
            .map(
                each -> each.ofFit(initial, placed.fit(), new Horizon(now.time(), 1, 0, 1)).error())
            .orElseGet(() -> misfitAtPoints(frame.space(), initial));
    scales.observe(placed.state());
    double explained =
        Math.clamp(
            BOUNDARY_GAIN * misfit, ROUNDING, run.dimension() == 1 ? 1 : MAX_BOUNDARY_MISFIT);
    boolean compatible = distanceFromConditions(placed, now.time()) <= explained;
    boolean detailed =
        misfit > ROUGH_MISFIT
            && frame.estimator().map(ResidualEstimator::resolvesLayers).orElse(true);
    double[] saved = compatible ? placed.state().clone() : placed.fit();
    return new Start(
        frame, now.time(), saved, placed.state(), misfit, !compatible || detailed, scales);
  }

  Placed move(Draw draw, Space old, double[] state, Horizon now) {
    return place(
        draw,
        Misfit.Cause.TRANSFER,
        Optional.of(new Source(old.basis(), old.coefficients(state))),
        now);
  }

  /** Draws a first basis for a state that an earlier run reached. */
  Placed adopt(Basis old, double[] coefficients, Horizon now) {
    Draw draw = frames.strategy().first(scaled(functions(old, coefficients)));
    return place(draw, Misfit.Cause.INITIAL_STATE, Optional.of(new Source(old, coefficients)), now);
  }

  /** The unknowns of these states, one state after the other, each over its size. */
  Target target(Space space, double[]... states) {
    double[] all = Arrays.stream(states).flatMapToDouble(Arrays::stream).toArray();
    return scaled(functions(space.basis(), space.coefficients(all)));
  }

  static double[] fit(Frame frame, Target unknowns) {
    return frame.space().fit(unknowns.valuesAt(frame.space().interior().points().coordinates()));
  }

  /** Projects a state of an earlier basis, or else the initial formulas. */
  private Placed place(Draw first, Misfit.Cause cause, Optional<Source> old, Horizon now) {
    Target source =
        old.map(each -> functions(each.basis(), each.coefficients())).orElseGet(this::initial);
    Draw draw = first;
    for (int tries = 0; ; tries++) {
      Frame frame = frames.frame(draw);
      double[] fit = old.isPresent() ? fit(frame, source) : fitInitial(frame, now.time());
      Optional<BoundaryStateFit> boundary = frame.system().boundaryStates();

      if (boundary.isPresent()) {
        if (old.isPresent()) {
          boundary.get().takeFrom(old.get().basis(), old.get().coefficients(), fit);
        } else {
          boundary.get().takeInitial(now.time(), fit, now.untilSaved(), frames.accuracy());
        }
      }
      double[] state = fit.clone();
      if (!conditionsLeftToSteps(frame)) {
        boundary.ifPresentOrElse(
            each -> each.enforce(now.time(), state),
            () -> frame.system().enforce(now.time(), state));
      }
      Optional<Draw> finer = Optional.empty();
      if (frame.estimator().isPresent()) {
        scales.observe(state);
        ErrorIndicators found =
            frame.estimator().get().ofFit(source, judged(frame, fit, state), now);
        finer = control.afterFit(cause, found, scaled(source), tries);
      }
      if (finer.isEmpty()) {
        return new Placed(frame, fit, state);
      }
      draw = finer.get();
      checkDeadline.run();
    }
  }

  private double distanceFromConditions(Placed placed, double time) {
    Frame frame = placed.frame();
    double[] state = placed.state();
    if (conditionsLeftToSteps(frame)) {
      double[] wavenumbers = frame.draw().patches().getFirst().wavenumbers();
      return frame.system().boundaryMisfit(time, state, wavenumbers);
    }
    List<Unknown> unknowns = run.system().unknowns();
    int rank = frame.space().rank();
    double[] move = new double[state.length];
    Arrays.setAll(move, i -> unknowns.get(i / rank).evolves() ? state[i] - placed.fit()[i] : 0);
    return frame.system().relativeSize(move, state);
  }

  /** A velocity that breaks its boundary condition is no fault of the basis: its fit is judged. */
  private double[] judged(Frame frame, double[] fit, double[] state) {
    double[] judged = state.clone();
    int rank = frame.space().rank();
    for (Unknown unknown : run.system().unknowns()) {
      if (unknown.velocity() >= 0) {
        System.arraycopy(fit, unknown.velocity() * rank, judged, unknown.velocity() * rank, rank);
      }
    }
    return judged;
  }

  /** In two or more axes a strategy may look just outside the domain, where a gap is no fault. */
  private Target initial() {
    return run.dimension() == 1 ? run.initial()::valuesAt : run.initial()::valuesOrGaps;
  }

  /**
   * On faces the conditions cannot all be met, and forcing them would only add a thin layer. An
   * implicit step meets them in its own norm.
   */
  private boolean conditionsLeftToSteps(Frame frame) {
    return frame.estimator().isPresent()
        && run.dimension() > 1
        && !run.configuration().scheme().explicit();
  }

  private double[] fitInitial(Frame frame, double time) {
    Target initial = run.initial()::valuesAt;
    // Adaptive sums would chase the rounding of an earlier solution.
    double[] state =
        run.initial().isSolution()
            ? fit(frame, initial)
            : frame.space().fit(frames.sample(frame, initial));
    Rows equations = frame.system().equations();
    double[] still = new double[state.length];
    requireFinite(equations.evaluate(time, state, still), equations.tables().points());
    equations.linearize(time, state, still, _ -> true).couple(scales);
    return state;
  }

  private double misfitAtPoints(Space space, Target function) {
    double[][] values = function.valuesAt(space.interior().points().coordinates());
    return IntStream.range(0, values.length)
        .mapToDouble(unknown -> space.misfit(values[unknown]) / scales.of(unknown))
        .max()
        .orElse(0);
  }

  private Target functions(Basis basis, double[] coefficients) {
    return coordinates -> Tables.combine(basis, coefficients, coordinates, run.algebra());
  }

  private Target scaled(Target functions) {
    return coordinates -> {
      double[][] values = functions.valuesAt(coordinates);
      int unknowns = run.system().unknowns().size();
      for (int i = 0; i < values.length; i++) {
        double size = scales.reference(i % unknowns) > 0 ? scales.reference(i % unknowns) : 1;
        values[i] = Arrays.stream(values[i]).map(value -> value / size).toArray();
      }
      return values;
    };
  }

  private void requireFinite(double[][] residuals, PointSet points) {
    List<Equation> equations = run.problem().equations();
    for (int equation = 0; equation < equations.size(); equation++) {
      for (int point = 0; point < points.count(); point++) {
        if (!Double.isFinite(residuals[equation][point])) {
          throw new BadInputException(
              equations.get(equation).location(),
              (run.problem().time().steady()
                      ? "the equation is not finite at the first guess, at %s; give another in [initial]"
                      : "the equation is not finite at the start, at %s")
                  .formatted(Words.place(run.problem().domain(), points.coordinates(), point)));
        }
      }
    }
  }
}
