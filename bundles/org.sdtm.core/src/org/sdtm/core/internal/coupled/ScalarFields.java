package org.sdtm.core.internal.coupled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.product.Sampler;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.formula.Derivative;

/** Writes scalars as constant fields, so that they are saved and compared as fields are. */
final class ScalarFields {
  private final Blocks blocks;
  private final Discretization local;
  private final double[][] home;
  private final DenseAlgebra algebra;
  private @Nullable Basis fitted;
  private double[] unit = {};

  /** Results read a scalar at the point {@code home}. */
  ScalarFields(Blocks blocks, Discretization local, double[][] home, DenseAlgebra algebra) {
    this.blocks = blocks;
    this.local = local;
    this.home = home;
    this.algebra = algebra;
  }

  /** All unknowns, for fields in the present basis. */
  Expansion with(Expansion fields, double[] scalars) {
    if (fields.basis() != fitted && scalars.length > 0) {
      unit = unit(fields.basis());
      fitted = fields.basis();
    }
    double[][] all = new double[blocks.unknowns.size()][];
    for (int i = 0; i < blocks.local.length; i++) {
      all[blocks.local[i]] = fields.coefficients()[i];
    }
    for (int i = 0; i < scalars.length; i++) {
      double value = scalars[i];
      all[blocks.scalars[i]] = Arrays.stream(unit).map(each -> each * value).toArray();
    }
    return new Expansion(fields.basis(), all, fields.rank(), fields.weightRange());
  }

  /**
   * The fit of 1, scaled to be exact at home. A projection may take the mean off some fields, but
   * not off all.
   */
  private double[] unit(Basis basis) {
    Target ones =
        points -> {
          double[] one = new double[points[0].length];
          Arrays.fill(one, 1);
          return Stream.generate(one::clone).limit(blocks.local.length).toArray(double[][]::new);
        };
    Sampler atHome = Sampler.of(basis, home, Derivative.NONE, algebra);
    double[] best =
        Arrays.stream(local.expansion(local.project(ones)).coefficients())
            .min(Comparator.comparingDouble(fit -> Math.abs(atHome.values(fit)[0] - 1)))
            .orElseThrow();
    double value = atHome.values(best)[0];
    return Arrays.stream(best).map(each -> each / value).toArray();
  }
}
