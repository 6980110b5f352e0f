package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;

/** A set of points, as logic on the signs of atoms. */
interface Condition {
  /** The same set within a surveyed box, without the atoms that decide nothing there. */
  Condition within(Survey survey);

  /** Whether it holds, given the atoms that are negative. It must come from {@link #within}. */
  boolean holds(Predicate<Atom> negative);

  void addAtoms(Set<Atom> atoms);

  static Condition of(boolean truth) {
    return truth ? Known.TRUE : Known.FALSE;
  }

  static Condition choice(Condition test, Condition yes, Condition no) {
    if (test instanceof Known) {
      return test == Known.TRUE ? yes : no;
    }
    return yes.equals(no) ? yes : new Choice(test, yes, no);
  }

  static Condition not(Condition test) {
    return choice(test, Known.FALSE, Known.TRUE);
  }

  static Condition all(Condition... terms) {
    return new Join(Known.FALSE, List.of(terms));
  }

  static Condition any(Condition... terms) {
    return new Join(Known.TRUE, List.of(terms));
  }

  /** Everything or nothing. */
  enum Known implements Condition {
    TRUE,
    FALSE;

    @Override
    public Condition within(Survey survey) {
      return this;
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      return this == TRUE;
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {}
  }

  /** Where an atom is negative. */
  record Below(Atom atom) implements Condition {
    @Override
    public Condition within(Survey survey) {
      Sign sign = survey.sign(atom);
      return sign == Sign.MIXED ? this : of(sign.isNegative());
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      return negative.test(atom);
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {
      atoms.add(atom);
    }
  }

  /** One set where a test holds, and another elsewhere. */
  record Choice(Condition test, Condition yes, Condition no) implements Condition {
    @Override
    public Condition within(Survey survey) {
      Condition local = test.within(survey);
      return local instanceof Known
          ? choice(local, yes, no).within(survey)
          : choice(local, yes.within(survey), no.within(survey));
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      return (test.holds(negative) ? yes : no).holds(negative);
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {
      List.of(test, yes, no).forEach(each -> each.addAtoms(atoms));
    }
  }

  /**
   * A union or an intersection.
   *
   * @param decisive the value of one term that settles it: true for a union
   */
  record Join(Known decisive, List<Condition> terms) implements Condition {
    @Override
    public Condition within(Survey survey) {
      List<Condition> open = new ArrayList<>();
      for (Condition term : terms) {
        Condition local = term.within(survey);
        if (local == decisive) {
          return decisive;
        }
        if (!(local instanceof Known)) {
          open.add(local);
        }
      }
      return open.isEmpty()
          ? not(decisive)
          : open.size() == 1 ? open.getFirst() : new Join(decisive, open);
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      boolean union = decisive == Known.TRUE;
      return terms.stream().anyMatch(term -> term.holds(negative) == union) == union;
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {
      terms.forEach(term -> term.addAtoms(atoms));
    }
  }

  /** Worked out when a box first needs it, as n switches in a formula make up to 2^n branches. */
  final class Deferred implements Condition {
    private final Supplier<Condition> source;
    private volatile @Nullable Condition known;

    Deferred(Supplier<Condition> source) {
      this.source = source;
    }

    @Override
    public Condition within(Survey survey) {
      if (!survey.mayBranch()) {
        return this;
      }
      Condition condition = known;
      if (condition == null) {
        condition = source.get();
        known = condition;
      }
      return condition.within(survey);
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      throw new IllegalStateException("a crowded box must be split");
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {}
  }
}
