package org.sdtm.core.internal.context;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.sdtm.core.internal.features.NarrowFeature;
import org.sdtm.core.internal.features.NarrowFeatures;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.setup.InitialState;
import org.sdtm.core.internal.setup.ProblemData;
import org.sdtm.core.internal.setup.PseudoTime;
import org.sdtm.core.internal.setup.StopCondition;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.Resumption;
import org.sdtm.core.run.RunObserver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;

/** What all the passes of a run share. */
public final class Run {
  /** A feature's weight is only a guide to its effect, so it counts well under the tolerance. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  private Configuration configuration;
  private String basisReason = "";
  private final DenseAlgebra algebra;
  private final RunObserver observer;
  private final Recorder recorder;
  private final Optional<KnownAnswer> answer;
  private final DoubleSupplier clock;
  private final FirstOrderSystem system;
  private final boolean linear;
  private final Problem localProblem;
  private InitialState initial;
  private final InitialSizes sizes;
  private final ProblemData data;
  private final Lazy<List<NarrowFeature>> features;
  private final Lazy<List<ProblemData.Event>> events;
  private final Optional<Resumption> resumption;
  private final Timetable timetable;
  private final Optional<StopCondition> stop;
  private double expectedEnd;
  private final AlgebraSpeeds speeds = new AlgebraSpeeds();
  private final List<String> caveats = new ArrayList<>();
  private final Set<String> said = new HashSet<>();

  /** The clock gives the seconds since the run began. */
  public Run(
      Configuration configuration,
      DenseAlgebra algebra,
      RunObserver observer,
      Recorder recorder,
      Optional<KnownAnswer> answer,
      DoubleSupplier clock) {
    this(configuration, algebra, observer, recorder, answer, clock, Optional.empty());
  }

  /** What a run has whose problem adds scalars and nonlocal terms to a local one. */
  private record Coupling(Problem local, FirstOrderSystem system, boolean linear) {}

  private Run(
      Configuration configuration,
      DenseAlgebra algebra,
      RunObserver observer,
      Recorder recorder,
      Optional<KnownAnswer> answer,
      DoubleSupplier clock,
      Optional<Coupling> coupling) {
    this.configuration = configuration;
    this.algebra = algebra;
    this.observer = observer;
    this.recorder = recorder;
    this.answer = answer;
    this.clock = clock;
    Problem problem = configuration.problem();
    system = coupling.map(Coupling::system).orElseGet(() -> systemOf(configuration));
    linear = coupling.map(Coupling::linear).orElseGet(system::isLinear);
    localProblem = coupling.map(Coupling::local).orElse(problem);
    initial = new InitialState(problem, system.unknowns());
    sizes = new InitialSizes(problem, system.unknowns(), initial.norms(configuration.shape()));
    data = new ProblemData(problem);
    features = new Lazy<>(this::findFeatures);
    events = new Lazy<>(this::findEvents);
    stop = problem.stop().map(text -> new StopCondition(problem, text));
    // A checkpoint may lie past the time at which another pass stops.
    resumption = recorder.resumption().filter(_ -> stop.isEmpty());
    List<TimeSpan> shorter = resumption.map(Resumption::shorterSpans).orElse(List.of());
    timetable =
        new Timetable(
            shorter.stream().map(span -> span.backward() ? span.mirrored() : span).toList(),
            problem.time());
    expectedEnd = problem.time().end();
  }

  private static FirstOrderSystem systemOf(Configuration configuration) {
    FirstOrderSystem posed =
        FirstOrderSystem.of(configuration.problem())
            .keeping(part -> configuration.shape().isBox() || configuration.shape().reaches(part));
    return configuration.problem().time().steady() ? PseudoTime.of(configuration, posed) : posed;
  }

  /** The run of a problem that adds scalars and nonlocal terms to this one's. */
  public Run around(Problem whole, FirstOrderSystem unknowns, boolean isLinear) {
    return new Run(
        configuration.with(whole),
        algebra,
        observer,
        recorder,
        answer,
        clock,
        Optional.of(new Coupling(problem(), unknowns, isLinear)));
  }

