package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.tests.commands.SweepTest.column;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sweeps on the real Slurm that releng/slurm installs and starts. */
@Tag("full")
@Subprocesses
class SlurmTest {
  /** Its answer is c / (1 - a c t), which blows up before the end where a c is over 1. */
  private static final String GROWTH =
      """
      fields = ["u"]
      equations = ["u_t = 0.1*u_xx + a*u^2"]
      parameters = { a = 1, c = 1 }
      domain = { x = [0, 1], periodic = ["x"] }
      time = { end = 1, outputs = 10 }
      initial.u = "c"
      """;

  private static Process cluster;
  private static String configuration;

  @TempDir Path folder;
  private Sdtm sdtm;

  /** The cluster lasts until its input is closed, so it cannot outlive this process. */
  @BeforeAll
  static void startCluster() throws Exception {
    String script = System.getProperty("sdtm.checkout") + "/releng/slurm";
    cluster =
        new ProcessBuilder(script, "sh", "-c", "echo \"$SLURM_CONF\" && cat")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    configuration = cluster.inputReader().readLine();
    assertNotNull(configuration, "Slurm did not start");
  }

  @AfterAll
  static void stopCluster() throws Exception {
    cluster.getOutputStream().close();
    cluster.waitFor();
  }

  @BeforeEach
  void writeProblems() throws Exception {
    sdtm = new Sdtm(folder).with("SLURM_CONF", configuration);
    sdtm.write("growth.toml", GROWTH);
    sdtm.write("heat.toml", Sdtm.HEAT);
  }

  @Test
  void twelveCasesWithOneThatFailsGiveTheTableOfALocalSweep() throws Exception {
    String cases =
        "sweep growth.toml --vary parameters.a=0.1,0.2,0.5,1 --vary parameters.c=0.2,0.5,1.5"
            + " --report=last=mean(u)";
    String local = run(cases, "-o", "here").assertExit(1).out();
    String odd = "it's 100%A of $HOME";
    String onSlurm = cases + " --on slurm --partition short --time 10 --memory 1G --account lab";
    String said = run(onSlurm, "-o", odd).assertExit(0).err();
    assertEquals(3, said.lines().filter(line -> line.startsWith("Submitted")).count(), said);
    String queue = slurm("squeue", "-h", "-o", "%P %l %m %a");
    assertTrue(queue.contains("short 10:00 1G lab"), queue);

    String collected = run("sweep --collect --wait", odd).assertExit(1).out();
    assertEquals(collected, Files.readString(folder.resolve(odd).resolve("summary.csv")));
    assertEquals(withoutSeconds(local), withoutSeconds(collected));
    List<String> expected = new ArrayList<>(Collections.nCopies(11, "complete"));
    expected.add("failed");
    assertEquals(expected, column(collected, "status"));
    for (int row = 0; row < 11; row++) {
      double a = Double.parseDouble(column(collected, "parameters.a").get(row));
      double c = Double.parseDouble(column(collected, "parameters.c").get(row));
      assertEquals(c / (1 - a * c), Double.parseDouble(column(collected, "last").get(row)), 1e-5);
    }

    Files.delete(folder.resolve(odd).resolve("case-0007.sdtm"));
    String again = run(onSlurm + " --wait -o", odd).assertExit(1).assertSays("1 to solve").out();
    assertEquals(withoutSeconds(local), withoutSeconds(again));
  }

  @Test
  void requeuedTaskResumes() throws Exception {
    String command = "sweep heat.toml --vary solver.dt=2e-7 --report=peak=at(u,0.5) -o";
    run(command, "there", "--on", "slurm").assertExit(0);
    Path result = folder.resolve("there/case-0001.sdtm");
    await(() -> Files.exists(result) && Files.size(result) > 100_000);
    slurm("scontrol", "requeue", slurm("squeue", "-h", "-o", "%i").strip());
    String table = run("sweep there --collect --wait").assertExit(0).out();
    String log = Files.readString(folder.resolve("there/case-0001.log"));
    assertTrue(log.contains("going on from the checkpoint"), log);
    assertEquals(withoutSeconds(run(command, "here").assertExit(0).out()), withoutSeconds(table));
  }

