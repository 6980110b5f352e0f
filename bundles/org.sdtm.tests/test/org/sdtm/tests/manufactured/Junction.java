package org.sdtm.tests.manufactured;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Diffusion whose solution has a kink between two materials, or an infinite gradient at an inner
 * corner.
 */
enum Junction implements Posing {
  /** With a level f, the solution g f / k has the continuous flux g grad(f) where f is zero. */
  MATERIALS {
    @Override
    public void pose(Draft draft, Profile profile) {
      Dice dice = draft.dice;
      String sphere =
          draft.axes().stream()
              .map(axis -> "(%s - %s)^2".formatted(Draft.unit(axis), dice.between(0.35, 0.65)))
              .collect(Collectors.joining(" + "));
      String layer =
          "Y - %s + %s*%s"
              .formatted(
                  dice.between(0.45, 0.65),
                  dice.between(0.03, 0.15),
                  draft.isPeriodic("x") ? "sin(2*pi*X)" : "sin(4*X)");
      draft.parameter(
          "level",
          draft.isPeriodic("x") || dice.chance(0.4)
              ? layer
              : sphere + " - %s^2".formatted(dice.between(0.15, 0.4)));
      draft.parameter("k1", "" + dice.magnitude(0.03, 1));
      draft.parameter("k2", "k1*" + dice.magnitude(1e-3, 1e3));
      draft.parameter("k", "if(level < 0, k1, k2)");
      draft.parameter("g", "min(k1, k2)*level*(%s)".formatted(profile.draw(draft)));
      draft.parameter("base", "0.2*cos(2*T)");
      draft.field("u", draft.isSteady() ? 0 : 1, "base + g/k");
      String capacity = "if(level < 0, 1, %s)".formatted(dice.magnitude(0.1, 10));
      draft.equation(
          rate(draft, capacity, "{u}") + divergence(draft, "k", "{u}"),
          rate(draft, capacity, "Wu") + divergence(draft, "1", "g"));
      draft.parts().forEach(part -> draft.condition(part, "u", "{u}"));
    }
  },

  /**
   * A wedge of any opening and direction is cut away, and the solution holds its first harmonic.
   */
  CORNER {
    @Override
    public void pose(Draft draft, Profile profile) {
      Dice dice = draft.dice;
      double turn = dice.between(0, 6.28);
      draft.parameter("p", "X - " + dice.between(0.35, 0.65));
      draft.parameter("q", "Y - " + dice.between(0.35, 0.65));
      draft.parameter("a", "p*cos(%1$s) + q*sin(%1$s)".formatted(turn));
      draft.parameter("b", "q*cos(%1$s) - p*sin(%1$s)".formatted(turn));
      draft.parameter("half", "" + dice.magnitude(0.01, 1.2));
      draft.parameter("m", "pi/(2*pi - 2*half)");
      draft.cut("notch", "a*tan(half) + b >= 0 or a*tan(half) - b >= 0");
      boolean insulated = dice.chance(0.5);
      draft.parameter("g", profile.draw(draft));
      draft.field(
          "u",
          draft.isSteady() ? 0 : 1,
          "0.3*g + (1 + T)*hypot(a, b)^m*%s(m*atan2(b, a))".formatted(insulated ? "sin" : "cos"));
      String reaction = dice.oneOf(List.of("", " + {u}^3"));
      draft.equation(
          rate(draft, "1", "{u}") + reaction + divergence(draft, "1", "{u}"),
          rate(draft, "1", "Wu") + reaction.replace("{u}", "Wu") + divergence(draft, "0.3", "g"));
      draft
          .parts()
          .forEach(
              part ->
                  draft.condition(
                      part, "u", insulated && part.equals("notch") ? "L*dn({u})" : "{u}"));
    }
  };

  private static String rate(Draft draft, String capacity, String field) {
    return draft.isSteady() ? "0" : capacity + "*" + Draft.rate(field);
  }

  private static String divergence(Draft draft, String conductivity, String field) {
    return draft.axes().stream()
        .map(axis -> " - " + Draft.along(axis, conductivity + "*" + Draft.along(axis, field)))
        .collect(Collectors.joining());
  }
}