  /** The problem of the fields alone, with scalars and nonlocal terms as its data. */
  public Problem localProblem() {
    return localProblem;
  }

  /** Whether the whole problem is, with its nonlocal terms. */
  public boolean isLinear() {
    return linear;
  }

  /** Whether the run does just what the file sets, and so must repeat to the last bit. */
  public boolean pinned() {
    return configuration.solver().tolerance().isEmpty();
  }

  public Optional<Resumption> resumption() {
    return resumption;
  }

  public Optional<StopCondition> stop() {
    return stop;
  }

  /** The time at which the last finished pass ended; before that, the end of the span. */
  public double expectedEnd() {
    return expectedEnd;
  }

  public void expectEnd(double time) {
    expectedEnd = time;
  }

  public Timetable timetable() {
    return timetable;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Before any pass: takes another basis or integrator, for a reason that completes "because". */
  public void choose(Configuration chosen, String reason) {
    configuration = chosen;
    basisReason = reason;
  }

  /** Empty where there was no choice. */
  public String basisReason() {
    return basisReason;
  }

  public Problem problem() {
    return configuration.problem();
  }

  public int dimension() {
    return problem().domain().dimension();
  }

  public Shape shape() {
    return configuration.shape();
  }

  public DenseAlgebra algebra() {
    return algebra;
  }

  /** The same, which tells its guard the seconds that each large operation is about to take. */
  public DenseAlgebra algebra(DoubleConsumer guard) {
    return new TimedAlgebra(algebra, speeds, clock, guard);
  }

  public RunObserver observer() {
    return observer;
  }

  public Recorder recorder() {
    return recorder;
  }

  public Optional<KnownAnswer> answer() {
    return answer;
  }

  public FirstOrderSystem system() {
    return system;
  }

  public InitialState initial() {
    return initial;
  }

  /** For a steady problem: the next pass begins with this guess. */
  public void guess(InitialState guess) {
    initial = guess;
  }

  public InitialSizes sizes() {
    return sizes;
  }

  public ProblemData data() {
    return data;
  }

  /** The times at which the data switch or peak, in order. */
  public List<ProblemData.Event> events() {
    return events.get();
  }

  /** Those of the data that could matter to the tolerance; none in a pinned run. */
  public List<NarrowFeature> features() {
    return features.get();
  }

  /** With those of the runs that this one resumes. */
  public double totalSeconds() {
    return seconds() + resumption.map(Resumption::seconds).orElse(0.0);
  }

  public double seconds() {
    return clock.getAsDouble();
  }

  /** Records a reason why no pass can answer the problem as typed. */
  public void addCaveat(String text) {
    caveats.add(text);
  }

  public List<String> caveats() {
    return List.copyOf(caveats);
  }

  /** Tells the user and the result, once for each topic. */
  public void note(String topic, String text) {
    if (said.add(topic)) {
      observer.note(text);
      recorder.note(text);
    }
  }

  /** As {@link #note}, for something that may spoil the answer. */
  public void warn(String topic, String text) {
    if (said.add(topic)) {
      observer.warning(text);
      recorder.note(text);
    }
  }

  private List<NarrowFeature> findFeatures() {
    if (pinned()) {
      return List.of();
    }
    double negligible = NEGLIGIBLE_SHARE * configuration.solver().tolerance().orElseThrow();
    return NarrowFeatures.find(problem(), shape()).stream()
        .filter(feature -> feature.weight() > negligible)
        .toList();
  }

  private List<ProblemData.Event> findEvents() {
    List<ProblemData.Event> found = new ArrayList<>(data.events());
    for (NarrowFeature feature : features()) {
      if (Double.isFinite(feature.duration())
          && found.stream()
              .allMatch(each -> Math.abs(each.time() - feature.time()) > feature.duration())) {
        found.add(new ProblemData.Event(feature.time(), false));
      }
    }
    found.sort(Comparator.comparingDouble(ProblemData.Event::time));
    return found;
  }
}
