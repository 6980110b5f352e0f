package org.sdtm.core.cells;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Options;

/** A kind of basis that the solver discretizes cell by cell. It restores {@link CellBasis}es. */
public interface CellKind extends BasisKind {
  /** An even grid of cells of one degree. */
  record Grid(int[] cells, int degree) {}

  /**
   * The grid, if the {@code [basis]} table sets one.
   *
   * @throws org.sdtm.problem.BadInputException if it does not suit the domain
   */
  Optional<Grid> setGrid(Domain domain, Options options);

  /** Draws the layer that all the cells of a pass share. */
  CellLayer draw(RandomGenerator random);

  /** The size of the layer's weights, for the record. */
  double weightRange();
}
