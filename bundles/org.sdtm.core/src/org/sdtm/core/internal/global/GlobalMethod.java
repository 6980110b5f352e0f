package org.sdtm.core.internal.global;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.global.discrete.SystemForms;
import org.sdtm.core.internal.setup.Spikes;
import org.sdtm.core.internal.system.BoundaryStates;
import org.sdtm.core.internal.system.Site;
import org.sdtm.problem.formula.Expr;

/** The paper's discretization: one basis on the whole domain, tabulated at collocation points. */
public final class GlobalMethod implements SpatialMethod {
  private final Run run;
  private final SystemForms plain;
  private final SystemForms joined;
  private final List<double[]> landmarks;
  private final SortedSet<Double> breaks;

  public GlobalMethod(Run run) {
    this.run = run;
    Map<Site, List<Expr>> states = BoundaryStates.initialRows(run.problem(), run.system());
    plain = new SystemForms(run.system(), states);
    joined = new SystemForms(run.system().withSeams(run.problem().domain()), states);
    Stream<double[]> spikes =
        Stream.of(run.initial()::valuesOrGaps, run.data().inSpace())
            .flatMap((Target data) -> Spikes.find(run.problem(), run.shape(), data).stream())
            .filter(Spikes.Spike::isolated)
            .map(Spikes.Spike::place);
    landmarks =
        Stream.concat(run.data().landmarks().stream().map(x -> new double[] {x}), spikes).toList();
    breaks = run.data().breaks();
  }

  @Override
  public Discretization discretize(Resolution resolution, Host host) {
    return new GlobalDiscretization(run, host, new Frames(run, this, resolution, host));
  }

  /** The system for a basis that repeats along the periodic axes, or one that does not. */
  SystemForms forms(boolean periodicBasis) {
    return periodicBasis ? plain : joined;
  }

  /** Points at which the data or the initial state may have a spike. */
  List<double[]> landmarks() {
    return landmarks;
  }

  /** In 1D, where an equation's term may jump or kink. */
  SortedSet<Double> breaks() {
    return breaks;
  }
}
