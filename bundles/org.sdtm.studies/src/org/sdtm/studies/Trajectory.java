package org.sdtm.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.product.Sampler;
import org.sdtm.core.run.BasisRecord;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.Redraw;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Settings;
import org.sdtm.core.run.Status;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;

/** A run kept in memory: its saved states, each with its basis. */
public final class Trajectory {
  private static final int POINTS_A_CHUNK = 2048;

  private record Frame(Basis basis, SavedState state) {}

  /** Keeps the pass that is the answer. */
  static final class Builder implements Recorder {
    private static final class Pass {
      private final List<Frame> frames = new ArrayList<>();
      private Settings settings = new Settings(Map.of());
      private Optional<Basis> basis = Optional.empty();
      private int redraws;
    }

    private final List<String> notes = new ArrayList<>();
    private Pass kept = new Pass();
    private Pass open = kept;
    private volatile Settings latest = kept.settings;

    @Override
    public void settings(Settings settings) {
      open.settings = settings;
      latest = settings;
    }

    /** Those of the newest pass that has begun, kept or not. */
    Settings latestSettings() {
      return latest;
    }

    @Override
    public void basis(BasisRecord basis) {
      open.basis = Optional.of(basis.basis());
    }

    @Override
    public void state(SavedState state) {
      open.frames.add(new Frame(open.basis.orElseThrow(), state));
    }

    @Override
    public void redraw(Redraw redraw) {
      open.redraws++;
    }

    @Override
    public void note(String text) {
      notes.add(text);
    }

    @Override
    public void passStarted() {
      open = new Pass();
    }

    @Override
    public void passKept() {
      kept = open;
    }

    Trajectory build(Problem problem, Outcome outcome, DenseAlgebra algebra) {
      return new Trajectory(problem, outcome, this, algebra);
    }
  }

  private final Problem problem;
  private final Outcome outcome;
  private final Builder.Pass pass;
  private final List<String> notes;
  private final DenseAlgebra algebra;

  private Trajectory(Problem problem, Outcome outcome, Builder built, DenseAlgebra algebra) {
    this.problem = problem;
    this.outcome = outcome;
    pass = built.kept;
    notes = List.copyOf(built.notes);
    this.algebra = algebra;
  }

  public Problem problem() {
    return problem;
  }

  public Outcome outcome() {
    return outcome;
  }

  public boolean complete() {
    return outcome.status() == Status.COMPLETE;
  }

  public Settings settings() {
    return pass.settings;
  }

  /** The solver's notes and warnings. */
  public List<String> notes() {
    return notes;
  }

  public int redraws() {
    return pass.redraws;
  }

  /** The saved times, which end early if the run did. */
  public double[] times() {
    return pass.frames.stream().mapToDouble(frame -> frame.state.time()).toArray();
  }

  /** A measure of {@link SavedState} at each saved time; NaN where a state lacks it. */
  public double[] history(String measure) {
    return pass.frames.stream()
        .mapToDouble(frame -> frame.state.measures().getOrDefault(measure, Double.NaN))
        .toArray();
  }

  /**
   * Every saved state at points given as {@code [axis][point]}, as {@code [state][field][point]}.
   */
  public double[][][] sample(double[][] coordinates) {
    int count = coordinates[0].length;
    double[][][] values = new double[pass.frames.size()][problem.fields().size()][count];
    for (int from = 0; from < count; from += POINTS_A_CHUNK) {
      double[][] some = Points.slice(coordinates, from, POINTS_A_CHUNK);
      Tabulator tabulator = new Tabulator();
      for (int state = 0; state < values.length; state++) {
        tabulator.evaluate(pass.frames.get(state), some, values[state], from);
      }
    }
    return values;
  }

  /** This run as the answer for other runs that save at the same times. */
  public KnownAnswer asAnswer() {
    double[] times = times();
    Tabulator tabulator = new Tabulator();
    return new KnownAnswer() {
      @Override
      public List<Integer> fields() {
        return IntStream.range(0, problem.fields().size()).boxed().toList();
      }

      @Override
      public double[][] valuesAt(double time, double[][] coordinates) {
        double[][] values = new double[problem.fields().size()][coordinates[0].length];
        tabulator.evaluate(
            pass.frames.get(Arrays.binarySearch(times, time)), coordinates, values, 0);
        return values;
      }
    };
  }

  /** Keeps the sampler of the last basis at the last points. */
  private final class Tabulator {
    private @Nullable Basis basis;
    private double[][] points = {};
    private Sampler sampler = _ -> new double[0];

    void evaluate(Frame frame, double[][] coordinates, double[][] values, int offset) {
      if (frame.basis != basis || coordinates != points) {
        basis = frame.basis;
        points = coordinates;
        sampler = Sampler.of(frame.basis, coordinates, Derivative.NONE, algebra);
      }
      for (int field = 0; field < values.length; field++) {
        double[] sampled = sampler.values(frame.state.coefficients()[field]);
        System.arraycopy(sampled, 0, values[field], offset, sampled.length);
      }
    }
  }
}
