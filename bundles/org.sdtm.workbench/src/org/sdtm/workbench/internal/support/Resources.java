package org.sdtm.workbench.internal.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** The files that this bundle carries: the examples, their thumbnails and the manual. */
public final class Resources {
  private Resources() {}

  /** On the class path, since that also finds them when the bundle runs from its build folder. */
  public static List<String> list(String folder, String pattern) {
    return FrameworkUtil.getBundle(Resources.class)
        .adapt(BundleWiring.class)
        .listResources(
            folder, pattern, BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL)
        .stream()
        .sorted()
        .toList();
  }

  public static Optional<byte[]> bytes(String name) {
    try (InputStream stream = Resources.class.getResourceAsStream("/" + name)) {
      return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  public static String text(String name) {
    return new String(
        bytes(name).orElseThrow(() -> Faults.at(name, "the workbench has no copy of this file")),
        StandardCharsets.UTF_8);
  }
}
