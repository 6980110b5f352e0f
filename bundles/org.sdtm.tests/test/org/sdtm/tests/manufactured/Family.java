package org.sdtm.tests.manufactured;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kinds of domain, each with the equations and tolerances that it is tried with. */
enum Family {
  LINE(44, 9, List.of(Operator.values())) {
    @Override
    void layOut(Draft draft, Posing operator) {
      boolean radial = operator == Operator.RADIAL;
      draft.axis("x", 1, radial ? 0 : offset(draft.dice));
      if (!radial && draft.dice.chance(0.25)) {
        draft.wrap("x");
      }
    }
  },

  BOX(
      8,
      6,
      List.of(
          Operator.DIFFUSION,
          Operator.ADVECTION_REACTION_DIFFUSION,
          Operator.NONLINEAR_DIFFUSION,
          Operator.WAVE,
          Operator.COUPLED,
          Operator.CONSTRAINT)) {
    @Override
    void layOut(Draft draft, Posing operator) {
      layOutBox(draft, 0.25, "x", "y");
    }
  },

  SHAPE(
      18,
      5,
      List.of(
          Operator.DIFFUSION,
          Operator.ADVECTION_REACTION_DIFFUSION,
          Operator.NONLINEAR_DIFFUSION,
          Operator.WAVE,
          Operator.CONSTRAINT)) {
    @Override
    void layOut(Draft draft, Posing operator) {
      for (String axis : List.of("x", "y")) {
        draft.axis(axis, draft.dice.magnitude(0.5, 2), offset(draft.dice));
      }
      draft.dice.oneOf(List.of(Outline.values())).cut(draft);
    }
  },

  RIPPLED_BOX(
      26,
      6,
      Stream.<Posing>concat(
              Stream.of(BoxOperator.values()),
              Stream.of(
                  Operator.ADVECTION_REACTION_DIFFUSION,
                  Operator.NONLINEAR_DIFFUSION,
                  Operator.COUPLED))
          .toList()) {
    @Override
    void layOut(Draft draft, Posing operator) {
      layOutBox(draft, 0.4, "x", "y");
    }

    @Override
    List<Profile> profiles() {
      return List.of(Profile.RIPPLES);
    }
  },

  RIPPLED_BLOCK(
      4,
      4,
      List.of(
          BoxOperator.REACTION, BoxOperator.KLEIN_GORDON, BoxOperator.MIXED, BoxOperator.FLOW)) {
    @Override
    void layOut(Draft draft, Posing operator) {
      layOutBox(draft, 0.5, "x", "y", "z");
    }

    @Override
    List<Profile> profiles() {
      return List.of(Profile.RIPPLES);
    }
  },

  JUNCTION(24, 6, List.of(Junction.values())) {
    @Override
    void layOut(Draft draft, Posing operator) {
      layOutEvenly(draft, "x", "y");
      if (operator == Junction.MATERIALS) {
        draft.dice.oneOf(List.of(Outline.values())).cut(draft);
      }
    }

    @Override
    List<Profile> profiles() {
      return List.of(Profile.SMOOTH, Profile.FRONT, Profile.SMOOTH);
    }
  },

  SOLID(8, 4, List.of(Junction.values())) {
    @Override
    void layOut(Draft draft, Posing operator) {
      layOutEvenly(draft, "x", "y", "z");
      if (operator == Junction.MATERIALS) {
        draft.cut(
            "wall",
            draft.dice.oneOf(
                List.of(
                    "(X - 0.5)^2 + (Y - 0.5)^2 + (Z - 0.5)^2 <= 0.23",
                    "(X - 0.3 - 0.2*Y)^2 + (Z - 0.4)^2 >= 0.03",
                    "X + 0.7*Y + 0.5*Z <= 1.5")));
      }
    }

    @Override
    List<Profile> profiles() {
      return List.of(Profile.GENTLE);
    }
  };

  /** The text of a problem file whose {@code [exact]} table is its solution. */
  record Case(String name, String text) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final int FEWEST_DIGITS = 4;

  private final int size;
  private final int mostDigits;
  private final List<Posing> operators;

  Family(int size, int mostDigits, List<Posing> operators) {
    this.size = size;
    this.mostDigits = mostDigits;
    this.operators = operators;
  }

  /** Gives a draft its axes and cuts. */
  abstract void layOut(Draft draft, Posing operator);

  List<Profile> profiles() {
    return List.of(Profile.SMOOTH, Profile.FRONT, Profile.PULSE, Profile.LAYER);
  }

  List<Case> cases() {
    return IntStream.range(0, size).mapToObj(this::generate).toList();
  }

  /** Any number gives a problem, always the same. Operators and profiles take turns. */
  Case generate(int number) {
    Draft draft = new Draft(new Dice(31L * name().hashCode() + number));
    int turn = number % operators.size();
    Posing operator = operators.get(turn);
    Profile profile = profiles().get((turn + number / operators.size()) % profiles().size());
    double tolerance = Double.parseDouble("1e-" + draft.dice.integer(FEWEST_DIGITS, mostDigits));
    layOut(draft, operator);
    operator.pose(draft, profile);
    String name =
        (this + "-" + number + "-" + operator + "-" + profile)
            .toLowerCase(Locale.ROOT)
            .replace('_', '-');
    return new Case(name, draft.text(name, tolerance));
  }

  private static void layOutBox(Draft draft, double periodicShare, String... axes) {
    for (String axis : axes) {
      draft.axis(axis, draft.dice.magnitude(0.3, 3), offset(draft.dice));
      if (draft.dice.chance(periodicShare)) {
        draft.wrap(axis);
      }
    }
  }

  /** With one length on every axis, so that angles keep. Two in five are steady. */
  private static void layOutEvenly(Draft draft, String... axes) {
    Stream.of(axes).forEach(axis -> draft.axis(axis, 1, offset(draft.dice)));
    if (draft.dice.chance(0.4)) {
      draft.makeSteady();
    }
  }

  private static double offset(Dice dice) {
    return dice.oneOf(List.of(0.0, -0.5, dice.between(-3, 3), dice.magnitude(10, 1000)));
  }
}
