package org.sdtm.workbench.internal.result;

import java.util.ArrayList;
import java.util.List;
import org.sdtm.figures.Figure;
import org.sdtm.figures.Panel;
import org.sdtm.figures.views.Probe;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.chart.Slice;
import org.sdtm.workbench.internal.chart.Zoom;
import org.sdtm.workbench.internal.result.Page.Uses;

/** The pages of one result. */
public final class ResultCharts {
  private final Result result;
  private final Problem problem;
  private final Depiction shown;
  private final SpaceCharts space;
  private final TimeCharts time;

  ResultCharts(Result result) {
    this.result = result;
    problem = result.problem();
    shown = new Depiction(result);
    space = new SpaceCharts(shown);
    time = new TimeCharts(shown);
  }

  /** A quick picture of the first field in the newest state, or of the first mode. */
  public static Figure latest(Result result) {
    int state = result.problem().eigen().isPresent() ? 0 : result.lastState();
    return new ResultCharts(result)
        .space.solution(plain(result, state), new Sampler(true, () -> false));
  }

  /** The one picture that says most about the first field: on a line, that is all its history. */
  public static Panel overview(Result result) {
    ResultCharts charts = new ResultCharts(result);
    Problem problem = result.problem();
    Page.Drawing drawing =
        problem.domain().dimension() == 1 && !problem.time().steady() && result.stateCount() > 2
            ? charts.time::spaceTime
            : charts.space::solution;
    return drawing
        .draw(plain(result, result.lastState()), new Sampler(false, () -> false))
        .panels()
        .getFirst();
  }

  private static Choice plain(Result result, int state) {
    return new Choice(
        0, state, Slice.middle(result.problem().domain()), false, Zoom.NONE, Look.PLAIN);
  }

  List<Page> pages() {
    List<Page> pages = new ArrayList<>();
    int dimension = problem.domain().dimension();
    Page solution = inSpace("Solution", space::solution).with(Uses.PLANE);
    if (dimension > 1 && Probe.isOnCells(result)) {
      solution = solution.with(Uses.CELLS);
    }
    if (dimension > 1 && !new Probe(result, () -> {}).isDense()) {
      solution = solution.with(Uses.QUICK);
    }
    pages.add(dimension == 1 ? solution : solution.with(Uses.COLOURS, Uses.CONTOURS, Uses.FLOW));
    if (dimension > 2) {
      pages.add(inSpace("3D", space::solid).with(Uses.COLOURS, Uses.SOLID));
    }
    if (dimension > 1) {
      pages.add(inSpace("Profile", space::profile).with(Uses.LINE));
      pages.add(inSpace("Line Cut", space::lineCut).with(Uses.ENDS));
    }
    if (!problem.time().steady()) {
      pages.add(
          page("Space-Time", unlessUniform(time::spaceTime, time::history))
              .with(Uses.LINE, Uses.COLOURS, Uses.CONTOURS));
      pages.add(page("History", time::history).with(Uses.POINT));
      pages.add(new Page("Diagnostics", time::diagnostics, Uses.FIELD));
    }
    SpectrumCharts spectra = new SpectrumCharts(shown);
    if (problem.eigen().isPresent()) {
      pages.add(new Page("Eigenvalues", spectra::eigenvalues, Uses.TIME));
    }
    // Its transforms take the whole axis, of which such a state fills only a part.
    if (Inspection.of(problem).moving().isEmpty()) {
      pages.add(new Page("Spectrum", spectra::amplitudes, Uses.FIELD, Uses.TIME));
    }
    return pages;
  }

  private static Page page(String name, Page.Drawing drawing) {
    return new Page(name, drawing, Uses.FIELD, Uses.FORMULA, Uses.SCALE);
  }

  private Page inSpace(String name, Page.Drawing drawing) {
    return page(name, unlessUniform(drawing, time::numbers)).with(Uses.TIME);
  }

  /** A scalar or an integral would be a flat picture in space. */
  private Page.Drawing unlessUniform(Page.Drawing usual, Page.Drawing uniform) {
    return (choice, sampler) ->
        (shown.quantities(choice).stream().anyMatch(Quantity::variesInSpace) ? usual : uniform)
            .draw(choice, sampler);
  }
}
