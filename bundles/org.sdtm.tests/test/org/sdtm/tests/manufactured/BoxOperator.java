package org.sdtm.tests.manufactured;

import static org.sdtm.tests.manufactured.Draft.along;
import static org.sdtm.tests.manufactured.Draft.rate;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Kinds of equation for solutions with many waves. Most have constant coefficients. */
enum BoxOperator implements Posing {
  REACTION {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(rate(U) + " + {u}^3 - {u} - " + laplacian(draft, 1e-5, 1e-2, U));
      walls(draft, "u");
    }
  },

  ANISOTROPIC {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      double size = draft.dice.magnitude(1e-4, 1e-2);
      draft.equation(
          "%s - %s - %s*%s"
              .formatted(
                  rate(U), laplacian(draft, size, size, U), size, along("x", along("y", U))));
      draft.parts().forEach(part -> draft.condition(part, "u", U));
    }
  },

  TRANSPORT {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      StringBuilder left = new StringBuilder(rate(U));
      for (String axis : draft.axes()) {
        left.append(" + (0.1 + 0.05*%s)*%s".formatted(Profile.ripple(draft, 1), along(axis, U)));
      }
      draft.equation(left.toString());
      draft.parts().stream()
          .filter(part -> part.endsWith("min"))
          .forEach(part -> draft.condition(part, "u", U));
    }
  },

  /** Each face is hinged, sliding or clamped. */
  FOURTH_ORDER {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(
          rate(U) + " + {u}^3 + " + laplacian(draft, 1e-4, 1e-3, laplacian(draft, 1e-4, 1e-4, U)));
      for (String part : draft.parts()) {
        for (int order : draft.dice.oneOf(List.of(List.of(0, 2), List.of(1, 3), List.of(0, 1)))) {
          draft.condition(part, "u", normal(part, order, U));
        }
      }
    }
  },

  /** Cahn-Hilliard with its chemical potential as a field. */
  MIXED {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 0, profile.draw(draft));
      draft.equation(rate(U) + " - " + laplacian(draft, 1e-4, 3e-4, V));
      draft.equation("{v} - {u}^3 + 0.5*{u} + " + laplacian(draft, 1e-4, 3e-4, U));
      for (String part : draft.parts()) {
        draft.condition(part, "u", normal(part, 1, U));
        draft.condition(part, "v", normal(part, 1, V));
      }
    }
  },

  KLEIN_GORDON {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 2, profile.draw(draft));
      draft.equation(rate(rate(U)) + " + sin({u}) - " + laplacian(draft, 1e-3, 1e-1, U));
      walls(draft, "u");
    }
  },

  SCHROEDINGER {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 1, profile.draw(draft));
      double size = draft.dice.magnitude(1e-4, 1e-3);
      draft.equation(rate(U) + " - ({u}^2 + {v}^2)*{v} + " + laplacian(draft, size, size, V));
      draft.equation(rate(V) + " + ({u}^2 + {v}^2)*{u} - " + laplacian(draft, size, size, U));
      for (String part : draft.parts()) {
        int order = draft.dice.integer(0, 1);
        draft.condition(part, "u", normal(part, order, U));
        draft.condition(part, "v", normal(part, order, V));
      }
    }
  },

  /** A mass matrix with derivatives, as in Benjamin, Bona and Mahony's equation. */
  REGULARIZED {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.equation(
          "%s - %s + 0.02*(1 + {u})*%s"
              .formatted(rate(U), laplacian(draft, 1e-4, 1e-3, rate(U)), along("x", U)));
      draft.parts().forEach(part -> draft.condition(part, "u", U));
    }
  },

  VORTICITY {
    @Override
    public void pose(Draft draft, Profile profile) {
      draft.field("u", 1, profile.draw(draft));
      draft.field("v", 0, Profile.SMOOTH.draw(draft));
      draft.equation(
          "%s + 0.005*(%s*%s - %s*%s) - %s"
              .formatted(
                  rate(U),
                  along("y", V),
                  along("x", U),
                  along("x", V),
                  along("y", U),
                  laplacian(draft, 1e-4, 1e-3, U)));
      draft.equation("{u} + {v} - " + laplacian(draft, 0.1, 1, V));
      walls(draft, "u");
      walls(draft, "v");
    }
  },

  /**
   * Navier-Stokes with a source of mass. A wall gives the flow through it, and along it or its
   * shear.
   */
  FLOW {
    @Override
    public void pose(Draft draft, Profile profile) {
      List<String> velocities = List.of("u", "v", "w").subList(0, draft.axes().size());
      velocities.forEach(field -> draft.field(field, 1, profile.draw(draft)));
      draft.field(
          "p",
          0,
          "cos(2*pi*X)*" + Profile.ripple(draft, 1).replaceFirst("[\\d.]+\\*pi\\*X \\+ ", ""));
      double viscosity = draft.dice.magnitude(1e-4, 1e-2);
      StringJoiner divergence = new StringJoiner(" + ");
      for (int i = 0; i < velocities.size(); i++) {
        String own = "{" + velocities.get(i) + "}";
        StringBuilder left =
            new StringBuilder(rate(own) + " + " + along(draft.axes().get(i), "{p}"));
        for (int j = 0; j < velocities.size(); j++) {
          left.append(
              " + 0.01*{%s}*%s".formatted(velocities.get(j), along(draft.axes().get(j), own)));
        }
        draft.equation(left + " - " + laplacian(draft, viscosity, viscosity, own));
        divergence.add(along(draft.axes().get(i), own));
      }
      draft.equation(divergence.toString());
      for (String part : draft.parts()) {
        int shear = draft.dice.integer(0, 1);
        for (int i = 0; i < velocities.size(); i++) {
          draft.condition(
              part,
              velocities.get(i),
              normal(
                  part,
                  part.startsWith(draft.axes().get(i)) ? 0 : shear,
                  "{" + velocities.get(i) + "}"));
        }
      }
    }
  };

  private static final String U = "{u}";
  private static final String V = "{v}";

  /** With a random factor. */
  private static String laplacian(Draft draft, double least, double most, String field) {
    return draft.axes().stream()
        .map(axis -> along(axis, along(axis, field)))
        .collect(Collectors.joining(" + ", draft.dice.magnitude(least, most) + "*(", ")"));
  }

  private static String normal(String part, int order, String field) {
    return order == 0 ? field : along(part.substring(0, 1), normal(part, order - 1, field));
  }

  /** A value, a flux or a Robin condition with constant coefficients. */
  private static void walls(Draft draft, String field) {
    String value = "{" + field + "}";
    String flux = "L*dn(" + value + ")";
    for (String part : draft.parts()) {
      draft.condition(
          part,
          field,
          draft.dice.oneOf(
              List.of(value, flux, flux + " + " + draft.dice.magnitude(0.1, 300) + "*" + value)));
    }
  }
}
