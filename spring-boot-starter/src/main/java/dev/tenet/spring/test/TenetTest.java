package dev.tenet.spring.test;

import dev.tenet.internal.spring.test.SliceBootstrapper;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * A slice of the application for a JUnit test: Tenet as {@link AutoConfigureTenetTest} sets it up,
 * the components that have an annotated handler, and the customizers. Add others with
 * {@code @Import} or {@code @MockitoBean}.
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@BootstrapWith(SliceBootstrapper.class)
@ExtendWith(SpringExtension.class)
@AutoConfigureTenetTest
public @interface TenetTest {
  /** The instant at which the clock stands when each test begins. */
  @AliasFor(annotation = AutoConfigureTenetTest.class)
  String clock() default "2026-01-01T00:00:00Z";

  /** More properties, each as {@code key=value}. */
  String[] properties() default {};
}
