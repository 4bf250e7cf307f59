package dev.tenet.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a bean's method the worker of a task. It is called as a {@link dev.tenet.TaskHandler} is:
 * at least once, outside any transaction, and on several threads.
 *
 * <p>A parameter is the {@link dev.tenet.TaskAttempt}, one of the task's parameters by its name, or
 * a record of those. The method gives the task's result, or a {@code CompletionStage} of it.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface TenetTask {
  /**
   * The full name, such as {@code Invoice.charge}; by default that of a generated record among the
   * parameters, or else the method's.
   */
  String value() default "";
}