  @Test
  void statusFollowsTasksUntilTheyAreCancelled() throws Exception {
    String command = "sweep heat.toml --set solver.dt=1e-8 --vary solver.seed=0..6 --on slurm -j 1";
    run(command, "--partition", "absent").assertExit(1).assertSays("sbatch", "partition");
    run(command).assertExit(0);
    await(() -> Files.exists(folder.resolve("heat-sweep/case-0001.sdtm")));
    run("sweep heat-sweep --status").assertExit(0).assertSays("1 running, 6 queued");
    run(command).assertExit(0).assertSays("0 to solve");
    run("sweep heat-sweep --cancel").assertExit(0).assertSays("7 Slurm tasks");
    String table =
        run("sweep heat-sweep --collect --wait")
            .assertExit(1)
            .assertSays("1 interrupted, 6 pending")
            .out();
    assertTrue(column(table, "message").getFirst().contains("CANCELLED"), table);
  }

  @ParameterizedTest
  @CsvSource({"--sbatch=--qos=small, 7, 3", "--account=lab, 13, 12"})
  void everyCaseRunsWithinTheSubmitLimit(String option, int cases, int limit) throws Exception {
    String command = "sweep heat.toml --on slurm --vary solver.seed=1.." + cases;
    run(command, option).assertExit(0).assertSays("submit limit");
    assertTrue(slurm("squeue", "-h", "-r").lines().count() <= limit);
    String table = run("sweep heat-sweep --collect --wait").assertExit(0).out();
    assertEquals(Collections.nCopies(cases, "complete"), column(table, "status"));
  }

  @Test
  void packedTaskOnANamedClusterIsFollowedAndCancelled() throws Exception {
    String command =
        "sweep heat.toml --vary solver.dt=1e-3,2e-3,1e-8,2e-8,3e-8,4e-8 --on slurm"
            + " --sbatch=--qos=small --sbatch=--clusters=sdtm -j 1";
    slurm(
        "sbatch", "--qos=small", "--hold", "--output=/dev/null", "--job-name=other", "--wrap=true");
    try {
      run(command).assertExit(0).assertSays("on cluster sdtm", "up to 3 cases");
    } finally {
      slurm("scancel", "--name=other");
    }
    await(() -> Files.exists(folder.resolve("heat-sweep/case-0003.sdtm")));
    run("sweep heat-sweep --status").assertExit(0).assertSays("1 complete, 1 running, 4 queued");
    run(command).assertExit(0).assertSays("0 to solve");
    run("sweep heat-sweep --cancel").assertExit(0).assertSays("2 Slurm tasks");
    run("sweep heat-sweep --collect --wait").assertSays("1 complete, 1 interrupted, 4 pending");
    String log = Files.readString(folder.resolve("heat-sweep/case-0003.log"));
    assertTrue(log.contains("Interrupted"), log);
  }

  private Sdtm.Reply run(String command, String... more) throws Exception {
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(more));
    return sdtm.run(words.toArray(String[]::new));
  }

  private static String slurm(String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("SLURM_CONF", configuration);
    Process process = builder.start();
    String reply = new String(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor(), reply);
    return reply;
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertTrue(!slurm("squeue", "-h").isBlank(), "the tasks have ended");
      Thread.sleep(100);
    }
  }

  private static List<List<String>> withoutSeconds(String table) {
    int seconds = List.of(table.lines().findFirst().orElseThrow().split(",")).indexOf("seconds");
    List<List<String>> rows = new ArrayList<>();
    table.lines().forEach(line -> rows.add(new ArrayList<>(List.of(line.split(",", -1)))));
    rows.forEach(row -> row.remove(seconds));
    return rows;
  }
}
