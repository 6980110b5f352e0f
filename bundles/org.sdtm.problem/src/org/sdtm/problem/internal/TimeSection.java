package org.sdtm.problem.internal;

import java.util.List;
import java.util.Optional;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.StopText;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.TimeSpan;

/** Reads {@code [time]}. */
final class TimeSection {
  private static final List<String> TIME_KEYS = List.of("start", "end", "outputs", "stop");
  private static final int DEFAULT_OUTPUTS = 100;

  private TimeSection() {}

  static TimeSpan read(Table document, FormulaReader formulas) {
    if (!document.has("time")) {
      return TimeSpan.STEADY;
    }
    Table table = document.table("time");
    double start = 0;
    long outputs = DEFAULT_OUTPUTS;
    for (Table.Entry entry : table.entries()) {
      String key = entry.key();
      if (!TIME_KEYS.contains(key)) {
        String hint =
            "dt".equals(key) ? "; the step belongs in [solver]" : Suggestions.hint(key, TIME_KEYS);
        throw new BadInputException(
            entry.location(), "unknown key " + Spelling.quote(key) + " in [time]" + hint);
      }
      if ("start".equals(key)) {
        start = formulas.number(entry.value(), "time.start");
      } else if ("outputs".equals(key)) {
        outputs = formulas.integer(entry.value(), "time.outputs");
        if (outputs < 1 || outputs > Limits.OUTPUTS) {
          throw entry.value().mismatch("time.outputs", "from 1 to " + Limits.OUTPUTS);
        }
      }
    }
    Value endValue = table.require("end", "the problem needs [time] with 'end', as in end = 1");
    double end = formulas.number(endValue, "time.end");
    if (end == start) {
      throw endValue.fault(
          "[time] is an empty interval: its end " + end + " must differ from its start");
    }
    DomainSection.checkInterval(Math.min(start, end), Math.max(start, end), endValue, "[time]");
    if (Math.abs(end - start) / outputs < 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)))) {
      throw endValue.fault(
          "[time] is too short for " + outputs + " saved times to differ in double precision");
    }
    return new TimeSpan(start, end, (int) outputs);
  }

  /** The solver reads the formula, as it gives the functions of a whole state. */
  static Optional<StopText> stop(Table document) {
    return document
        .table("time")
        .entry("stop")
        .map(entry -> new StopText(entry.value().text("time.stop"), entry.value().location()));
  }
}
