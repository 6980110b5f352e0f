package org.sdtm.problem.geometry;

import java.util.HashMap;
import java.util.Map;

/**
 * The signs of atoms over the whole faces of a box that is being split. A surface that touches a
 * face stays within rounding of it for some 1e-8, so a smaller part cannot tell by itself that the
 * surface is there, or on which side of the face.
 */
final class FaceSigns {
  private record Key(Atom atom, int axis, boolean upper) {}

  private final Box whole;
  private final Map<Key, Sign> signs = new HashMap<>();

  FaceSigns(Box whole) {
    this.whole = whole;
  }

  /**
   * The sign on a face of a part: the one found there, unless that is zero and the whole's is not.
   */
  Sign on(Atom atom, Box part, int axis, boolean upper, Sign found) {
    Sign overall = found == Sign.ZERO ? overall(atom, part, axis, upper) : Sign.MIXED;
    return overall == Sign.MIXED ? found : overall;
  }

  /** Whether a part, in which an atom showed only one sign, has the other on a face. */
  boolean contradicts(Atom atom, Box part, Sign found) {
    for (int side = 0; side < 2 * part.dimension() && part != whole; side++) {
      Sign overall = overall(atom, part, side / 2, side % 2 == 1);
      if (overall == (found.isNegative() ? Sign.POSITIVE : Sign.NEGATIVE)) {
        return true;
      }
    }
    return false;
  }

  private Sign overall(Atom atom, Box part, int axis, boolean upper) {
    if (whole.width(axis) == 0 || part.end(axis, upper) != whole.end(axis, upper)) {
      return Sign.MIXED;
    }
    return signs.computeIfAbsent(
        new Key(atom, axis, upper), _ -> Sign.of(atom, whole.face(axis, upper)));
  }
}
