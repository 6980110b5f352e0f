package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.sdtm.tests.commands.Page.CHECKOUT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows a page from top to bottom in an empty folder, as its reader would.
 *
 * <ul>
 *   <li>A block after "as `FILE`:" is saved, and one after "in `FILE`, before `TEXT`:" inserted.
 *   <li>Any other {@code toml} block is a problem to solve.
 *   <li>A {@code sh} block runs, and must exit 0.
 *   <li>A {@code text} block has lines that the block before it printed, with any numbers.
 * </ul>
 */
@Subprocesses
class GuideTest {
  private static final Pattern SAVE = Pattern.compile("as `([^`]+)`:$");
  private static final Pattern INSERT = Pattern.compile("in `([^`]+)`, before `([^`]+)`:$");
  private static final String NUMBER = "-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";

  @TempDir Path home;
  private Path current;
  private String printed = "";

  static List<Page> guide() throws IOException {
    return Page.under("docs/guide");
  }

  @BeforeEach
  void layOutACheckout() throws IOException {
    current = home;
    Files.createSymbolicLink(home.resolve("sdtm"), Sdtm.assembledLauncher());
    Files.createSymbolicLink(home.resolve("examples"), CHECKOUT.resolve("examples"));
    try (Stream<Path> products = Files.list(Path.of(System.getProperty("sdtm.products")))) {
      for (Path archive : products.filter(Files::isRegularFile).toList()) {
        Files.createSymbolicLink(home.resolve(archive.getFileName()), archive);
      }
    }
  }

  /** JUnit warns of each link that it has to delete. */
  @AfterEach
  void removeLinks() throws IOException {
    try (Stream<Path> files = Files.list(home)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  @Test
  void theReadmeWorks() throws Exception {
    aPageWorks(Page.of(CHECKOUT.resolve("README.md")));
  }

  @Tag("full")
  @ParameterizedTest
  @MethodSource("guide")
  void aPageWorks(Page page) throws Exception {
    for (Page.Block block : page.blocks()) {
      Matcher save = SAVE.matcher(block.lead());
      Matcher insert = INSERT.matcher(block.lead());
      if (save.find()) {
        Files.writeString(current.resolve(save.group(1)), block.code());
      } else if (insert.find()) {
        insert(current.resolve(insert.group(1)), insert.group(2), block.code());
      } else {
        follow(block);
      }
    }
  }

  private void follow(Page.Block block) throws Exception {
    switch (block.language()) {
      case "sh" -> run(block.code());
      case "text" -> assertPrinted(block.code());
      case "toml" -> {
        Files.writeString(current.resolve("shown.toml"), block.code());
        run("sdtm run shown.toml --force\n");
      }
      // Other tools' scripts, excerpts and mathematics.
      case "matlab", "python", "xml", "" -> {}
      default -> fail("the page does not say what to do with:\n" + block.code());
    }
  }

  private static void insert(Path file, String before, String code) throws IOException {
    String text = Files.readString(file);
    assertTrue(text.contains(before), file + " has no " + before);
    Files.writeString(file, new StringBuilder(text).insert(text.indexOf(before), code));
  }

  private void run(String commands) throws Exception {
    String script =
        commands.lines().filter(GuideTest::runsHere).collect(Collectors.joining("\n", "", "\n"));
    Sdtm.Reply reply =
        new Sdtm(Path.of("/bin/sh"), current)
            .with("PATH", home + ":" + System.getenv("PATH"))
            .with("XDG_DATA_HOME", home.resolve("data").toString())
            .run("-ec", script + "pwd");
    assertEquals(0, reply.exit(), commands + reply.err());
    current = Path.of(reply.out().lines().toList().getLast());
    printed = reply.out() + reply.err();
  }

  /** The build's scripts would start this test again, and the workbench waits for its user. */
  private static boolean runsHere(String line) {
    if (line.startsWith("releng/")) {
      assertTrue(Files.isExecutable(CHECKOUT.resolve(line.split(" ")[0])), line);
      return false;
    }
    return !line.contains("sdtm workbench");
  }

  private void assertPrinted(String shown) {
    List<String> lines = printed.replaceAll(NUMBER, "#").lines().toList();
    for (String line : shown.lines().toList()) {
      assertTrue(lines.contains(line.replaceAll(NUMBER, "#")), line + "\nis not in\n" + printed);
    }
  }
}
