package org.sdtm.core.internal.discretization;

import org.sdtm.core.basis.EarlierBasis;

/**
 * What the bases of a pass have been like.
 *
 * @param widest the most functions that one has had
 * @param legacy what a finer pass may start from
 * @param shortfall the largest misfit, if they could not be made as fine as was asked; else 0
 * @param widthLimited whether {@link Resolution#maxWidth} is under the limit that would hold anyway
 * @param work what their factorizations have cost: in the units of {@link Costs}
 * @param linearizations how many the integrator has asked for
 */
public record Usage(
    boolean selfSized,
    int widest,
    EarlierBasis legacy,
    SizeHistory history,
    double shortfall,
    boolean widthLimited,
    double work,
    long linearizations) {

  /** Of a pass that has no basis yet. */
  public static final Usage NONE =
      new Usage(false, 0, EarlierBasis.ofWidth(1), SizeHistory.NONE, 0, false, 0, 0);
}
