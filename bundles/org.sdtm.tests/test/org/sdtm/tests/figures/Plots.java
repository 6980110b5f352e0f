package org.sdtm.tests.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.figures.Figure;
import org.sdtm.figures.Panel;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Decoration;
import org.sdtm.figures.views.Probe;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.Solid;
import org.sdtm.figures.views.View;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.Result;
import org.sdtm.results.ResultWriter;

/** A view of a result, whose parts a test sets one by one. */
final class Plots {
  final List<String> notes = new ArrayList<>();
  List<Double> times = List.of();
  Map<String, Double> slice = Map.of();
  Optional<View.Line> line = Optional.empty();
  Colouring colouring = Colouring.of(false);
  Decoration decoration = Decoration.NONE;
  Solid solid = Solid.PLAIN;
  Optional<Size> size = Optional.empty();
  boolean together;

  static Result solve(String text, Path file) {
    Extensions extensions = Extensions.installed();
    Problem problem = new ProblemReader(extensions).parse(text, "problem.toml", List.of());
    try (ResultWriter writer = ResultWriter.create(file, problem, false)) {
      new Solver(extensions, DenseAlgebra.fastest()).solve(problem, writer, RunObserver.SILENT);
    }
    return Result.open(file, extensions);
  }

  ResultViews views(Result result, Kind kind, String... values) {
    View view =
        new View(
            kind,
            List.of(),
            List.of(values),
            times,
            slice,
            line,
            colouring,
            decoration,
            solid,
            together);
    return new ResultViews(new Probe(result, () -> {}), view, size, notes::add);
  }

  Figure figure(Result result, Kind kind, String... values) {
    return views(result, kind, values).figure();
  }

  Panel first(Result result, Kind kind, String... values) {
    return figure(result, kind, values).panels().getFirst();
  }
}
