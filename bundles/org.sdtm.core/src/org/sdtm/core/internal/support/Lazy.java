package org.sdtm.core.internal.support;

import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.Nullable;

/** A value that is made when it is first needed. Not thread-safe. */
public final class Lazy<@NonNull T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  public T get() {
    @Nullable T known = value;
    if (known == null) {
      known = maker.get();
      value = known;
    }
    return known;
  }

  public boolean isMade() {
    return value != null;
  }
}
