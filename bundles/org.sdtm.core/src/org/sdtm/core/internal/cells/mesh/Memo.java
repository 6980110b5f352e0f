package org.sdtm.core.internal.cells.mesh;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNull;

/** Values that the next mesh may take over from the last. Threads may share it. */
final class Memo<@NonNull K, @NonNull V> {
  private Map<K, V> last = Map.of();
  private Map<K, V> present = new ConcurrentHashMap<>();

  V get(K key, Supplier<V> maker) {
    V value =
        present.containsKey(key)
            ? present.get(key)
            : last.containsKey(key) ? last.get(key) : maker.get();
    present.put(key, value);
    return value;
  }

  /** Begins another mesh, and drops what the last one did not use. */
  void advance() {
    last = present;
    present = new ConcurrentHashMap<>();
  }
}
