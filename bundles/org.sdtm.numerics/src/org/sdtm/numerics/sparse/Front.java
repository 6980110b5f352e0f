package org.sdtm.numerics.sparse;

/**
 * The layout of one dense frontal matrix: first the unknowns that it eliminates, then the rest.
 *
 * @param blocks those that it eliminates, then those of its border, in the order of elimination
 * @param own how many of the blocks it eliminates
 * @param starts where each block begins in the front, and last the front's size
 * @param children the fronts whose updates it takes
 * @param runs triples that say where its update goes: a start in the update, the start in the
 *     parent, and a length. No run crosses the end of the parent's pivots
 */
record Front(int[] blocks, int own, int[] starts, int[] children, int[] runs) {
  int pivots() {
    return starts[own];
  }

  int size() {
    return starts[blocks.length];
  }

  int rest() {
    return size() - pivots();
  }
}
