package org.sdtm.tests.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.studies.Answers;
import org.sdtm.studies.Convergence;
import org.sdtm.studies.Convergence.Against;
import org.sdtm.studies.Convergence.Rung;
import org.sdtm.studies.Convergence.Varied;
import org.sdtm.studies.ConvergenceStudy;
import org.sdtm.studies.Lab;
import org.sdtm.studies.paper.Experiment;
import org.sdtm.studies.paper.Reproduction;

class StudiesTest {
  private static final String HEAT =
      """
      fields = ["u"]
      equations = ["u_t = u_xx/10"]
      domain = { x = [0, "2*pi"], periodic = ["x"] }
      time = { end = 1, outputs = 5 }
      initial.u = "sin(3*x)"
      solver = { integrator = "explicit-bdf2", beta = 2, dt = 0.004 }
      basis = { kind = "uniform", width = 40, r = 1 }
      """;
  private static final String EXACT = "exact.u=exp(-0.9*t)*sin(3*x)";

  private final Lab lab =
      new Lab(Extensions.installed(), DenseAlgebra.fastest(), RunObserver.SILENT);

  private Problem heat(String... overrides) {
    return new ProblemReader(lab.extensions()).parse(HEAT, "heat.toml", List.of(overrides));
  }

  private Convergence bySteps(
      Problem problem, List<Double> steps, boolean reference, String... integrators) {
    return ConvergenceStudy.run(
        lab,
        problem,
        new ConvergenceStudy.Plan(Varied.STEP, steps, List.of(integrators), reference));
  }

  /** Implicit Euler divides the mode by 1 + 0.9 dt in each step. */
  private static double implicitEulerError(double step) {
    return Math.pow(1 + 0.9 * step, -1 / step) / Math.exp(-0.9) - 1;
  }

  @Test
  void errorsAreThoseOfTheSchemeAgainstExactAndReference() {
    List<Double> steps = List.of(0.05, 0.1, 0.025);
    Convergence exact = bySteps(heat(EXACT), steps, true, "bdf1");
    Convergence reference = bySteps(heat(), steps, true, "bdf1");
    assertEquals(Against.EXACT, exact.against());
    assertEquals(Against.REFERENCE, reference.against());
    for (Convergence study : List.of(exact, reference)) {
      assertEquals(List.of(0.1, 0.05, 0.025), study.rungs().stream().map(Rung::value).toList());
      study
          .rungs()
          .forEach(rung -> assertEquals(implicitEulerError(rung.value()), rung.endError(), 1e-7));
      assertEquals(1, study.rungs().getLast().order(), 0.03);
    }
  }

  @Test
  void orderAgainstTheFinestRunIsNotBiased() {
    Convergence study = bySteps(heat(), List.of(0.04, 0.02, 0.01, 0.005), false, "bdf1", "bdf2");
    assertEquals(Against.FINEST, study.against());
    assertEquals(1, study.of("bdf1").get(2).order(), 0.03);
    assertEquals(2, study.of("bdf2").get(2).order(), 0.06);
    assertEquals(
        implicitEulerError(0.04) - implicitEulerError(0.005),
        study.of("bdf1").getFirst().endError(),
        1e-4);
    assertTrue(Double.isNaN(study.of("bdf1").getLast().error()));
  }

  @Test
  void defaultLadderGoesOnPastBlowUps() {
    List<Rung> rungs =
        bySteps(heat(EXACT, "time.end=20", "solver.dt=0.5"), List.of(), false, "euler").rungs();
    assertTrue(
        rungs.stream()
            .anyMatch(
                rung ->
                    rung.status() == Status.FAILED
                        && rung.message().contains("blew up")
                        && Double.isNaN(rung.error())));
    assertTrue(rungs.size() > 5);
    assertEquals(1, rungs.getLast().order(), 0.05);
  }

  @Test
  void widerBasesReachTheErrorOfTheStep() {
    Problem problem = lab.vary(heat(EXACT)).integrator("bdf1").step(0.001).build();
    List<Rung> rungs =
        ConvergenceStudy.run(
                lab, problem, new ConvergenceStudy.Plan(Varied.WIDTH, List.of(), List.of(), false))
            .rungs();
    assertEquals(List.of(3.0, 5.0, 10.0, 20.0, 40.0), rungs.stream().map(Rung::value).toList());
    assertTrue(rungs.getFirst().error() > 0.1);
    assertEquals(implicitEulerError(0.001), rungs.getLast().endError(), 1e-7);
  }

  @Test
  void anUnknownIntegratorIsRefusedBeforeAnyRun() {
    BadInputException fault =
        assertThrows(
            BadInputException.class, () -> bySteps(heat(), List.of(), false, "rk4", "bfd2"));
    assertTrue(fault.getMessage().contains("did you mean 'bdf2'"), fault.getMessage());
  }

