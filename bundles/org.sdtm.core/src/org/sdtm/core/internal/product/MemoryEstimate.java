package org.sdtm.core.internal.product;

import java.util.List;
import org.sdtm.core.integrator.Scheme;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.product.form.SplitSystem;
import org.sdtm.core.internal.product.space.AxisSize;
import org.sdtm.core.internal.product.space.AxisSpace;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.product.ExponentialScheme;
import org.sdtm.numerics.Parallel;
import org.sdtm.problem.formula.Formulas;

/** What a run on a product basis needs at its peak. */
final class MemoryEstimate {
  private static final double GIB = 1 << 30;

  /**
   * The stepper's vectors and phi functions, the diagonals, and the states that are being saved.
   */
  private static final int STATES = 38;

  /** An implicit scheme adds its stages, and real and complex Krylov vectors. */
  private static final int IMPLICIT_STATES = 150;

  /** A layer's tables and the work space of its decomposition, in squares of its size. */
  private static final int TABLES = 40;

  private final double functions;
  private final double bytes;
  private final double largestArray;

  MemoryEstimate(Run run, SplitSystem system, List<AxisSize> sizes) {
    double count = 1;
    double nodes = 1;
    double tables = 0;
    for (int axis = 0; axis < sizes.size(); axis++) {
      int own = sizes.get(axis).functions();
      count *= own;
      nodes *= AxisSpace.nodeCount(system.domain().axes().get(axis), own);
      tables += (double) TABLES * own * own;
    }
    Scheme scheme = run.configuration().scheme();
    boolean implicit = !scheme.explicit() && !(scheme instanceof ExponentialScheme);
    int operands = FirstOrderSystem.terms(system.remainders()).size();
    // At the nodes stand a Jacobian's factors, and the parts of formulas that depend on space
    // alone.
    long spatial = system.remainders().stream().filter(Formulas::dependsOnSpace).count();
    double atNodes = nodes * ((implicit ? 2 : 0.5) * operands + 4 * spatial);
    double states = (implicit ? IMPLICIT_STATES : STATES) + Parallel.threads();
    functions = count;
    largestArray = count * system.count();
    bytes = Double.BYTES * (states * largestArray + 3 * operands * count + atNodes + tables);
  }

  boolean fits() {
    return bytes <= available() && largestArray < Integer.MAX_VALUE - 16;
  }

  /** Why it does not fit. */
  String complaint() {
    return "%s functions need about %s GiB of memory, %s"
        .formatted(
            Words.number(functions),
            Words.rough(bytes / GIB),
            bytes > available()
                ? "and " + Words.rough(available() / GIB) + " GiB are available"
                : "with an array of over 2^31 entries");
  }

  /** The states live long, and so get only the older part of the heap. */
  private static double available() {
    return 0.85 * Runtime.getRuntime().maxMemory();
  }
}
