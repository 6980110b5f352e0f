package org.sdtm.core.internal.posed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class GrowthTest {
  @Test
  void acceptsGrowthThatIsBounded() {
    for (String equation :
        List.of(
            "u_t + u*u_x + u_xx + u_xxxx = 0",
            "u_t = lap(u^3 - u - 1e-12*lap(u))",
            "u_t = 1e-9*u_xx + 1e9*u",
            "u_t + u*u_x + u_xxx = 0",
            "u_t + u_xxx = 0.1*u_xx",
            "u_t + d(lap(u^2), x) = 0",
            "u_t = -u_xx + u_xxt",
            "u_t = -d(u^3*(u_xxx + u_x), x)",
            "u_t = u_xxxxxx + u_xxxx",
            "u_t = cos(pi*t/2)*u_xx",
            "u_tt = u_xx + 5*u_x + u_t",
            "u_tt = -u_xx - u_xxxx",
            "u_tt = -lap((2 + sin(2*pi*x))*u_xx)",
            "u_tt = d(max(0, sin(2*pi*x))*u_x, x)")) {
      Draft.of(equation).from("u", "max(0, sin(2*pi*x))").periodic().passes();
    }
  }

  @Test
  void acceptsSoundSystems() {
    for (String equations :
        List.of(
            "u_t = -v_xx - (u^2 + v^2)*v; v_t = u_xx + (u^2 + v^2)*u",
            "u_t = -d((2 + sin(2*pi*x))*v_x, x); v_t = d((2 + sin(2*pi*x))*u_x, x)",
            "u_t = u_xx - 3*v_xx; v_t = v_xx + 3*u_xx",
            "u_t = v_xx; v = u^3 - u - 1e-4*u_xx",
            "u_t = u_xx - d(u*v_x, x); v_xx - v + u = 0",
            "u_t = v*u_xx; v = 1 + u^2",
            "u_t + 0.3*u_x = v_x; v_t + 0.3*v_x = 0")) {
      new Draft("u; v", equations).from("u", "1 + x").periodic().passes();
    }
  }

  @Test
  void aMultipleSpeedIsNotTakenForAComplexOne() {
    String chain =
        "a_t + 0.3*a_x = b_x; b_t + 0.3*b_x = c_x; c_t + 0.3*c_x = e_x; e_t + 0.3*e_x = 0";
    new Draft("a; b; c; e", chain).on("x_min", "a = 0; b = 0; c = 0; e = 0").passes();
    new Draft("a; b; c; e", chain).on("x_min", "a = 0; b = 0; c = 0").isRefused("take 4");
  }

  @Test
  void refusesBackwardDiffusion() {
    Draft.of("u_t = -u_xx").all("u = 0").isRefused("ill-posed", "diffusion runs backward");
    Draft.of("1e9*u_t + 1e9*u_x + 1e-9*u_xx = 0").periodic().isRefused("runs backward");
    Draft.of("u_t + u*u_x + u_xxx + 0.01*u_xx = 0").periodic().isRefused("runs backward");
    Draft.of("u_t + 0.02*x^2*u_xx + x*u_x = u")
        .all("u = 0")
        .isRefused("time.end before time.start");
    Draft.of("u_t = u_xx - 1e-6*u_yy").plane().periodic().isRefused("along y");
  }

  @Test
  void saysWhereAndWhenDiffusionTurns() {
    Draft.of("u_t = (0.99 - x)*u_xx").periodic().isRefused("at x = 0.99", "t = 0");
    Draft.of("u_t = (0.5 - t)*u_xx").periodic().isRefused("at t = 0.5");
    Draft.of("u_t = d(u_x/(1 + u_x^2), x)").from("u", "sin(2*pi*x)").periodic().isRefused("at x");
    Draft.of("u_t = d(u_x/(1 + u_x^2), x)").from("u", "sin(2*pi*x)/7").periodic().passes();
  }

  @Test
  void findsANarrowConeOfBackwardDirections() {
    Draft.of("u_t = u_xx + 2.001e-3*u_xy + 1e-6*u_yy").plane().periodic().isRefused("oblique");
    Draft.of("u_t = u_xx + 1.999e-3*u_xy + 1e-6*u_yy").plane().periodic().passes();
    Draft.of("u_t = u_xx + 2*u_xy + u_yy").plane().periodic().passes();
  }

  @Test
  void refusesOtherUnboundedGrowth() {
    Draft.of("u_t = u_xx + u_xxxx").periodic().isRefused("fourth derivative");
    Draft.of("u_tt = -u_xx").periodic().isRefused("wave speed is negative");
    Draft.of("u_tt = u_xxxx").periodic().isRefused("ill-posed");
    Draft.of("u_tt = u_x").periodic().isRefused("ill-posed");
    new Draft("u; v", "u_t = v_x; v_t = -u_x").periodic().isRefused("speeds are complex");
    new Draft("u; v", "u_t = v_xx; v_t = u_xx").periodic().isRefused("ill-posed");
    new Draft("u; v", "u_t = v_xx; v = u^3 - u + u_xx").periodic().isRefused("fourth derivative");
    new Draft("u; v; w", "u_t + u_x = v_x; v_t + v_x = w_x - 2*u_x; w_t + w_x = v_x")
        .periodic()
        .isRefused("speeds are complex");
  }

  @Test
  void pointsAtTheEquationWithTheWrongSign() {
    Draft pair = new Draft("u; v", "u_t = u_xx + v_x; v_t = -v_xx + u_x").periodic();
    assertEquals(pair.problem().equations().get(1).location(), pair.isRefused().location());
  }

  @Test
  void refusesEquationsThatRepeatEachOther() {
    new Draft("u; v", "u_t + v = u_xx; 2*u_t + 2*v = 2*u_xx").periodic().isRefused("given twice");
  }

  @Test
  void diagnosesDiffusionThatHasTurned() {
    Draft draft = Draft.of("u_t = d((1 - u)*u_x, x) + 5").periodic();
    draft.passes();
    String cause = draft.diagnosisAt(0.25, Draft.of("u_t = 0").from("u", "1.01*x")).orElseThrow();
    assertTrue(cause.contains("x = 0.99") && cause.contains("t = 0.25"), cause);
    assertTrue(cause.contains("diffusion runs backward"), cause);
    assertEquals(Optional.empty(), draft.diagnosisAt(0.1, Draft.of("u_t = 0").from("u", "x/2")));
  }

  @Test
  void diagnosesAShockOnlyWhereOneCanFormAndHas() {
    Draft steep = Draft.of("u_t = 0").from("u", "-tanh(100*(x - 0.305))");
    Function<String, Draft> draft = text -> Draft.of(text).from("u", "sin(2*pi*x)").periodic();
    Draft inviscid = draft.apply("u_t + d(u^2/2, x) = 0");
    String cause = inviscid.diagnosisAt(0.2, steep).orElseThrow();
    assertTrue(cause.contains("shock") && cause.contains("x = 0.30"), cause);
    assertEquals(Optional.empty(), inviscid.diagnosisAt(0, inviscid));
    assertEquals(Optional.empty(), draft.apply("u_t + u*u_x = 1e-5*u_xx").diagnosisAt(0.2, steep));
    assertEquals(Optional.empty(), draft.apply("u_t + u_x = u^2").diagnosisAt(0.2, steep));
  }

  @Test
  void diagnosesAnOutflowThatHasBecomeAnInflow() {
    Draft draft = Draft.of("u_t + u*u_x = -3").from("u", "1 + x").on("x_min", "u = 1");
    String cause = draft.diagnosisAt(0.9, Draft.of("u_t = 0").from("u", "1 - 2*x")).orElseThrow();
    assertTrue(cause.startsWith("at t = 0.9, missing boundary condition on x_max"), cause);
  }
}
