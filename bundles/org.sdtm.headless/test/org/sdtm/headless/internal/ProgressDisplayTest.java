package org.sdtm.headless.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter shown = new StringWriter();
  private double now;

  @Test
  void logGetsFewLinesWithTimeLeft() {
    follow(display(false), 64, 1);
    assertEquals(
        List.of(
            " 20%  t = 0.2031  51 s left",
            " 40%  t = 0.4063  38 s left",
            " 60%  t = 0.6094  25 s left",
            " 81%  t = 0.8125  12 s left"),
        shown.toString().lines().toList());
  }

  @Test
  void shortRunLogsNothing() {
    follow(display(false), 64, 0.01);
    assertEquals("", shown.toString());
  }

  @Test
  void barIsRedrawnInPlaceAndGivesWayToMessages() {
    ProgressDisplay display = display(true);
    follow(display, 4, 10);
    display.warning("steep");
    String text = shown.toString();
    assertTrue(text.contains("\r[############------------]  50%  t = 0.5000  20 s left"), text);
    assertTrue(text.endsWith(" \rwarning: steep\n"), text);
    assertEquals(text.length() - 1, text.indexOf('\n'));
  }

  @Test
  void barShowsTheEndOfAPassHoweverSoonItComes() {
    follow(display(true), 64, 0.011);
    assertTrue(shown.toString().strip().endsWith("] 100%  t = 1.000"), shown.toString());
  }

  private ProgressDisplay display(boolean terminal) {
    Console console = new Console(Writer.nullWriter(), shown, terminal);
    return new ProgressDisplay(console, () -> false, () -> now);
  }

  private void follow(ProgressDisplay display, int steps, double secondsPerStep) {
    for (int step = 0; step <= steps; step++) {
      now = step * secondsPerStep;
      display.progress(1, (double) step / steps, (double) step / steps);
    }
  }
}
