package org.sdtm.core.internal.global;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.BasisRequest;
import org.sdtm.core.basis.BasisStrategy;
import org.sdtm.core.basis.Draw;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.global.adapt.ResidualEstimator;
import org.sdtm.core.internal.global.discrete.BoundaryWeight;
import org.sdtm.core.internal.global.discrete.CollocationSystem;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.measure.PointQuadrature;
import org.sdtm.core.internal.points.Collocation;
import org.sdtm.core.internal.points.Layout;
import org.sdtm.core.internal.points.PointPlan;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.CompiledSystem;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Face;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Formulas;

/** Draws the bases of one pass, gives them points, and factors them. */
final class Frames {
  /** The paper's. */
  private static final double DEFAULT_RIDGE = 1e-20;

  /** One field of this width takes some seconds a factorization, and some GB. */
  private static final int DEFAULT_MAX_WIDTH = 4000;

  /** In 1D, steps are many and each new basis is factored, so the limit is lower. */
  private static final int DEFAULT_MAX_WIDTH_1D = 1600;

  /** The least that {@code solver.max_width} may be. */
  private static final int MIN_MAX_WIDTH = 100;

  /** Means by this many Sobol points are good to about a percent, as an estimate needs. */
  private static final int EVEN_POINTS = 4096;

  private final Run run;
  private final GlobalMethod method;
  private final Resolution resolution;
  private final SpatialMethod.Host host;
  private final boolean widthLimited;
  private final Lazy<Quadrature> evenQuadrature;
  private final BasisStrategy strategy;
  private final CountedRandom basisRandom;
  private final CountedRandom pointRandom;
  private @Nullable PointPlan pointPlan;
  private @Nullable Collocation collocation;
  private double work;
  private boolean selfSized;

  /** Where the points' stream stood before the last frame, and before its planned points. */
  private long framedAt;

  private long spreadAt;

  Frames(Run run, GlobalMethod method, Resolution resolution, SpatialMethod.Host host) {
    this.run = run;
    this.method = method;
    this.resolution = resolution;
    this.host = host;
    evenQuadrature =
        new Lazy<>(() -> new PointQuadrature(run.shape().even(EVEN_POINTS, 2), run.algebra()));
    int maxWidth = maxWidth();
    widthLimited = resolution.maxWidth() < maxWidth;
    pointRandom = new CountedRandom(() -> new SplittableRandom(resolution.seed()).split());
    basisRandom =
        new CountedRandom(
            () -> {
              SplittableRandom random = new SplittableRandom(resolution.seed());
              random.split();
              return random;
            });
    Problem problem = run.problem();
    var sizing =
        new BasisRequest.Sizing(
            resolution.accuracy(),
            resolution.earlier(),
            Math.min(maxWidth, resolution.maxWidth()),
            run.shape(),
            run.data().inSpace(),
            method.landmarks());
    var request =
        new BasisRequest(
            problem.domain(), problem.basis(), basisRandom, resolution.enlargement(), sizing);
    strategy = run.configuration().basis().create().start(request);
  }

  BasisStrategy strategy() {
    return strategy;
  }

  /** The ridge of a basis of set size; one with patches is cut to suit its accuracy. */
  private OptionalDouble ridge(Draw draw) {
    OptionalDouble set = run.configuration().solver().ridge();
    return set.isEmpty() && draw.patches().isEmpty() ? OptionalDouble.of(DEFAULT_RIDGE) : set;
  }

  /** What the factorizations have cost, in the units of {@link Usage#work}. */
  double work() {
    return work;
  }

  double accuracy() {
    return resolution.accuracy();
  }

  boolean widthLimited() {
    return widthLimited;
  }

  /** Whether the last draw that was given points sizes itself. */
  boolean selfSized() {
    return selfSized;
  }

  Settings settings(Draw draw) {
    Map<String, Object> solver = new LinkedHashMap<>();
    ridge(draw).ifPresent(ridge -> solver.put("ridge", ridge));
    run.configuration()
        .solver()
        .boundaryWeight()
        .ifPresent(weight -> solver.put("boundary_weight", weight));
    PointPlan points = pointPlan;
    return new Settings(
        Map.of(
            "solver",
            solver,
            "basis",
            strategy.settings(),
            "points",
            points == null ? Map.of() : points.settings()));
  }

