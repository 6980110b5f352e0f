package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class EvalTest {
  @TempDir static Path folder;
  private static Sdtm sdtm;

  @BeforeAll
  static void solve() throws Exception {
    sdtm = new Sdtm(folder);
    Path problem = sdtm.write("heat.toml", Sdtm.HEAT);
    sdtm.run("run", "heat.toml").assertExit(0);
    Files.delete(problem);
  }

  @Test
  void rowsKeepTheirOrderAndMatchTheExactAnswer() throws Exception {
    double[][] points = {{1, 0.25}, {0, -1}, {0.3, 0.1234567890123456}, {1, 1}};
    Sdtm.Reply reply = eval("t,x\n1,0.25\n0,-1\n0.3,0.1234567890123456\n1,1\n").assertExit(0);
    assertEquals("", reply.err());
    List<String> lines = reply.out().lines().toList();
    assertEquals("t,x,u", lines.getFirst());
    assertEquals(points.length + 1, lines.size());
    for (int row = 0; row < points.length; row++) {
      String[] cells = lines.get(row + 1).split(",");
      assertEquals(points[row][0], Double.parseDouble(cells[0]));
      assertEquals(points[row][1], Double.parseDouble(cells[1]));
      double exact = Sdtm.heat(0.05, points[row][0], points[row][1]);
      assertEquals(exact, Double.parseDouble(cells[2]), 1e-7);
    }
  }

  @Test
  void spreadsheetFileReadsLikeCleanOneInAnyLocale() throws Exception {
    String clean = eval("t,x\n0.5,0.25\n1,-0.5\n").assertExit(0).out();
    sdtm.write("sheet.csv", "\uFEFFx;t\r\n0,25;0,5\r\n;\r\n\r\n-0,5;1\r\n");
    Sdtm german =
        new Sdtm(folder).with("SDTM_JAVA_OPTIONS", "-Duser.language=de -Duser.country=DE");
    assertEquals(clean, german.run("eval", "heat.sdtm", "--at", "sheet.csv").assertExit(0).out());
  }

  @Test
  void timeBetweenSavedOnesGetsNote() throws Exception {
    String table = eval("t,x\n0.55,0.5\n").assertExit(0).assertSays("note:", "interpolat").out();
    double value = Double.parseDouble(table.substring(table.lastIndexOf(',') + 1));
    assertEquals(Sdtm.heat(0.05, 0.55, 0.5), value, 1e-5);
  }

  @Test
  void badPointsNameTheirLineAndPrintNoTable() throws Exception {
    for (String row : List.of("2,0", "0.5,abc")) {
      Sdtm.Reply reply = eval("t,x\n0,0\n" + row + "\n");
      assertEquals("", reply.assertExit(2).assertSays("points.csv:3").out());
    }
    eval("t,y\n0,0\n").assertExit(2).assertSays("points.csv:1");
  }

  @Test
  void whatIsNoResultIsRefused() throws Exception {
    sdtm.write("notes.txt", "not a result");
    sdtm.run("info", "notes.txt").assertExit(2).assertSays("notes.txt");
    sdtm.run("eval", "absent.sdtm", "--at", "notes.txt").assertExit(2).assertSays("absent.sdtm");
  }

  @Test
  void closedPipeEndsQuietly() throws Exception {
    sdtm.write("many.csv", "t,x\n" + "0.5,0.25\n".repeat(20_000));
    Process process = sdtm.command("eval", "heat.sdtm", "--at", "many.csv").start();
    process.getInputStream().close();
    assertEquals("", new String(process.getErrorStream().readAllBytes()));
    assertEquals(0, process.waitFor());
  }

  @Test
  void fullDiskIsFailure() throws Exception {
    File full = new File("/dev/full");
    Assumptions.assumeTrue(full.exists());
    Process process = sdtm.command("info", "heat.sdtm").redirectOutput(full).start();
    assertTrue(new String(process.getErrorStream().readAllBytes()).contains("cannot be written"));
    assertEquals(1, process.waitFor());
  }

  private static Sdtm.Reply eval(String points) throws Exception {
    sdtm.write("points.csv", points);
    return sdtm.run("eval", "heat.sdtm", "--at", "points.csv");
  }
}
