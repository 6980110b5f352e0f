package org.sdtm.bases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.BasisRequest;
import org.sdtm.core.basis.BasisStrategy;
import org.sdtm.core.basis.Draw;
import org.sdtm.core.basis.Target;
import org.sdtm.core.product.AxisFunctions;
import org.sdtm.core.product.AxisLayer;
import org.sdtm.core.product.ProductBasis;
import org.sdtm.core.product.ProductKind;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Options;

/** The basis {@code product}: a random tanh layer on each axis of a box, multiplied. */
public final class ProductLayers implements ProductKind {
  private static final String SIZE = "size";

  /** Fewer leave no room for the conditions of a fourth-order equation. */
  private static final int MIN_SIZE = 7;

  /** An axis's tables are dense, and its decomposition takes about a minute at this size. */
  private static final int MAX_SIZE = 8192;

  /** Where a caller wants one table and names no size: about as many as the other kinds have. */
  private static final double TABULATED_FUNCTIONS = 400;

  @Override
  public Optional<int[]> setSizes(Domain domain, Options options) {
    return options.has(SIZE)
        ? Optional.of(AxisCounts.read(domain, options, SIZE, MIN_SIZE, MAX_SIZE))
        : Optional.empty();
  }

  @Override
  public AxisLayer draw(
      Axis axis, int functions, double lowLayer, double highLayer, RandomGenerator random) {
    return TanhAxis.draw(axis, functions, lowLayer, highLayer, random);
  }

  /** For callers that fit by one table, as the studies do. The solver draws axis by axis. */
  @Override
  public BasisStrategy start(BasisRequest request) {
    Domain domain = request.domain();
    int usual = (int) Math.max(MIN_SIZE, Math.pow(TABULATED_FUNCTIONS, 1.0 / domain.dimension()));
    int[] sizes =
        setSizes(domain, request.options())
            .orElseGet(() -> domain.axes().stream().mapToInt(_ -> usual).toArray());
    return new BasisStrategy() {
      @Override
      public Map<String, Object> settings() {
        return Map.of(SIZE, Arrays.stream(sizes).asLongStream().boxed().toList());
      }

      @Override
      public Draw first(Target target) {
        List<AxisFunctions> axes = new ArrayList<>();
        for (Axis axis : domain.axes()) {
          double none = Double.POSITIVE_INFINITY;
          AxisLayer layer = draw(axis, sizes[axes.size()], none, none, request.random());
          axes.add(new AxisFunctions(layer, Matrix.identity(layer.width())));
        }
        return new Draw(new ProductBasis(axes), axes.getFirst().layer().weightRange(), true);
      }
    };
  }

  @Override
  public Basis restore(Domain domain, Map<String, double[]> arrays) {
    return ProductBasis.restore(domain, arrays, TanhAxis::restore);
  }
}
