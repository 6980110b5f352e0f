package org.sdtm.core.run;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;

/**
 * An integrator or a basis as its plug-in declares it. Its class is loaded by {@link #create}.
 *
 * @param plugin the symbolic name of the contributing bundle
 * @param preference where a file names none, the highest that takes the file's keys is chosen
 */
public record Contribution<T>(
    String id,
    String name,
    String description,
    String plugin,
    int preference,
    List<OptionSpec> options,
    Supplier<T> loader) {

  /**
   * Loads and instantiates the class.
   *
   * @throws BrokenContributionException naming the plug-in and the cause
   */
  public T create() {
    return loader.get();
  }

  /** Written out, as ecj rejects a generic record's own in some orders of the source files. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contribution<?> that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(id, name, description, plugin, preference, options, loader);
  }
}
