package org.sdtm.core.product;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Options;

/** A kind of basis that the solver discretizes axis by axis. It restores {@link ProductBasis}es. */
public interface ProductKind extends BasisKind {
  /**
   * The functions on each axis, if the {@code [basis]} table sets them.
   *
   * @throws org.sdtm.problem.BadInputException if they do not suit the domain
   */
  Optional<int[]> setSizes(Domain domain, Options options);

  /**
   * Draws a layer whose strongest {@code functions} directions are independent in floating point.
   *
   * @param lowLayer the thickness of a boundary layer at the low end, as a share of the axis;
   *     infinite for none
   */
  AxisLayer draw(
      Axis axis, int functions, double lowLayer, double highLayer, RandomGenerator random);
}
