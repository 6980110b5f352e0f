package org.sdtm.tests.manufactured;

import java.util.ArrayList;
import java.util.List;

/** Kinds of solution, of size one. In two axes the features are wider, as their cost is squared. */
enum Profile {
  SMOOTH {
    @Override
    String draw(Draft draft) {
      return "%s + 0.6*%s + 0.3*%s"
          .formatted(draft.dice.between(-0.5, 0.5), ripple(draft, 1), ripple(draft, 2));
    }
  },

  /** Under one period along each axis, for shapes in 3D. */
  GENTLE {
    @Override
    String draw(Draft draft) {
      return "1 + 0.3*" + ripple(draft, 1);
    }
  },

  /** A step that travels, off centre; on a ring, a pair of them. */
  FRONT {
    @Override
    String draw(Draft draft) {
      double width = width(draft, 0.006, 0.05);
      String distance = distance(draft, "x", 2);
      if (draft.axes().size() > 1) {
        distance += " + 0.1*" + ripple(draft, 1);
      }
      return "%s + 0.7*tanh((%s)/%s)".formatted(draft.dice.between(-0.3, 0.7), distance, width);
    }
  },

  /** A narrow travelling bump, alone or on a weak background. */
  PULSE {
    @Override
    String draw(Draft draft) {
      List<String> squares = new ArrayList<>();
      draft.axes().forEach(axis -> squares.add("(%s)^2".formatted(distance(draft, axis, 1))));
      String bump =
          "exp(-(%s)/%s^2)".formatted(String.join(" + ", squares), 2 * width(draft, 0.004, 0.04));
      return draft.dice.chance(0.5) ? bump : bump + " + 0.1*" + ripple(draft, 1);
    }
  },

  /** A layer of changing height at one end of x; on a ring, a standing spike. */
  LAYER {
    @Override
    String draw(Draft draft) {
      String depth =
          draft.isPeriodic("x") ? "sin(pi*X)^2" : draft.dice.oneOf(List.of("X", "(1 - X)"));
      return "sin(%s*T + %s)*exp(-%s/%s) + 0.4*%s"
          .formatted(
              draft.dice.between(1, 5),
              draft.dice.between(0, 1),
              depth,
              width(draft, 0.002, 0.03),
              ripple(draft, 1));
    }
  },

  /** 10 to 40 waves on each axis, or 10 to 12 in 3D, whose phase a slow wave bends. */
  RIPPLES {
    @Override
    String draw(Draft draft) {
      Dice dice = draft.dice;
      StringBuilder product = new StringBuilder();
      for (String axis : draft.axes()) {
        product.append(
            "sin(%d*pi*%s + %s*T + %s)*"
                .formatted(
                    2 * dice.integer(10, draft.axes().size() == 2 ? 40 : 12),
                    Draft.unit(axis),
                    dice.between(-3, 3),
                    product.isEmpty() ? "0.5*" + ripple(draft, 1) : dice.between(0, 6)));
      }
      return product + "0.7 + 0.3*" + ripple(draft, 1);
    }
  };

  /** A formula in the unit coordinates and time that fits the periodic axes. */
  abstract String draw(Draft draft);

  /** A travelling sine with up to so many periods along each axis. */
  static String ripple(Draft draft, int periods) {
    Dice dice = draft.dice;
    StringBuilder phase = new StringBuilder();
    for (String axis : draft.axes()) {
      double count = draft.isPeriodic(axis) ? dice.integer(1, periods) : dice.between(0.3, periods);
      phase.append("%s*pi*%s + ".formatted(2 * count, Draft.unit(axis)));
    }
    return "sin(%s%s*T + %s)".formatted(phase, dice.between(-6, 6), dice.between(0, 6));
  }

  private static double width(Draft draft, double least, double most) {
    return draft.axes().size() == 1
        ? draft.dice.magnitude(least, most)
        : draft.dice.between(0.1, 0.2);
  }

  /** The distance from a moving point; on a ring, a sine that has the given number of zeros. */
  private static String distance(Draft draft, String axis, int zeros) {
    String gap =
        "%s - %s - %s*T"
            .formatted(
                Draft.unit(axis), draft.dice.between(0.15, 0.85), draft.dice.between(-0.4, 0.4));
    return draft.isPeriodic(axis) ? "sin(%d*pi*(%s))/(%d*pi)".formatted(zeros, gap, zeros) : gap;
  }
}
