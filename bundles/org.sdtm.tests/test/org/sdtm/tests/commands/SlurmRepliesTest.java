package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.tests.commands.SweepTest.column;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps with scripts in place of Slurm, for replies that one healthy cluster does not give. */
@Subprocesses
class SlurmRepliesTest {
  private static final String TWO_CASES = "sweep heat.toml --on slurm --vary solver.seed=1,2";
  private static final String TIMEOUT =
      "{ echo 'error: Socket timed out on send/recv operation' >&2; exit 1; }";

  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void install() throws Exception {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    sdtm = new Sdtm(folder).with("PATH", bin + ":" + System.getenv("PATH"));
    sdtm.write("heat.toml", Sdtm.HEAT);
    command("scontrol", "echo 'MaxArraySize = 1001'");
    command("sbatch", "echo 7");
    command("squeue", "");
    command("scancel", "");
  }

  private void command(String name, String body) throws Exception {
    Path script = sdtm.write("bin/" + name, "#!/bin/sh\necho \"$*\" >>\"$0.log\"\n" + body + "\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private List<String> calls(String name) throws Exception {
    return Files.readAllLines(folder.resolve("bin/" + name + ".log"));
  }

  private Sdtm.Reply run(String command) throws Exception {
    return sdtm.run(command.split(" "));
  }

  @Test
  void jobsAreFollowedOnTheClusterThatSbatchNamed() throws Exception {
    command("sbatch", "echo '7;far'");
    command(
        "squeue",
        "[ $1 != --clusters=far ] || printf 'CLUSTER: far\\n7 0 RUNNING\\n7 1 PENDING\\n'");
    run(TWO_CASES + " --sbatch=--clusters=near,far").assertExit(0);
    assertEquals(
        List.of("--clusters=near show config", "--clusters=far show config"), calls("scontrol"));
    run("sweep heat-sweep --status").assertSays("1 running, 1 queued");
    run(TWO_CASES).assertExit(0).assertSays("0 to solve");
    assertEquals(1, calls("sbatch").size());
    run("sweep heat-sweep --cancel").assertExit(0).assertSays("2 Slurm tasks");
    assertEquals(List.of("--clusters=far 7"), calls("scancel"));
  }

  @Test
  @Tag("full")
  void casesArePackedUnderASubmitLimit() throws Exception {
    command(
        "sbatch",
        """
        for script; do case $script in --array=*) last=${script#*=0-} ;; esac; done
        [ $last -lt 2 ] || { echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1; }
        for task in $(seq 0 $last); do SLURM_ARRAY_TASK_ID=$task sh "$script"; done
        echo 7""");
    String table =
        run("sweep heat.toml --on slurm --wait --vary solver.seed=1..3")
            .assertExit(0)
            .assertSays("up to 2 cases")
            .out();
    assertEquals(Collections.nCopies(3, "complete"), column(table, "status"));
  }

  @Test
  void fullQueueIsToldFromOtherLimits() throws Exception {
    String refusal = "echo 'error: %s; Job violates policy (job submit limit, ...)' >&2; exit 1";
    command("sbatch", refusal.formatted("QOSMaxWallDurationPerJobLimit"));
    run(TWO_CASES).assertExit(1).assertSays("WallDuration");
    assertEquals(1, calls("sbatch").size());
    command("sbatch", refusal.formatted("QOSMaxSubmitJobPerUserLimit"));
    run(TWO_CASES).assertExit(1).assertSays("even one task");
  }

  @Test
  @Tag("full")
  void waitOutlastsTimeouts() throws Exception {
    command(
        "squeue",
        "case $(($(wc -l <\"$0.log\"))) in 1|5) echo '7 0 RUNNING' ;; 2|3|4|6) "
            + TIMEOUT
            + " ;; esac");
    run(TWO_CASES + " --wait").assertSays("Asking again", "2 pending", "The table is in");
    assertTrue(calls("squeue").size() >= 7);
  }

  @Test
  @Tag("full")
  void jobIsFoundAfterSbatchTimedOut() throws Exception {
    command("sbatch", TIMEOUT);
    run(TWO_CASES).assertExit(1).assertSays("timed out");
    command("squeue", "printf '9 0 PENDING\\n9 1 PENDING\\n'");
    run(TWO_CASES).assertExit(0).assertSays("Submitted job 9");
    run(TWO_CASES).assertExit(0).assertSays("0 to solve");
  }

  /** The fixture is a folder as users have stored it, so it must never be written again. */
  @Test
  void storedSweepWithPackedTasksOnANamedClusterOpensWhole() throws Exception {
    Release.copy("../sweep-format-2", folder.resolve("sweep"));
    command("squeue", "[ $1 != --clusters=far ] || printf '7 0 RUNNING\\n7 1 PENDING\\n'");
    // The first task has gone on to its second case.
    sdtm.write("sweep/case-0003.log", "");
    String status = run("sweep sweep --status").assertExit(0).out();
    assertEquals(List.of("0.1", "0.2", "0.3", "0.4"), column(status, "parameters.nu"));
    assertEquals(List.of("complete", "queued", "running", "queued"), column(status, "status"));
    assertTrue(calls("squeue").getFirst().contains("--name=sdtm-d9778cc4"));
    run("sweep sweep --cancel").assertExit(0).assertSays("2 Slurm tasks");
    assertEquals(List.of("--clusters=far 7"), calls("scancel"));

    command("squeue", "");
    String table = run("sweep sweep --collect").assertSays("1 complete").out();
    assertEquals(
        Math.exp(-0.1 * Math.PI * Math.PI),
        Double.parseDouble(column(table, "peak").getFirst()),
        1e-6);
  }
}
