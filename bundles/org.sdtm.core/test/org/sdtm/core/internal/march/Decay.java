package org.sdtm.core.internal.march;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.core.integrator.Integrator;
import org.sdtm.core.integrator.Scheme;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.run.Contribution;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.run.SavedState;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;

/** u_t = f(t) - u with no space, by Heun's method. */
final class Decay implements Scheme, Recorder, RunObserver {
  final List<SavedState> states = new ArrayList<>();
  final List<Double> stepEnds = new ArrayList<>();
  final List<CheckpointData> checkpoints = new ArrayList<>();
  final Run run;

  /** The run's clock, on which each step takes a second. */
  double seconds;

  private final DoubleUnaryOperator source;

  Decay(String formula, DoubleUnaryOperator source, String... settings) {
    this.source = source;
    String text =
        """
        fields = ['u']
        equations = ['u_t = %s - u']
        domain.x = [0, 1]
        time = { end = 1, outputs = 4 }
        initial.u = 1
        solver = { tolerance = 1e-6, max_seconds = 1e9 }
        """
            .formatted(formula);
    Problem problem = new ProblemReader(List::of).parse(text, "decay.toml", List.of(settings));
    Integrator integrator = _ -> this;
    Configuration configuration =
        Configuration.read(
            problem,
            List.of(new Contribution<>("heun", "", "", "", 0, List.of(), () -> integrator)),
            List.of(new Contribution<BasisKind>("none", "", "", "", 0, List.of(), () -> null)));
    run =
        new Run(
            configuration, DenseAlgebra.portable(), this, this, Optional.empty(), () -> seconds);
  }

  Pass pass(double step, boolean controlled, PassPlan.Limits limits, CheckpointData checkpoint) {
    PassPlan plan =
        new PassPlan(
            1,
            Resolution.first(0, 1e-6),
            new StepLimits(run.problem().time(), step),
            controlled,
            limits);
    SpatialMethod method = (_, _) -> new Point();
    return new Pass(
        run,
        method,
        plan,
        (_, _, _) -> {},
        new EarlierPass(checkpoint, Optional.empty()),
        checkpoints::add);
  }

  double saved(int index) {
    return states.get(index).coefficients()[0][0];
  }

  @Override
  public void state(SavedState state) {
    states.add(state);
  }

  @Override
  public void note(String text) {
    // No test here reads notes.
  }

  @Override
  public void progress(int pass, double time, double fraction) {
    stepEnds.add(time);
    seconds++;
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  /** It has no stiffness to be warned of. */
  @Override
  public boolean explicit() {
    return false;
  }

  @Override
  public Stepper start(SemiDiscreteSystem system) {
    return new Stepper() {
      @Override
      public double attempt(double time, double step, double[] state, double[] next) {
        double first = source.applyAsDouble(time) - state[0];
        double second = source.applyAsDouble(time + step) - (state[0] + step * first);
        next[0] = state[0] + step * (first + second) / 2;
        return Math.abs(step * (second - first) / 2);
      }

      @Override
      public void moveTo(SemiDiscreteSystem moved, UnaryOperator<double[]> transfer) {
        throw new UnsupportedOperationException();
      }
    };
  }
}
