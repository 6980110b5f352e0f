package org.sdtm.core.internal.product.discrete;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.sdtm.core.internal.product.form.SplitSystem;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.support.Lazy;

/** The equations of one kind, tested with the modes of their unknowns. */
final class GalerkinRows {
  /** The times of one step's stages, at most, for the schemes that come back to them. */
  private static final int MAX_SOURCE_TIMES = 7;

  private final TensorSpace space;
  private final Lazy<LinearOperator> linear;
  private final List<PointTerms> terms;
  private final List<PointTerms> sources;
  private final boolean steadySources;
  private final boolean repeatingSources;

  /** The latest last. */
  private final LinkedHashMap<Double, double[]> sourcesAt = new LinkedHashMap<>();

  GalerkinRows(TensorSpace space, CompiledForm form, SplitSystem.Row kind) {
    this.space = space;
    SplitSystem system = space.system();
    linear =
        new Lazy<>(
            () ->
                new LinearOperator(
                    space,
                    system.linearTerms().stream()
                        .filter(term -> system.row(term.row()) == kind)
                        .toList()));
    terms = form.terms(kind).stream().map(each -> each.on(space)).toList();
    sources = form.sources(kind).stream().map(each -> each.on(space)).toList();
    steadySources = form.steadySources();
    repeatingSources = form.repeatingSources();
  }

  /** Those that hold unknowns and are evaluated at nodes. */
  List<PointTerms> terms() {
    return terms;
  }

  /** Adds their residuals. What it adds to the fixed entries means nothing. */
  void addTo(double time, double[] state, double[] rate, boolean rough, double[] sum) {
    linear.get().addTo(1, state, rate, sum);
    for (PointTerms each : terms) {
      if (rough) {
        each.addRoughlyTo(time, state, rate, sum);
      } else {
        each.addTo(time, state, rate, sum);
      }
    }
    if (!sources.isEmpty()) {
      Arithmetic.add(sum, 1, sources(time));
    }
  }

  private double[] sources(double time) {
    if (!repeatingSources && !steadySources) {
      sourcesAt.clear();
    }
    double key = steadySources ? 0 : time;
    double[] none = LinearOperator.NO_RATE;
    double[] known = sourcesAt.getOrDefault(key, none);
    if (known.length == 0) {
      known =
          sourcesAt.size() < MAX_SOURCE_TIMES
              ? new double[space.stateSize()]
              : sourcesAt.pollFirstEntry().getValue();
      Arrays.fill(known, 0);
      sources.getFirst().addTo(time, none, none, known);
    }
    sourcesAt.putLast(key, known);
    return known;
  }
}
