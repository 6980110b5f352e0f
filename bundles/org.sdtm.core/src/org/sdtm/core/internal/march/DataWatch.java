package org.sdtm.core.internal.march;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.features.NarrowFeature;
import org.sdtm.core.internal.measure.Solvability;
import org.sdtm.core.internal.measure.TableRange;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;

/** Watches a pass for what it does to the problem's data that another pass would do alike. */
final class DataWatch {
  /** A look at the tables costs about an explicit step, so there are at most this many. */
  private static final int TABLE_CHECKS = 1000;

  private final Run run;
  private final boolean controlled;
  private final TableRange tables;
  private final Solvability solvability;
  private final Map<String, String> caveats = new TreeMap<>();
  private double tablesDue = Double.NEGATIVE_INFINITY;
  private double featuresUntil;
  private double squaredSwitchErrors;

  /** The rate of the step before, while a switch is near. */
  private Optional<Expansion> earlierRate = Optional.empty();

  DataWatch(Run run, boolean controlled, CheckpointData checkpoint) {
    this.run = run;
    this.controlled = controlled;
    tables = new TableRange(run);
    solvability = new Solvability(run);
    featuresUntil = checkpoint.part("solution").number("time", Double.NEGATIVE_INFINITY);
    squaredSwitchErrors = checkpoint.number("switches", 0);
    CheckpointData texts = checkpoint.part("caveats");
    texts.arrays().keySet().forEach(topic -> caveats.put(topic, texts.text(topic)));
  }

  void save(CheckpointData checkpoint) {
    checkpoint.put("switches", squaredSwitchErrors);
    caveats.forEach(checkpoint.part("caveats")::putText);
  }

  List<String> caveats() {
    return List.copyOf(caveats.values());
  }

  /** As {@link PassReport.Misfits#switches}. */
  double switchError() {
    return Math.sqrt(squaredSwitchErrors);
  }

  /** To be called after each accepted step. */
  void stepped(Evolution solution) {
    checkTables(solution);
    checkFeatures(solution);
    if (!caveats.containsKey("balance") && solvability.due(solution.time(), solution.lastStep())) {
      solvability
          .lostAt(solution.time(), solution.space(), solution.state(), solution.scales())
          .ifPresent(text -> caveats.put("balance", text));
    }
    if (!controlled && !run.pinned()) {
      measureSwitches(solution);
    }
  }

  /** What no point or step samples leaves no residual, and so is missed by every pass. */
  private void checkFeatures(Evolution solution) {
    for (NarrowFeature feature : run.features()) {
      if (feature.time() <= featuresUntil || feature.time() > solution.time()) {
        continue;
      }
      String found =
          "the formula on line %d has a narrow peak at %s"
              .formatted(
                  feature.location().line(), Words.place(run.problem().domain(), feature.place()));
      if (!solution.space().samples(feature.place(), feature.widths(), feature.part())) {
        caveats.putIfAbsent(
            "peak",
            found
                + ", which falls between the solver's points; widen it, or take a smaller domain");
      } else if (!controlled && solution.lastStep() > feature.duration()) {
        caveats.putIfAbsent(
            "peak",
            "%s and t = %s, which is briefer than a step; make solver.dt less than %s, or leave it and the integrator to the solver"
                .formatted(
                    found,
                    Words.time(run.problem(), feature.time()),
                    Words.rough(feature.duration())));
      }
    }
    featuresUntil = solution.time();
  }

  private void checkTables(Evolution solution) {
    double time = solution.time();
    // Before the first saved time, the fit of a jump still overshoots.
    boolean ringing = solution.roughStart() && time < run.timetable().time(1);
    boolean due = time >= tablesDue || time >= run.problem().time().end();
    if (!tables.applies() || !due || ringing || caveats.containsKey("table")) {
      return;
    }
    tablesDue = time + run.configuration().span() / TABLE_CHECKS;
    Discretization space = solution.space();
    tables
        .gapAt(time, space.expansion(solution.state()), space.expansion(solution.rate()))
        .ifPresent(
            gap ->
                caveats.put(
                    "table",
                    "at t = %s, %s. From there on the answer rests on a straight line past the rows; add rows to the table"
                        .formatted(Words.time(run.problem(), time), gap.message())));
  }

  /**
   * Two passes can place a switch at the same wrong time, anywhere in its step. That errs by up to
   * the step times the jump in the rate, which shows within this step and the next.
   */
  private void measureSwitches(Evolution solution) {
    double step = solution.lastStep();
    if (!switchesWithin(solution.time() - 2 * step, solution.time() + step, step)) {
      earlierRate = Optional.empty();
      return;
    }
    Quadrature rule = solution.space().quadrature();
    Expansion rate = solution.space().expansion(solution.rate());
    if (switchesWithin(solution.time() - 2 * step, solution.time(), step)) {
      double worst = 0;
      for (int field = 0; field < run.problem().fields().size(); field++) {
        int own = field;
        double[] jump = rule.values(rate.basis(), rate.coefficients()[field]);
        earlierRate
            .map(each -> rule.values(each.basis(), each.coefficients()[own]))
            .ifPresent(before -> Arrays.setAll(jump, i -> jump[i] - before[i]));
        worst =
            Math.max(worst, step * Math.sqrt(rule.dot(jump, jump)) / solution.scales().of(field));
      }
      squaredSwitchErrors += worst * worst;
    }
    earlierRate = Optional.of(rate);
  }

  /** One at the end of a step is left out: its error halves with the step, and so shows. */
  private boolean switchesWithin(double from, double to, double step) {
    double start = run.problem().time().start();
    return run.events().stream()
        .filter(event -> event.sudden() && event.time() > from && event.time() <= to)
        .anyMatch(event -> !FixedSteps.isWhole((event.time() - start) / step));
  }
}
