package org.sdtm.headless.internal;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.sdtm.core.run.RunObserver;

/** Shows a run's progress: a bar on a terminal, a few plain lines in a log. */
final class ProgressDisplay implements RunObserver {
  private static final int BAR_WIDTH = 24;
  private static final double REDRAW_SECONDS = 0.1;
  private static final double END = 1 - 1e-12;
  private static final double FIRST_LOG_SECONDS = 2;
  private static final double LONGEST_SILENCE_SECONDS = 300;

  private final Console console;
  private final BooleanSupplier stop;
  private final DoubleSupplier clock;
  private int currentPass;
  private double passStart;
  private double startFraction;
  private double shownAt;
  private double shownFraction;

  /** The clock gives seconds from any origin. */
  ProgressDisplay(Console console, BooleanSupplier stop, DoubleSupplier clock) {
    this.console = console;
    this.stop = stop;
    this.clock = clock;
    this.shownAt = clock.getAsDouble();
  }

  @Override
  public void progress(int pass, double time, double fraction) {
    double now = clock.getAsDouble();
    if (pass != currentPass) {
      // Setting up the basis is over by now, and would spoil the estimate of the time left.
      currentPass = pass;
      passStart = now;
      startFraction = fraction;
      shownFraction = 0;
    }
    if (!isDue(now - shownAt, fraction)) {
      return;
    }
    shownAt = now;
    shownFraction = fraction;
    String line = describe(time, fraction, now - passStart);
    if (console.isTerminal()) {
      int filled = Math.clamp((long) (fraction * BAR_WIDTH), 0, BAR_WIDTH);
      console.status("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + line);
    } else {
      console.say(line);
    }
  }

  @Override
  public void note(String text) {
    console.note(text);
  }

  @Override
  public void warning(String text) {
    console.warning(text);
  }

  @Override
  public boolean stopRequested() {
    return stop.getAsBoolean();
  }

  private boolean isDue(double silence, double fraction) {
    if (console.isTerminal()) {
      // The end of a pass always shows, as the bar stays so until the next pass has been set up.
      return silence >= REDRAW_SECONDS || fraction >= END && shownFraction < END;
    }
    return silence >= LONGEST_SILENCE_SECONDS
        || silence >= FIRST_LOG_SECONDS && fraction - shownFraction >= 0.2 && fraction < 1;
  }

  private String describe(double time, double fraction, double elapsed) {
    int percent = fraction >= END ? 100 : (int) (100 * fraction);
    String line = String.format(Locale.ROOT, "%3d%%  t = %.4g", percent, time);
    if (currentPass > 1) {
      line += "  pass " + currentPass;
    }
    if (fraction > startFraction && fraction < END && elapsed >= 0.5) {
      line += "  " + Text.duration(elapsed * (1 - fraction) / (fraction - startFraction)) + " left";
    }
    return line;
  }
}
