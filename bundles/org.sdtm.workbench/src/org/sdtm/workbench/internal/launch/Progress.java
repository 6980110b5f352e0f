package org.sdtm.workbench.internal.launch;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a run's progress bar says.
 *
 * @param pass 0 before the first step
 * @param text as in {@code 42% t = 0.42 pass 2 3 s left}
 */
record Progress(int pass, int percent, String text) {
  static final Progress NONE = new Progress(0, 0, "");

  private static final Pattern BAR =
      Pattern.compile("\\[[#-]+]\\s+((\\d{1,3})%(?:.*?pass (\\d{1,9}))?.*)");

  /** Absent if the line is a message. */
  static Optional<Progress> parse(String line) {
    Matcher bar = BAR.matcher(line);
    if (!bar.matches()) {
      return Optional.empty();
    }
    int pass = bar.group(3) == null ? 1 : Integer.parseInt(bar.group(3));
    return Optional.of(new Progress(pass, Integer.parseInt(bar.group(2)), bar.group(1).strip()));
  }

  /** Before the first pass and after each, nobody knows how long the next stage takes. */
  boolean isStepping() {
    return pass > 0 && percent < 100;
  }

  /** Whether a bar that stands at the earlier progress can go on to this. */
  boolean continues(Progress earlier) {
    return pass == earlier.pass
        && percent >= earlier.percent
        && isStepping() == earlier.isStepping();
  }
}
