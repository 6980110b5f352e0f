package org.sdtm.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.reference.internal.Interpolator;
import org.sdtm.reference.internal.ModeSystem;
import org.sdtm.reference.internal.Modes;
import org.sdtm.reference.internal.Refinement;
import org.sdtm.reference.internal.SplitSystem;
import org.sdtm.reference.internal.Survey;
import org.sdtm.reference.internal.Trajectory;

/**
 * The solution of a periodic problem by Fourier collocation and integrating-factor RK4, at the
 * problem's saved times. It shares nothing with the neural solver but the formulas. Threads may
 * share one.
 */
public final class Reference implements KnownAnswer {
  /** The relative L2 error that refinement aims at by default. */
  public static final double TARGET = 1e-10;

  private final Problem problem;
  private final Trajectory trajectory;
  private final Interpolator interpolator;
  private final double accuracy;

  private Reference(Problem problem, Refinement.Answer answer) {
    this.problem = problem;
    trajectory = answer.trajectory();
    accuracy = answer.accuracy();
    interpolator = new Interpolator(trajectory.modes());
  }

  /**
   * Checks at once what can be checked without solving.
   *
   * @throws BadInputException with the place and the cause, if the method does not suit the problem
   */
  public static void check(Problem problem) {
    requireForward(problem);
    SplitSystem system = new SplitSystem(problem);
    new ModeSystem(system, Modes.coarsest(problem.domain().axes()));
  }

  /** As the method below, with the default target and the whole budget. */
  public static Reference solve(Problem problem, BooleanSupplier stopRequested) {
    return solve(problem, TARGET, 1, stopRequested);
  }

  /**
   * Refines modes and step until the estimated error meets the target or the budget is spent.
   *
   * @param effort scales the budget, which counts operations; 1 is about half a minute of one core
   * @throws BadInputException if the method does not suit the problem or does not converge
   * @throws CancellationException if asked to stop
   */
  public static Reference solve(
      Problem problem, double target, double effort, BooleanSupplier stopRequested) {
    requireForward(problem);
    return new Reference(
        problem, new Refinement(new SplitSystem(problem), target, effort, stopRequested).solve());
  }

  /**
   * Its own estimate of the largest relative L2 error of a field over the domain and saved times.
   */
  public double accuracy() {
    return accuracy;
  }

  /** Whether an error measured against this is large enough to be the other solver's. */
  public boolean resolves(double error) {
    return error > 3 * accuracy;
  }

  /** The grid, the step and the accuracy, for users. */
  public String description() {
    return String.format(
        Locale.ROOT,
        "Fourier collocation on %s points, %d steps, accurate to about %.0e",
        Arrays.stream(trajectory.modes().shape())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" x ")),
        trajectory.substeps() * problem.time().outputs(),
        accuracy);
  }

  @Override
  public List<Integer> fields() {
    return IntStream.range(0, problem.fields().size()).boxed().toList();
  }

  /** Times may come in any order, and points wrap. */
  @Override
  public double[][] valuesAt(double time, double[][] coordinates) {
    int saved = savedIndex(time);
    double[][] values = interpolator.evaluate(trajectory.spectra().get(saved), coordinates);
    if (saved == 0) {
      // The formula is exact where the modes converge slowest: at a kink that diffusion will
      // smooth.
      for (InitialValue initial : problem.initial()) {
        if (initial.timeOrder() == 0 && problem.timeOrder(initial.field()) > 0) {
          values[initial.field()] = Survey.sample(initial.value(), time, wrapped(coordinates));
        }
      }
    }
    return values;
  }

  private double[][] wrapped(double[][] coordinates) {
    double[][] wrapped = new double[coordinates.length][];
    for (int a = 0; a < wrapped.length; a++) {
      Axis axis = problem.domain().axes().get(a);
      wrapped[a] =
          Arrays.stream(coordinates[a])
              .map(
                  x ->
                      x >= axis.low() && x <= axis.high()
                          ? x
                          : x - axis.length() * Math.floor((x - axis.low()) / axis.length()))
              .toArray();
    }
    return wrapped;
  }

  private int savedIndex(double time) {
    TimeSpan span = problem.time();
    double length = span.end() - span.start();
    int index =
        Math.clamp(Math.round((time - span.start()) / length * span.outputs()), 0, span.outputs());
    if (!(Math.abs(time - span.savedTime(index)) <= 1e-9 * length + 4 * Math.ulp(time))) {
      throw new IllegalArgumentException("t = " + time + " is not a saved time");
    }
    return index;
  }

  private static void requireForward(Problem problem) {
    if (Inspection.of(problem).coupling().isPresent()
        || Inspection.of(problem).moving().isPresent()) {
      throw new BadInputException(
          problem.location(),
          "the reference solver takes no scalars, nonlocal terms or ends that move");
    }
    if (problem.time().steady() || problem.time().backward() || problem.stop().isPresent()) {
      throw new BadInputException(
          problem.location(),
          "the reference solver needs [time] with an end after its start, and no time.stop");
    }
  }
}
