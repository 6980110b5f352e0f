package org.sdtm.headless.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.EigenRequest;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.results.Result;

/** What the commands share for the results of eigenvalue problems. */
final class ModeList {
  /** As many as the finest tolerance confirms. */
  private static final int DIGITS = 10;

  private ModeList() {}

  /** The states that {@code --time} or {@code --mode} chooses; a mode stands where a time would. */
  static <T> List<T> chosen(Problem problem, List<T> times, List<T> modes) {
    if (!modes.isEmpty() && (problem.eigen().isEmpty() || !times.isEmpty())) {
      throw new BadInputException(
          new Location("--mode", 0, 0),
          problem.eigen().isEmpty()
              ? "the result has no modes, as its problem has no [eigen]"
              : "it stands in place of --time; give one of them");
    }
    return modes.isEmpty() ? times : modes;
  }

  /** A line for each mode; none for another kind of result. */
  static List<String> lines(Result result) {
    return result.problem().eigen().stream()
        .flatMap(
            request ->
                IntStream.range(0, result.stateCount())
                    .mapToObj(
                        state ->
                            "%d: %s = %s"
                                .formatted(
                                    state + 1, request.name(), result.eigenvalue(state, DIGITS))))
        .toList();
  }

  static String describe(EigenRequest request) {
    double im = request.nearImaginary();
    return "%s with %s nearest to %s%s"
        .formatted(
            Text.count(request.count(), "mode"),
            request.name(),
            Text.number(request.nearReal()),
            im == 0 ? "" : (im < 0 ? " - " : " + ") + Text.number(Math.abs(im)) + "i");
  }
}
