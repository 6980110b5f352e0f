package org.sdtm.numerics.sparse;

/** An exact or approximate inverse of a pencil. It keeps work space, so it serves one thread. */
@FunctionalInterface
interface Inverse {
  /** Overwrites x, and leaves b intact. They are different arrays. */
  void apply(double[] b, double[] x);
}
