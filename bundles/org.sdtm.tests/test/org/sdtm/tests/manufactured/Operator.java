package org.sdtm.tests.manufactured;

import static org.sdtm.tests.manufactured.Draft.along;
import static org.sdtm.tests.manufactured.Draft.alongX;
import static org.sdtm.tests.manufactured.Draft.rate;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Kinds of equation, with random coefficients and conditions. Signs are such that each has an
 * energy or a maximum principle, so that errors grow by a small factor at most.
 */
enum Operator implements Posing {
  DIFFUSION {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(varying(draft, 1, 1) + "*" + rate(U) + diffusion(draft, U, "1"));
      walls(draft, "u");
    }
  },

  ADVECTION_REACTION_DIFFUSION {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      String reaction =
          draft.dice.oneOf(List.of(" + {u}^3 - {u}", " + sin({u})", " + 100*{u}", " + 5*exp({u})"));
      draft.equation(rate(U) + advection(draft) + reaction + diffusion(draft, U, "1"));
      walls(draft, "u");
    }
  },

  NONLINEAR_DIFFUSION {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      String factor = draft.dice.oneOf(List.of("(1 + {u}^2)", "exp({u})", "1/(2 + sin({u}))"));
      draft.equation(rate(U) + diffusion(draft, U, factor));
      walls(draft, "u");
    }
  },

  /** First order: a value flows in at one end and leaves freely at the other. */
  TRANSPORT {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      boolean rightward = draft.dice.chance(0.5);
      draft.equation(
          "%s %s %s*%s + 0.5*{u}"
              .formatted(rate(U), rightward ? "+" : "-", varying(draft, 0.2, 1), alongX(1, U)));
      if (!draft.isPeriodic("x")) {
        draft.condition(rightward ? "x_min" : "x_max", "u", U);
      }
    }
  },

  BURGERS {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(rate(U) + " + 0.5*{u}*" + alongX(1, U) + diffusion(draft, U, "1"));
      draft.parts().forEach(part -> draft.condition(part, "u", U));
    }
  },

  /** Short waves of u_t + u_xxx go left, so the right end takes two conditions. */
  THIRD_ORDER {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(
          "%s%s + %s*%s"
              .formatted(
                  rate(U), advection(draft), draft.dice.magnitude(1e-4, 1e-2), alongX(3, U)));
      draft.parts().forEach(part -> draft.condition(part, "u", U));
      if (!draft.isPeriodic("x")) {
        draft.condition("x_max", "u", alongX(1, U));
      }
    }
  },

  FOURTH_ORDER {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(rate(U) + " + {u}^3" + bending(draft));
      supports(draft);
    }
  },

  WAVE {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 2, profile.draw(draft));
      String extra = draft.dice.oneOf(List.of("", " + " + rate(U), " + sin({u})"));
      draft.equation(rate(rate(U)) + extra + divergence(draft, varying(draft, 0.1, 2), U));
      walls(draft, "u");
    }
  },

  BEAM {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 2, profile.draw(draft));
      draft.equation(rate(rate(U)) + " + 0.3*" + rate(U) + bending(draft));
      supports(draft);
    }
  },

  /** Two species of unrelated sizes that turn into each other. */
  COUPLED {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 1, Profile.SMOOTH.draw(draft));
      double exchange = draft.dice.magnitude(1, 10);
      draft.equation(
          "%s + %s*{v} + {u}*{v}^2%s".formatted(rate(U), exchange, diffusion(draft, U, "1")));
      draft.equation("%s - %s*{u}%s".formatted(rate(V), exchange, diffusion(draft, V, "1")));
      walls(draft, "u");
      walls(draft, "v");
    }
  },

  /** A first-order system with one characteristic entering at each end. */
  ACOUSTIC {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 1, profile.draw(draft));
      draft.equation(rate(U) + " + " + varying(draft, 0.3, 1) + "*" + alongX(1, V));
      draft.equation(rate(V) + " + " + varying(draft, 0.3, 1) + "*" + alongX(1, U));
      for (String part : draft.parts()) {
        String incoming = part.equals("x_min") ? "{u} + {v}" : "{u} - {v}";
        draft.condition(part, "u", draft.dice.oneOf(List.of(U, V, incoming)));
      }
    }
  },

  /** The field v has no time derivative: it follows u through an elliptic equation. */
  CONSTRAINT {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 0, Profile.SMOOTH.draw(draft));
      draft.equation(rate(U) + " + {v}" + diffusion(draft, U, "1"));
      draft.equation("{v} - {u}" + divergence(draft, "" + draft.dice.magnitude(0.01, 1), V));
      walls(draft, "u");
      walls(draft, "v");
    }
  },

  /** A cylinder or a ball with its centre at X = 0, where the solution is even. */
  RADIAL {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft).replace("X", "(X^2)"));
      draft.equation(
          "%s - %s*(%s + %d/X*%s)"
              .formatted(
                  rate(U),
                  draft.dice.magnitude(0.01, 1),
                  alongX(2, U),
                  draft.dice.integer(1, 2),
                  alongX(1, U)));
      draft.condition("x_min", "u", alongX(1, U));
      wall(draft, "x_max", "u");
    }
  };

  private static final String U = "{u}";
  private static final String V = "{v}";

  /** A positive coefficient, which most often depends on place and time. */
  private static String varying(Draft draft, double least, double most) {
    double size = draft.dice.magnitude(least, most);
    return draft.dice.chance(0.3)
        ? "" + size
        : "%s*(1 + 0.4*%s)".formatted(size, Profile.ripple(draft, 1));
  }

  private static String diffusion(Draft draft, String field, String factor) {
    return divergence(draft, varying(draft, 0.003, 1) + "*" + factor, field);
  }

  /** The term - div(coefficient grad field). */
  private static String divergence(Draft draft, String coefficient, String field) {
    return draft.axes().stream()
        .map(axis -> " - " + along(axis, coefficient + "*" + along(axis, field)))
        .collect(Collectors.joining());
  }

  private static String advection(Draft draft) {
    return draft.axes().stream()
        .map(
            axis ->
                " + (%s + 0.2*%s)*%s"
                    .formatted(draft.dice.between(-1, 1), Profile.ripple(draft, 1), along(axis, U)))
        .collect(Collectors.joining());
  }

  private static String bending(Draft draft) {
    return " + " + alongX(2, varying(draft, 1e-5, 1e-2) + "*" + alongX(2, U));
  }

  private static void walls(Draft draft, String field) {
    draft.parts().forEach(part -> wall(draft, part, field));
  }

  /** A value, a flux, a Robin condition or a nonlinear one. */
  private static void wall(Draft draft, String part, String field) {
    String value = "{" + field + "}";
    String flux = "L*dn(" + value + ")";
    String robin =
        "%s + %s*(2 + sin(3*T))*%s".formatted(flux, draft.dice.magnitude(0.1, 30), value);
    String nonlinear = "%s + %s + %s^3".formatted(flux, value, value);
    draft.condition(part, field, draft.dice.oneOf(List.of(value, flux, robin, nonlinear)));
  }

  /** Each end is clamped, hinged, sliding or free: the orders of its two conditions. */
  private static void supports(Draft draft) {
    for (String part : draft.parts()) {
      for (int order :
          draft.dice.oneOf(List.of(List.of(0, 1), List.of(0, 2), List.of(1, 3), List.of(2, 3)))) {
        draft.condition(part, "u", order == 0 ? U : alongX(order, U));
      }
    }
  }
}
