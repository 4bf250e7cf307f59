package dev.tenet.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a bean's method a handler of the messages that {@code emit} sends. It gets them once they
 * are durable, in order, and at least once. If it throws, the message is offered again.
 *
 * <p>A parameter is the {@link dev.tenet.Message}, one of its fields by its name, or a record of
 * those. The method gives nothing.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface TenetMessage {
  /**
   * The message's name; by default that of a generated record among the parameters, or else the
   * method's.
   */
  String value() default "";

  /**
   * Set this to false for a message that only DRL or a script emits, which the schema cannot
   * confirm.
   */
  boolean checked() default true;
}
