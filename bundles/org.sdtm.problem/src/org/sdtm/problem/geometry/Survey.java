package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds the signs of atoms over one box, and notes whether too many of them pass through it. */
final class Survey {
  /** As a share of the domain, how far off a face its two sides are told apart. */
  static final double MARGIN = 1e-9;

  /** Most branches that a box looks into turn out to be settled, so it may try many for an atom. */
  private static final int BRANCHES_PER_ATOM = 64;

  private final Box box;
  private final int mostAtoms;
  private final FaceSigns faces;
  private final Map<Atom, Sign> signs = new HashMap<>();
  private final BitSet crowdedAxes = new BitSet();
  private long branches;
  private int load;
  private int across = -1;
  private boolean upward;

  Survey(Box box, int mostAtoms, FaceSigns faces) {
    this.faces = faces;
    this.box = box;
    this.mostAtoms = mostAtoms;
  }

  Box box() {
    return box;
  }

  /** For a flat box: from now on, an atom that lies in it has the sign of this side. */
  void lookFrom(int axis, boolean above) {
    across = axis;
    upward = above;
  }

  Sign sign(Atom atom) {
    Sign sign = signs.computeIfAbsent(atom, this::search);
    if (sign != Sign.ZERO || across < 0) {
      return sign;
    }
    Box around = box.grown(MARGIN, atom.domain());
    double value = atom.at(Box.moved(box.centre(), across, around.end(across, upward))).value();
    return value < 0 ? Sign.NEGATIVE : Sign.POSITIVE;
  }

  /** A search that follows the gradient can be trusted only where the atom is smooth. */
  private Sign search(Atom atom) {
    Sign sign = Sign.of(atom, box);
    boolean doubtful = sign == Sign.LIKELY_NEGATIVE || sign == Sign.LIKELY_POSITIVE;
    boolean uniform = sign != Sign.MIXED && sign != Sign.ZERO;
    return doubtful && !Roughness.axes(atom, box).isEmpty()
            || uniform && faces.contradicts(atom, box, sign)
        ? Sign.MIXED
        : sign;
  }

  /** Whether one more branch of a formula may be worked out. If not, the box is crowded. */
  boolean mayBranch() {
    if (++branches > (long) BRANCHES_PER_ATOM * mostAtoms && signs.containsValue(Sign.MIXED)) {
      signs.keySet().stream().filter(atom -> signs.get(atom) == Sign.MIXED).forEach(this::crowd);
      load = Integer.MAX_VALUE;
      return crowdedAxes.isEmpty();
    }
    return true;
  }

  /** Whether the box can hold this many edges in a plane. If not, it is crowded. */
  boolean mayHold(int edges, int[] plane) {
    load = Math.max(load, edges);
    if (edges > mostAtoms) {
      Arrays.stream(plane).filter(axis -> box.width(axis) > 0).forEach(crowdedAxes::set);
    }
    return edges <= mostAtoms || crowdedAxes.isEmpty();
  }

  /** The axes along which to split a box with these atoms; none if it is not crowded. */
  BitSet crowdedAxes(Set<Atom> atoms) {
    load = Math.max(load, atoms.size());
    if (atoms.size() > mostAtoms) {
      atoms.forEach(this::crowd);
    }
    return crowdedAxes;
  }

  /** After {@link #crowdedAxes}: the most atoms or edges that were counted. */
  int load() {
    return load;
  }

  private void crowd(Atom atom) {
    crowdedAxes.or(atom.axesIn(box));
  }
}
