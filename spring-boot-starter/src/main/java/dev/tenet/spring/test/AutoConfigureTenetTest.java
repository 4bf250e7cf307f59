package dev.tenet.spring.test;

import dev.tenet.spring.TenetAutoConfiguration;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;

/**
 * Gives each test method an empty database in memory, whatever {@code tenet.db} says, and a {@code
 * VirtualClock} bean that is also the application's primary {@link java.time.Clock}. Add it to a
 * {@code SpringBootTest} or another slice. It needs {@code dev.tenet:tenet-testkit}.
 *
 * <p>Tests that share a context share its session, so they cannot run in parallel.
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ImportAutoConfiguration(TenetAutoConfiguration.class)
public @interface AutoConfigureTenetTest {
  /** The instant at which the clock stands when each test begins. */
  String clock() default "2026-01-01T00:00:00Z";
}
