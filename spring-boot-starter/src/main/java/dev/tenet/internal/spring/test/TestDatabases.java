package dev.tenet.internal.spring.test;

import static java.util.Objects.requireNonNull;

import dev.tenet.spring.test.AutoConfigureTenetTest;
import dev.tenet.spring.test.TenetTest;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.util.ClassUtils;

/**
 * Spring's tests find this in {@code spring.factories}. It acts only on those that have the
 * annotation.
 */
final class TestDatabases implements ContextCustomizerFactory, TestExecutionListener, Ordered {
  @Override
  public @Nullable ContextCustomizer createContextCustomizer(
      Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
    if (settings(testClass) == null) {
      return null;
    }
    if (!ClassUtils.isPresent("dev.tenet.testkit.VirtualClock", testClass.getClassLoader())) {
      throw new IllegalStateException(
          "Tenet's test annotations need the dependency dev.tenet:tenet-testkit, with the scope test");
    }
    return new VirtualTime(
        start(testClass), TestContextAnnotationUtils.hasAnnotation(testClass, TenetTest.class));
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    if (settings(test.getTestClass()) != null) {
      VirtualTime.startAgain(test.getApplicationContext(), start(test.getTestClass()));
    }
  }

  /** After the context has been made and injected, and before listeners that may add data. */
  @Override
  public int getOrder() {
    return 3_500;
  }

  private static Instant start(Class<?> testClass) {
    return Instant.parse(requireNonNull(settings(testClass)).clock());
  }

  private static @Nullable AutoConfigureTenetTest settings(Class<?> testClass) {
    return TestContextAnnotationUtils.findMergedAnnotation(testClass, AutoConfigureTenetTest.class);
  }
}