  MemoryNeed need(Draw draw) {
    if (ownsPoints(draw)) {
      double points = Layout.interiorCount(run.shape(), draw.patches());
      return need(draw.periodic(), points, draw.basis().size());
    }
    PointPlan points = planPoints(draw);
    return need(
        draw.periodic(),
        points.integratesWell(),
        points.interiorCount(),
        points.boundaryCount(),
        draw.basis().size());
  }

  Frame frame(Draw draw) {
    selfSized = !draw.patches().isEmpty();
    MemoryNeed need = need(draw);
    if (!need.fits()) {
      throw new RunEnded(RunEnded.Reason.OUT_OF_MEMORY, need.complaint());
    }
    framedAt = pointRandom.position();
    Optional<Layout> layout =
        draw.patches().isEmpty()
            ? Optional.empty()
            : Optional.of(Layout.of(run.shape(), draw, method.breaks(), pointRandom));
    Collocation points =
        ownsPoints(draw) ? layout.orElseThrow().collocation() : plannedPoints(draw);
    OptionalDouble ridge = ridge(draw);
    // Only a scheme that controls its error can be relied on to iterate on the true residual.
    boolean pivoted =
        ridge.isEmpty() && host.errorControlled() && !run.configuration().scheme().explicit();
    // The weakest directions take large coefficients, whose rounding must stay under the aim.
    double cut =
        ridge.isPresent()
            ? Math.sqrt(ridge.getAsDouble() / points.interior().count())
            : run.problem().domain().dimension() > 1
                ? (pivoted ? 1e-13 : 1e-12)
                : Math.clamp(0.03 * strategy.threshold(), 5e-13, 5e-11);

    Space space =
        new Space(
            draw.basis(),
            points,
            new Space.Factoring(cut, layout.isPresent(), pivoted),
            host.algebra());
    work += Math.pow(draw.basis().size(), 3) / 15;
    return frame(draw, space, layout);
  }

  /** The same space, with nothing factored or guessed in it yet. */
  Frame renewed(Frame frame) {
    Frame renewed =
        frame(frame.draw(), frame.space(), frame.estimator().map(ResidualEstimator::layout));
    renewed.system().inherit(frame.system());
    return renewed;
  }

  /** What the strategy must recall to go on as it would have; absent if it does not tell. */
  Optional<double[]> memory(Draw present) {
    boolean frozen = present.patches().isEmpty() && Double.isInfinite(strategy.threshold());
    return strategy.memory().or(() -> frozen ? Optional.of(new double[0]) : Optional.empty());
  }

  void save(CheckpointData data, Draw present) {
    data.put("work", work)
        .put("random", basisRandom.position(), spreadAt, framedAt, pointRandom.position());
    memory(present).ifPresent(memory -> data.put("strategy", memory));
  }

  /** The last frame again, on the same points, with the strategy and the streams as they were. */
  Frame recall(CheckpointData data, Draw draw) {
    double[] positions = data.array("random");
    strategy.recall(data.array("strategy"));
    basisRandom.seek((long) positions[0]);
    if (!ownsPoints(draw)) {
      pointRandom.seek((long) positions[1]);
      plannedPoints(draw);
    }
    pointRandom.seek((long) positions[2]);
    Frame frame = frame(draw);
    pointRandom.seek((long) positions[3]);
    return frame;
  }

  /** Takes the work that was saved, whatever going on from there has cost. */
  void recallWork(CheckpointData data) {
    work = data.number("work");
  }

  private Frame frame(Draw draw, Space space, Optional<Layout> layout) {
    CollocationSystem system =
        new CollocationSystem(
            method.forms(draw.periodic()),
            space,
            host.scales(),
            boundaryWeight(layout.isPresent()),
            host.stepAccuracy());
    return new Frame(
        draw,
        system,
        layout.map(each -> new ResidualEstimator(system, each, host.scales())),
        layout
            .<Quadrature>map(each -> new PointQuadrature(each.checks(), run.algebra()))
            .orElseGet(evenQuadrature::get));
  }

  /** The values at the frame's collocation points that are fitted in place of a function. */
  double[][] sample(Frame frame, Target function) {
    return ownsPoints(frame.draw())
        ? frame.estimator().orElseThrow().layout().sample(function)
        : function.valuesAt(frame.space().interior().points().coordinates());
  }