  @Test
  void aStudyStopsWhenAsked() {
    AtomicInteger asked = new AtomicInteger();
    RunObserver impatient =
        new RunObserver() {
          @Override
          public boolean stopRequested() {
            return asked.incrementAndGet() > 20;
          }
        };
    Lab stopping = new Lab(lab.extensions(), lab.algebra(), impatient);
    assertThrows(
        CancellationException.class,
        () ->
            new Reproduction(stopping, List.of(Experiment.BOUNDARIES), true)
                .run(Experiment.BOUNDARIES));
  }

  @Test
  void aFailedExperimentLeavesTheOthers() {
    Extensions all = lab.extensions();
    Extensions withoutModels = new Extensions(List.of(), all.integrators(), all.bases());
    Reproduction reproduction =
        new Reproduction(
            new Lab(withoutModels, lab.algebra(), RunObserver.SILENT),
            List.of(Experiment.BURGERS, Experiment.BOUNDARIES),
            true);
    assertTrue(reproduction.run(Experiment.BURGERS).failures().getFirst().contains("burgers.toml"));
    assertEquals(List.of(), reproduction.run(Experiment.BOUNDARIES).failures());
    assertTrue(reproduction.markdown().contains("| failed |"));
  }

  /** Implicit Euler divides the mode exp(3ix) by 1 + 9i dt / 10 in each step, and it ends real. */
  @Test
  void aComplexFieldIsMeasuredWhole() {
    Problem problem =
        heat(
            "equations=['u_t = i*u_xx/10']",
            "initial.u=sin(3*x)",
            "time.end=pi/0.9",
            "exact.u=exp(-0.9*i*t)*sin(3*x)");
    double turn = Math.PI / 100;
    double size = Math.pow(1 + turn * turn, -50);
    double lag = Math.PI - 100 * Math.atan(turn);
    assertEquals(
        Math.hypot(1 - size * Math.cos(lag), size * Math.sin(lag)),
        bySteps(problem, List.of(turn / 0.9), false, "bdf1").rungs().getFirst().endError(),
        1e-6);
    double[] recorded =
        lab.solve(
                lab.vary(problem).integrator("bdf1").step(turn / 0.9).build(),
                Optional.of(Answers.of(problem, lab, 0, 1)))
            .history("error.imag(u)");
    assertEquals(size * Math.sin(lag), recorded[recorded.length - 1], 1e-6);
  }

  /** u = (1 - t^2) sin(3x): implicit Euler ends at -dt sin(3x). */
  @Test
  void aFieldThatEndsAtZeroIsMeasuredAgainstItsUsualSize() {
    Problem problem = heat("equations=['u_t = -2*t*sin(3*x)']", "exact.u=cos(asin(t))^2*sin(3*x)");
    double usual =
        Math.sqrt(
            IntStream.rangeClosed(0, 5).mapToDouble(i -> Math.pow(1 - i * i / 25.0, 2)).sum() / 6);
    assertEquals(
        0.1 / usual,
        bySteps(problem, List.of(0.1), false, "bdf1").rungs().getFirst().endError(),
        1e-6);
  }

  @Test
  void withoutAStepTheLadderLiesAroundTheSolversOwn() {
    Problem fast =
        heat("solver={tolerance=1e-5}", "equations=['u_t = -30*u_x']", "exact.u=sin(3*(x - 30*t))");
    List<Rung> rungs = bySteps(fast, List.of(), false).rungs();
    assertTrue(rungs.get(2).endError() < 1e-5, rungs.toString());
    assertEquals(16, rungs.getFirst().value() / rungs.getLast().value(), 1e-9);
  }

  /** Only the product basis is stepped by an exponential integrator, which is exact here. */
  @Test
  void withoutABasisABoxTakesTheSolversOwn() {
    Problem box =
        heat(
            "solver={}",
            "basis={}",
            "domain={x=[0, 'pi'], y=[0, 'pi']}",
            "boundary.all=u = 0",
            "equations=['u_t = lap(u)']",
            "initial.u=sin(x)*sin(y)",
            "exact.u=exp(-2*t)*sin(x)*sin(y)");
    Rung rung = bySteps(box, List.of(0.5), false).rungs().getFirst();
    assertTrue(rung.integrator().startsWith("etd") && rung.endError() < 1e-6, rung.toString());
  }

  @Test
  void finiteVolumesAreRefusedByName() {
    Problem jump =
        heat(
            "solver={}",
            "basis={}",
            "equations=['u_t = -u_x']",
            "initial.u=if(abs(x - 3) < 1, 1, 0)");
    BadInputException fault =
        assertThrows(BadInputException.class, () -> bySteps(jump, List.of(), false));
    assertTrue(fault.getMessage().contains("finite volumes, which choose"), fault.getMessage());
  }
}
