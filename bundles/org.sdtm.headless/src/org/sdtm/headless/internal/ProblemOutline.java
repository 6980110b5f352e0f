package org.sdtm.headless.internal;

import java.util.ArrayList;
import java.util.List;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.inspect.Inspection;

/** A problem in a few labelled lines. */
final class ProblemOutline {
  private static final int LABEL_WIDTH = 16;

  private ProblemOutline() {}

  static void print(Console console, Problem problem) {
    printRow(console, "Title", List.of(problem.title()));
    List<String> scalars = Inspection.of(problem).scalars();
    printRow(
        console,
        "Fields",
        List.of(
            String.join(
                ", ", problem.fields().subList(0, problem.fields().size() - scalars.size()))));
    printRow(
        console, "Scalars", scalars.isEmpty() ? List.of() : List.of(String.join(", ", scalars)));
    printRow(
        console, "Equations", problem.equations().stream().map(Equation::text).distinct().toList());
    List<String> domain = new ArrayList<>();
    for (Axis axis : problem.domain().axes()) {
      domain.add(
          Inspection.of(problem)
              .moving()
              .map(ends -> axis.name() + " from " + String.join(" to ", ends.texts()))
              .orElse(
                  span(axis.name(), axis.low(), axis.high())
                      + (axis.periodic() ? ", periodic" : "")));
    }
    problem.domain().cuts().forEach(cut -> domain.add("cut by " + cut.name()));
    printRow(console, "Domain", domain);
    if (problem.eigen().isPresent()) {
      printRow(console, "Wanted", List.of(ModeList.describe(problem.eigen().get())));
      return;
    }
    TimeSpan time = problem.time();
    printRow(
        console,
        "Time",
        List.of(
            time.steady()
                ? "none: the problem is steady"
                : span("t", time.start(), time.end())
                    + (time.backward() ? ", backward" : "")
                    + problem.stop().map(stop -> ", or until " + stop.text()).orElse("")));
  }

  /** The label stands beside the first line. Without lines, nothing is printed. */
  static void printRow(Console console, String label, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      console.print(Text.row(i == 0 ? label : "", LABEL_WIDTH, lines.get(i)));
    }
  }

  private static String span(String name, double low, double high) {
    return name + " from " + Text.number(low) + " to " + Text.number(high);
  }
}