  private boolean ownsPoints(Draw draw) {
    return !draw.patches().isEmpty() && run.problem().points().keys().isEmpty();
  }

  /** Evenly spaced points integrate only what repeats, so other bases get a bounded axis's rule. */
  private PointPlan planPoints(Draw draw) {
    Domain domain = run.problem().domain();
    List<Axis> axes =
        domain.axes().stream()
            .map(it -> new Axis(it.name(), it.low(), it.high(), it.periodic() && draw.periodic()))
            .toList();
    return run.configuration()
        .points()
        .plan(
            axes.equals(domain.axes()) ? run.shape() : openedShape(new Domain(axes, domain.cuts())),
            draw.basis().size(),
            resolution.enlargement());
  }

  private Collocation plannedPoints(Draw draw) {
    PointPlan wanted = planPoints(draw);
    Collocation points = collocation;
    if (points == null || !Objects.equals(wanted, pointPlan)) {
      spreadAt = pointRandom.position();
      points = wanted.spread(pointRandom);
      collocation = points;
      pointPlan = wanted;
    }
    return points;
  }

  /** The file's limit, or one at which a step's cost is about the same for any number of fields. */
  private int maxWidth() {
    int unknowns = run.system().unknowns().size();
    int usual =
        run.dimension() == 1
            ? DEFAULT_MAX_WIDTH_1D
            : (int) (DEFAULT_MAX_WIDTH / Math.pow(unknowns, 0.75));
    double width = run.configuration().solver().maxWidth().orElse(usual);
    // A basis that sizes itself has up to four points a function, and passes its limit by a tenth.
    while (width > MIN_MAX_WIDTH && !need(true, 4 * width, 1.1 * width).fits()) {
      width *= 0.9;
    }
    return (int) width;
  }

  private MemoryNeed need(boolean periodic, double points, double functions) {
    Domain domain = run.problem().domain();
    double boundary = domain.dimension() == 1 ? 2 : points * Math.min(1, domain.dimension() / 5.0);
    return need(periodic, Layout.integratesWell(domain), points, boundary, functions);
  }

  private MemoryNeed need(
      boolean periodic, boolean integratesWell, double points, double boundary, double functions) {
    CompiledSystem system = method.forms(periodic).compiled();
    boolean square = CollocationSystem.squareSteps(system, integratesWell, boundaryWeight(false));
    boolean explicit = run.configuration().scheme().explicit();
    return MemoryNeed.of(system, explicit, !square, points, boundary, functions);
  }

  private BoundaryWeight boundaryWeight(boolean selfSized) {
    OptionalDouble set = run.configuration().solver().boundaryWeight();
    return new BoundaryWeight(
        set.isEmpty() && needsLeastSquares() ? OptionalDouble.of(BoundaryWeight.IMPLICIT_1D) : set,
        run.problem().domain().dimension(),
        selfSized,
        hasOddModes());
  }

  /** The same object each time, so that equal plans keep their points. */
  private Shape openedShape(Domain opened) {
    PointPlan known = pointPlan;
    return known != null && known.shape().domain().equals(opened)
        ? known.shape()
        : new Shape(opened);
  }

  /**
   * In 1D, Galerkin's test functions meet the conditions of their own field. With no mass term to
   * lean on, that is unstable if the conditions gather at one end, or on some of the fields.
   */
  private boolean needsLeastSquares() {
    Problem problem = run.problem();
    int imbalance =
        problem.boundary().stream()
            .mapToInt(each -> each.part() instanceof Face face && face.upper() ? 1 : -1)
            .sum();
    return problem.time().steady()
        && run.dimension() == 1
        && (Math.abs(imbalance) > 1
            || run.system().unknowns().stream().anyMatch(each -> !each.evolves())
                && run.system().unknowns().size() > 1);
  }

  /**
   * Galerkin's method gives an operator of odd order false eigenvalues among the true ones, and
   * least squares does not.
   */
  private boolean hasOddModes() {
    return run.problem().eigen().isPresent()
        && run.problem().equations().stream()
            .anyMatch(
                each ->
                    Formulas.fieldTerms(each.residual()).stream()
                                .mapToInt(term -> term.derivative().order())
                                .max()
                                .orElse(0)
                            % 2
                        == 1);
  }
}
