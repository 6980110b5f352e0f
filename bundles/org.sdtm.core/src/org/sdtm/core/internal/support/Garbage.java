package org.sdtm.core.internal.support;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Frees dropped factors. The serial collector would let its old generation grow to the heap's limit
 * first, and each new page costs a fault.
 */
public final class Garbage {
  /** A collection takes about as long as faulting in a third of this. */
  private static final long WORTH_COLLECTING = 300L << 20;

  private static final AtomicLong LIVE = new AtomicLong();

  private Garbage() {}

  /** To be called just after large arrays were dropped. It collects once the heap has doubled. */
  public static void collectIfGrown() {
    if (used() - LIVE.get() > Math.max(WORTH_COLLECTING, LIVE.get())) {
      System.gc();
      LIVE.set(used());
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
