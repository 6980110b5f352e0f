package org.sdtm.figures.views;

import java.util.List;
import org.sdtm.figures.Events;
import org.sdtm.results.Result;

/** How pictures tell the times at which a result's tolerance is not confirmed. */
public final class Unconfirmed {
  private Unconfirmed() {}

  /** For a picture over time: a line where they begin. */
  public static List<Events> marks(Result result) {
    return result.unconfirmedAfter().stream()
        .mapToObj(time -> new Events(words(result, time), List.of(time), true))
        .toList();
  }

  /** For the title of a picture that shows this time; empty if there is no need. */
  public static String remark(Result result, double shown) {
    return result.unconfirmedAfter().stream()
        .filter(time -> result.problem().time().backward() ? shown < time : shown > time)
        .mapToObj(time -> " (" + words(result, time) + ")")
        .findFirst()
        .orElse("");
  }

  private static String words(Result result, double time) {
    return time == result.problem().time().start()
        ? "tolerance not confirmed"
        : "confirmed until t = " + Choices.number(time);
  }
}
