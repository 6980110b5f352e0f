package org.sdtm.numerics.internal;

import org.sdtm.numerics.internal.Panel.Type;

/**
 * Hands out panels of zeros from a few large arrays. The collector would copy many small ones twice
 * before it left them alone, which took a quarter of a factorization. Threads may share it.
 */
public final class PanelStore {
  /** Entries of one array: a small part of any heap that needs several. */
  private static final int MOST = 1 << 25;

  private final Type type;
  private long remaining;
  private Panel slab;
  private int used;

  /** For panels with this many entries in all. */
  public PanelStore(Type type, long entries) {
    this.type = type;
    remaining = entries;
    slab = new Panel(type, 0, 1);
  }

  public synchronized Panel zeros(int rows, int columns) {
    int entries = Math.multiplyExact(rows, columns);
    remaining -= entries;
    if (entries > slab.rows() - used) {
      if (entries > MOST / 16) {
        return new Panel(type, rows, columns);
      }
      slab = new Panel(type, Math.clamp(remaining + entries, entries, MOST), 1);
      used = 0;
    }
    used += entries;
    return slab.part(used - entries, 0, entries, 1).folded(rows, columns);
  }
}
