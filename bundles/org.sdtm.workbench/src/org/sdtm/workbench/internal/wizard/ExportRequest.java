package org.sdtm.workbench.internal.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.sdtm.core.run.Status;
import org.sdtm.export.Export;
import org.sdtm.export.Sampling;
import org.sdtm.figures.Figure;
import org.sdtm.figures.render.Pictures;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Decoration;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.Solid;
import org.sdtm.figures.views.View;
import org.sdtm.results.OutputFile;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;

/** What to export. The lists hold what the options of {@code sdtm export} would. */
record ExportRequest(
    Path source,
    Path file,
    List<String> values,
    List<String> times,
    List<String> grid,
    List<String> slices,
    Optional<Path> points) {
  static final List<String> PICTURES = List.of("png", "svg", "gif");
  private static final int TICKS = 1000;

  /** Returns what the user should be told. */
  List<String> write(Result result, IProgressMonitor monitor) {
    List<String> notes = new ArrayList<>();
    doubt(result).ifPresent(notes::add);
    if (PICTURES.contains(OutputFile.ending(file))) {
      draw(result, notes);
      return notes;
    }
    List<Quantity> quantities = Export.quantities(result.problem(), values);
    Sampling sampling;
    if (points.isPresent()) {
      sampling = Sampling.points(result, points.get(), times);
    } else {
      sampling =
          quantities.stream().anyMatch(Quantity::variesInSpace)
              ? Sampling.grid(result, times, grid, slices, notes::add)
              : Sampling.times(result, times);
    }
    SubMonitor progress = SubMonitor.convert(monitor, "Writing " + file.getFileName(), TICKS);
    int[] done = {0};
    Export export =
        new Export(
            result,
            quantities,
            sampling,
            share -> {
              int ticks = (int) (share * TICKS);
              progress.checkCanceled();
              progress.worked(ticks - done[0]);
              done[0] = ticks;
            });
    export.write(file);
    notes.addAll(export.notes());
    return notes;
  }

  /** An exported file has no warning above it, as the result's editor has. */
  private static Optional<String> doubt(Result result) {
    if (result.outcome().isEmpty()) {
      return result.damage().or(() -> Optional.of("its run has not finished"));
    }
    return result
        .outcome()
        .filter(end -> end.status() != Status.COMPLETE || end.toleranceMissed())
        .map(end -> "its run did not end well: " + end.message());
  }

  private void draw(Result result, List<String> notes) {
    List<Double> numbers =
        Numbers.parse(String.join(",", times))
            .orElseThrow(() -> Faults.at("Times", "a picture takes numbers, as in 0.5, 1"));
    View.Kind kind =
        numbers.isEmpty()
            ? View.Kind.OVERVIEW
            : result.problem().domain().dimension() - slices.size() == 1
                ? View.Kind.PROFILES
                : View.Kind.MAP;
    View view =
        new View(
            kind,
            List.of(),
            values,
            numbers,
            held(),
            Optional.empty(),
            Colouring.of(false),
            Decoration.NONE,
            Solid.PLAIN,
            false);
    ResultViews views = new ResultViews(result, view, notes::add);
    if (Pictures.isAnimation(file)) {
      List<Figure> frames = views.frames(Optional.empty());
      Pictures.animate(frames, Size.fitting(frames.getFirst()), file);
    } else {
      Figure figure = views.figure();
      Pictures.write(figure, Size.fitting(figure), file);
    }
  }

  private Map<String, Double> held() {
    Map<String, Double> held = new LinkedHashMap<>();
    for (String slice : slices) {
      String[] sides = slice.split("=", 2);
      double value =
          Numbers.single(sides.length == 2 ? sides[1] : "")
              .orElseThrow(
                  () -> Faults.at("Slice", "'" + slice + "' is not AXIS=NUMBER, as in z=0.5"));
      if (held.containsKey(sides[0].strip())) {
        throw Faults.at("Slice", "'" + sides[0].strip() + "' is given twice");
      }
      held.put(sides[0].strip(), value);
    }
    return held;
  }
}
