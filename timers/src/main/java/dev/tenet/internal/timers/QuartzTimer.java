package dev.tenet.internal.timers;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.impl.DefaultThreadExecutor;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.simpl.RAMJobStore;

/** A Quartz scheduler with one job and at most one trigger. Not thread-safe. */
final class QuartzTimer {
  private static final JobKey JOB = JobKey.jobKey("check");
  // Quartz fires up to 2 ms early, and milliseconds are rounded down twice.
  private static final long MARGIN_MILLIS = 3;

  private static final long PATIENCE_MILLIS = 1000;

  private final Scheduler scheduler;
  private final List<Thread> threads = new ArrayList<>();
  private @Nullable TriggerKey pending;
  private long triggers;

  /** Starts a scheduler that runs the check when a trigger fires, and after each idle second. */
  QuartzTimer(Runnable check) {
    // Quartz shares schedulers by name, across all that use it in this JVM.
    String name = "tenet-alarm-" + UUID.randomUUID();
    DirectSchedulerFactory factory = DirectSchedulerFactory.getInstance();
    try {
      factory.createScheduler(
          name,
          name,
          new QuartzWorker(name, check, this::start),
          new DefaultThreadExecutor() {
            @Override
            public void execute(Thread thread) {
              start(thread);
            }
          },
          new RAMJobStore(),
          Map.of(),
          /* rmiRegistryHost= */ null,
          /* rmiRegistryPort= */ 0,
          /* idleWaitTime= */ -1,
          /* dbFailureRetryInterval= */ -1,
          /* jmxExport= */ false,
          /* jmxObjectName= */ null,
          /* maxBatchSize= */ 1,
          /* batchTimeWindow= */ 0,
          /* makeSchedThreadDaemon= */ true);
      scheduler = factory.getScheduler(name);
      scheduler.setJobFactory((fired, owner) -> context -> check.run());
      scheduler.addJob(JobBuilder.newJob(Job.class).withIdentity(JOB).storeDurably().build(), true);
      scheduler.start();
    } catch (SchedulerException e) {
      throw new IllegalStateException("Cannot start the Quartz scheduler", e);
    }
  }

  /** Replaces the trigger. */
  void fireAfter(Duration delay) {
    // Quartz knows only the system clock, so a delay is all that can be carried over to it.
    long millis = delay.isZero() ? 0 : delay.toMillis() + MARGIN_MILLIS;
    Trigger trigger =
        TriggerBuilder.newTrigger()
            .withIdentity(Long.toString(++triggers))
            .forJob(JOB)
            .startAt(Date.from(Instant.ofEpochMilli(System.currentTimeMillis() + millis)))
            .withSchedule(
                SimpleScheduleBuilder.simpleSchedule()
                    .withMisfireHandlingInstructionIgnoreMisfires())
            .build();
    try {
      if (pending != null) {
        scheduler.unscheduleJob(pending);
      }
      scheduler.scheduleJob(trigger);
      pending = trigger.getKey();
    } catch (SchedulerException e) {
      throw new IllegalStateException("Cannot schedule a wake-up with Quartz", e);
    }
  }

  void close() {
    try {
      scheduler.shutdown(/* waitForJobsToComplete= */ false);
    } catch (SchedulerException e) {
      throw new IllegalStateException("Cannot stop the Quartz scheduler", e);
    }
    try {
      for (Thread thread : threads) {
        if (!thread.equals(Thread.currentThread())) {
          thread.join(PATIENCE_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void start(Thread thread) {
    threads.add(thread);
    thread.start();
  }
}
