package dev.tenet.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a bean's method a {@link dev.tenet.HostFunction}, so it must be pure and not use the
 * session. It takes the function's parameters in their order.
 */
@Documented
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface TenetFunction {
  /** The function's name; by default the method's. */
  String value() default "";
}
