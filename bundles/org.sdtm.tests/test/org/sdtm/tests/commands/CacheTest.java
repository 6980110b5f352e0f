package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start-up cache, damaged or open to others. */
@Subprocesses
class CacheTest {
  @TempDir Path folder;
  private Sdtm sdtm;
  private Path cache;
  private Path classes;
  private String listing;

  private void fill() throws Exception {
    sdtm = new Sdtm(folder).with("SDTM_CACHE", folder.resolve("cache").toString());
    listing = sdtm.run("list").assertExit(0).out();
    cache = entries(folder.resolve("cache")).getFirst();
    classes = cache.resolve("classes.aot");
    assertTrue(Files.size(classes) > 0);
  }

  private static List<Path> entries(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.toList();
    }
  }

  /** The command must work in either case. */
  private boolean startRebuilds() throws Exception {
    FileTime filled = Files.getLastModifiedTime(cache.resolve("state.cksum"));
    assertEquals(new Sdtm.Reply(0, listing, ""), sdtm.run("list"));
    return !filled.equals(Files.getLastModifiedTime(cache.resolve("state.cksum")));
  }

  /** This leaves the size and the date of the last write. */
  private static void zero(Path file, double from, double to) throws IOException {
    FileTime written = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, (int) (from * bytes.length), (int) (to * bytes.length), (byte) 0);
    Files.setLastModifiedTime(Files.write(file, bytes), written);
  }

  @Test
  @Tag("full")
  void damageIsRebuiltAndASoundCacheNever() throws Exception {
    fill();
    assertTrue(Files.size(cache.resolve("stamp")) > 0, "the JVM has accepted the cache");
    zero(classes, 0.3, 0.6);
    assertTrue(startRebuilds());
    assertFalse(startRebuilds());

    // Damage that no date shows makes one start fail, or do without the cache.
    zero(classes, 0, 0.6);
    Files.writeString(cache.resolve("checked"), "later");
    sdtm.run("list");
    assertTrue(startRebuilds());
    Files.write(classes, Arrays.copyOf(Files.readAllBytes(classes), 1 << 20));
    assertTrue(startRebuilds());
    zero(cache.resolve("state/org.eclipse.osgi/framework.info.1"), 0.5, 1);
    assertTrue(startRebuilds());
    Files.setPosixFilePermissions(classes, PosixFilePermissions.fromString("rw-rw-rw-"));
    assertTrue(startRebuilds());

    // The JVM cannot use the cache with these options.
    sdtm.with("SDTM_JAVA_OPTIONS", "-XX:-UseCompressedOops");
    assertFalse(startRebuilds());
    assertFalse(startRebuilds());
  }

  @ParameterizedTest
  @CsvSource({"above/cache, rwxrwx---", "above/cache, rwx---rwx", "above, rwxrwxrwx"})
  void aFolderThatOthersCanWriteIsNotUsed(String open, String permissions) throws Exception {
    Path named = Files.createDirectories(folder.resolve("above/cache"));
    Files.setPosixFilePermissions(named, PosixFilePermissions.fromString("rwx------"));
    Files.setPosixFilePermissions(
        folder.resolve(open), PosixFilePermissions.fromString(permissions));
    new Sdtm(folder)
        .with("SDTM_CACHE", named.toString())
        .run("list")
        .assertExit(0)
        .assertSays("warning: SDTM_CACHE is not used", named.toString());
    assertEquals(List.of(), entries(named));
  }
}
