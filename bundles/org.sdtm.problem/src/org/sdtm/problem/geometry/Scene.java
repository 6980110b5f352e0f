package org.sdtm.problem.geometry;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The domain's cuts and regions, as far as they matter in a box.
 *
 * @param inner the cuts and then the regions
 * @param outer for a face, the same just beyond it; otherwise empty
 */
record Scene(List<Condition> inner, List<Condition> outer, int cuts) {
  /**
   * What holds where the atoms have certain signs.
   *
   * @param removers the cuts that do not hold
   */
  record State(Material material, List<Integer> removers) {
    boolean isInside() {
      return removers.isEmpty();
    }
  }

  /** The face of a box that a flat box lies in. */
  record Facing(int axis, boolean upper) {}

  Scene within(Survey survey) {
    return new Scene(within(inner, survey), List.of(), cuts);
  }

  Scene within(Survey survey, Facing facing) {
    survey.lookFrom(facing.axis, !facing.upper);
    List<Condition> before = within(inner, survey);
    survey.lookFrom(facing.axis, facing.upper);
    return new Scene(before, within(outer.isEmpty() ? inner : outer, survey), cuts);
  }

  private static List<Condition> within(List<Condition> conditions, Survey survey) {
    return conditions.stream().map(each -> each.within(survey)).toList();
  }

  /** Whether a cut removes the whole box. */
  boolean isEmpty() {
    return inner.subList(0, cuts).contains(Condition.Known.FALSE);
  }

  Set<Atom> atoms() {
    Set<Atom> atoms = new LinkedHashSet<>();
    inner.forEach(each -> each.addAtoms(atoms));
    outer.forEach(each -> each.addAtoms(atoms));
    return atoms;
  }

  State state(boolean beyond, Predicate<Atom> negative) {
    List<Condition> conditions = beyond ? outer : inner;
    return new State(
        new Material(
            IntStream.range(0, conditions.size() - cuts)
                .filter(region -> conditions.get(cuts + region).holds(negative))
                .boxed()
                .toList()),
        IntStream.range(0, cuts)
            .filter(cut -> !conditions.get(cut).holds(negative))
            .boxed()
            .toList());
  }
}
