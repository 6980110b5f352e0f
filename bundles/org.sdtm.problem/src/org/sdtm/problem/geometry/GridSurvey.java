package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Sorts the cells of a grid into blocks of one material and boxes that surfaces cross. A cell is
 * subdivided where many surfaces pass or one bends sharply, as at a hole that fits inside it.
 */
final class GridSurvey {
  /** The cosine of 25 degrees: a circle gets at least some fifteen chords. */
  private static final double BEND = 0.9;

  /** Cutting by every atom costs a power of their number. Each halving allows two more. */
  private static final int FEW_ATOMS = 6;

  /** The cells from one to another, all in one material. */
  record Block(int first, int last, Material material) {}

  /** A cell or a part of one, with what matters in it. */
  record Leaf(Box box, double[] offset, Scene scene) {}

  final List<Block> blocks = new ArrayList<>();
  final List<Leaf> leaves = new ArrayList<>();

  /** The cells that are one leaf, which surfaces cross. */
  final BitSet crossed = new BitSet();

  private final Lattice lattice;
  private final int mostDepth;
  private final Runnable checkCancelled;
  private long splitsLeft;
  private boolean bent;

  /** A cell is halved at most to this depth for a bend, and all cells that many times in all. */
  GridSurvey(Lattice lattice, Scene scene, int mostDepth, long splits, Runnable checkCancelled) {
    this.lattice = lattice;
    this.mostDepth = mostDepth;
    this.checkCancelled = checkCancelled;
    splitsLeft = splits;
    sort(0, lattice.lastCell(), scene);
  }

  /** Whether the splits ran out, so that the survey is not complete. */
  boolean isExhausted() {
    return splitsLeft < 0;
  }

  /** Whether a sharp bend is left. */
  boolean isBent() {
    return bent;
  }

  private void sort(int first, int last, Scene around) {
    double[] offset = lattice.offset(first);
    Scene scene = around;
    if (Arrays.equals(offset, lattice.offset(last))) {
      Box box = lattice.box(first, last);
      Survey survey = survey(box, offset, FEW_ATOMS);
      scene = around.within(survey);
      if (scene.isEmpty() || isExhausted()) {
        return;
      }
      if (scene.inner().stream().allMatch(Condition.Known.class::isInstance)) {
        blocks.add(new Block(first, last, scene.state(false, _ -> false).material()));
        return;
      }
      if (first == last) {
        crossed.set(first, !divide(new Leaf(box, offset, scene), survey, 0));
        return;
      }
    }
    int axis = lattice.free[0];
    for (int other : lattice.free) {
      axis = span(first, last, other) > span(first, last, axis) ? other : axis;
    }
    int span = span(first, last, axis);
    sort(first, last - (span - span / 2) * lattice.stride(axis), scene);
    sort(first + (span / 2 + 1) * lattice.stride(axis), last, scene);
  }

  private int span(int first, int last, int axis) {
    return lattice.index(last, axis) - lattice.index(first, axis);
  }

  private static Survey survey(Box box, double[] offset, int mostAtoms) {
    Box home = new Box(Lattice.moved(box.low(), -1, offset), Lattice.moved(box.high(), -1, offset));
    return new Survey(home, mostAtoms, new FaceSigns(home));
  }

  /** Keeps a leaf or its parts, and says whether it was divided. */
  private boolean divide(Leaf leaf, Survey survey, int depth) {
    checkCancelled.run();
    Set<Atom> atoms = leaf.scene.atoms();
    if (survey.crowdedAxes(atoms).isEmpty()) {
      boolean bends = atoms.stream().anyMatch(atom -> bends(atom, survey.box()));
      if (!bends || depth >= mostDepth) {
        bent |= bends;
        leaves.add(leaf);
        return false;
      }
      splitsLeft--;
    }
    double[] centre = leaf.box.centre();
    for (int steps = 0; steps < 1 << lattice.free.length && !isExhausted(); steps++) {
      double[] corner = lattice.corner(leaf.box, steps);
      Box part = leaf.box;
      for (int axis : lattice.free) {
        part =
            part.with(
                axis, Math.min(corner[axis], centre[axis]), Math.max(corner[axis], centre[axis]));
      }
      Survey within = survey(part, leaf.offset, FEW_ATOMS + 2 * (depth + 1));
      Scene scene = leaf.scene.within(within);
      if (!scene.isEmpty()) {
        divide(new Leaf(part, leaf.offset, scene), within, depth + 1);
      }
    }
    return true;
  }

  /** Whether the normal at a corner is far from that at the centre, with the box as a cube. */
  private boolean bends(Atom atom, Box box) {
    if (atom.body() instanceof Plane) {
      return false;
    }
    double[] middle = normal(atom, box.centre(), box);
    for (int steps = 0; steps < 1 << lattice.free.length; steps++) {
      double[] corner = normal(atom, lattice.corner(box, steps), box);
      if (Lattice.dot(corner, middle)
          <= BEND * Math.sqrt(Lattice.dot(corner, corner) * Lattice.dot(middle, middle))) {
        return true;
      }
    }
    return false;
  }

  private static double[] normal(Atom atom, double[] point, Box box) {
    double[] gradient = atom.at(point).gradient();
    Arrays.setAll(gradient, axis -> gradient[axis] * box.width(axis));
    return gradient;
  }
}
