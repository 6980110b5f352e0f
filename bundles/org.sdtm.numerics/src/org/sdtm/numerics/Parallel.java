package org.sdtm.numerics;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Loops spread over the processor's cores.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public final class Parallel {
  private static final String VARIABLE = "SDTM_THREADS";
  private static final int MAX_THREADS = 1024;
  private static final int RANGES_PER_THREAD = 4;

  /**
   * A thread polls this long before it sleeps, and gives way to any other meanwhile. Waking it
   * takes a fifth of this, which a time step's short loops would pay several times over.
   */
  private static final long POLLING_NANOS = 400_000;

  private static final @Nullable String SETTING = System.getenv(VARIABLE);
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Parallel() {}

  /**
   * The threads that a computation uses: {@code SDTM_THREADS} if set, otherwise all cores.
   *
   * @throws IllegalArgumentException if the variable is not a number of threads
   */
  public static int threads() {
    return threads(SETTING, CORES);
  }

  static int threads(@Nullable String setting, int cores) {
    if (setting == null || setting.isBlank()) {
      return cores;
    }
    String complaint = VARIABLE + " must be a whole number from 1 to " + MAX_THREADS + ", not ";
    int threads;
    try {
      threads = Integer.parseInt(setting.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(complaint + setting, e);
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(complaint + setting);
    }
    return threads;
  }

  /**
   * Covers the indices below {@code count} with ranges of at least {@code grain} and returns when
   * all are done. A loop too small to split runs on the caller's thread. What a task throws is
   * thrown here, after the others have ended. Loops may be nested.
   */
  public static void forRanges(int count, int grain, RangeTask task) {
    int threads = threads();
    int ranges = Math.min(count / Math.max(1, grain), threads * RANGES_PER_THREAD);
    if (threads > 1 && ranges > 1) {
      Loop loop = new Loop(count, ranges, task);
      Helpers.offer(loop, Math.min(threads, ranges) - 1);
      loop.run();
      loop.await();
    } else if (count > 0) {
      task.run(0, count);
    }
  }

  /** Started on first use. Its threads are daemons, and end when they have been idle. */
  private static final class Helpers {
    static final Executor POOL = new ForkJoinPool(Math.max(1, threads() - 1));

    /** The helpers that are still awake after a loop, and the latest loop that they may join. */
    static final AtomicInteger AWAKE = new AtomicInteger();

    static final AtomicReference<Optional<Loop>> LATEST = new AtomicReference<>(Optional.empty());

    static void offer(Loop loop, int wanted) {
      LATEST.set(Optional.of(loop));
      for (int helper = AWAKE.get(); helper < wanted; helper++) {
        POOL.execute(() -> serve(loop));
      }
    }

    private static void serve(Loop first) {
      first.run();
      AWAKE.incrementAndGet();
      for (long since = System.nanoTime(); System.nanoTime() - since < POLLING_NANOS; ) {
        Optional<Loop> latest = LATEST.get();
        if (latest.isPresent() && latest.get().isOpen()) {
          AWAKE.decrementAndGet();
          latest.get().run();
          AWAKE.incrementAndGet();
          since = System.nanoTime();
        }
        Thread.yield();
      }
      AWAKE.decrementAndGet();
      // A loop that counted on this helper just now is not left to its caller alone.
      LATEST.get().ifPresent(Loop::run);
    }
  }

  /** The caller takes ranges too, so a loop ends even when every helper is busy. */
  private static final class Loop implements Runnable {
    private final int count;
    private final int ranges;
    private final RangeTask task;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private volatile @Nullable Throwable failure;

    Loop(int count, int ranges, RangeTask task) {
      this.count = count;
      this.ranges = ranges;
      this.task = task;
    }

    @Override
    public void run() {
      for (int range = taken.getAndIncrement(); range < ranges; range = taken.getAndIncrement()) {
        try {
          if (failure == null) {
            task.run(start(range), start(range + 1));
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          if (finished.incrementAndGet() == ranges) {
            done.complete(true);
          }
        }
      }
    }

    boolean isOpen() {
      return taken.get() < ranges;
    }

    private int start(int range) {
      return (int) ((long) count * range / ranges);
    }

    void await() {
      for (long since = System.nanoTime();
          !done.isDone() && System.nanoTime() - since < POLLING_NANOS; ) {
        Thread.yield();
      }
      done.join();
      // The task may hold large arrays.
      Helpers.LATEST.updateAndGet(latest -> latest.filter(loop -> loop != this));
      Throwable thrown = failure;
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
