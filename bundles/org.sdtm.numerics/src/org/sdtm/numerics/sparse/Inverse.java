package org.sdtm.numerics.sparse;

import java.util.Optional;

/** An exact or approximate inverse of a pencil. It keeps work space, so it serves one thread. */
@FunctionalInterface
interface Inverse {
  /** Overwrites x, and leaves b intact. They are different arrays. */
  void apply(double[] b, double[] x);

  /** That of the transposed pencil, if it takes no new factors. It shares the work space. */
  default Optional<Inverse> transposed() {
    return Optional.empty();
  }
}
