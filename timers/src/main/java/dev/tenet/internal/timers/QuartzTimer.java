package dev.tenet.internal.timers;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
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
import org.quartz.core.QuartzScheduler;
import org.quartz.core.QuartzSchedulerResources;
import org.quartz.impl.DefaultThreadExecutor;
import org.quartz.impl.StdJobRunShellFactory;
import org.quartz.impl.StdScheduler;
import org.quartz.simpl.RAMJobStore;
import org.quartz.simpl.SimpleClassLoadHelper;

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
    String name = "tenet-alarm-" + UUID.randomUUID();
    try {
      scheduler = unlisted(name, new QuartzWorker(name, check, this::start));
      scheduler.setJobFactory((fired, owner) -> context -> check.run());
      scheduler.addJob(JobBuilder.newJob(Job.class).withIdentity(JOB).storeDurably().build(), true);
      scheduler.start();
    } catch (SchedulerException e) {
      throw new IllegalStateException("Cannot start the Quartz scheduler", e);
    }
  }

  /**
   * Quartz's factories list each scheduler for the whole JVM, where an application that pauses or
   * stops all of its own would find this one too.
   */
  private Scheduler unlisted(String name, QuartzWorker worker) throws SchedulerException {
    StdJobRunShellFactory shells = new StdJobRunShellFactory();
    RAMJobStore jobs = new RAMJobStore();
    QuartzSchedulerResources resources = new QuartzSchedulerResources();
    resources.setName(name);
    resources.setInstanceId(name);
    resources.setMakeSchedulerThreadDaemon(true);
    resources.setJobRunShellFactory(shells);
    resources.setJobStore(jobs);
    resources.setThreadPool(worker);
    resources.setThreadExecutor(
        new DefaultThreadExecutor() {
          @Override
          public void execute(Thread thread) {
            start(thread);
          }
        });
    worker.initialize();
    QuartzScheduler core =
        new QuartzScheduler(resources, /* idleWaitTime= */ -1, /* dbRetryInterval= */ -1);
    SimpleClassLoadHelper classes = new SimpleClassLoadHelper();
    jobs.initialize(classes, core.getSchedulerSignaler());
    Scheduler made = new StdScheduler(core);
    shells.initialize(made);
    core.initialize();
    return made;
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
