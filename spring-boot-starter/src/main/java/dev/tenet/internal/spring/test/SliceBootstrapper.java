package dev.tenet.internal.spring.test;

import dev.tenet.spring.test.TenetTest;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTestContextBootstrapper;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Starts a slice, without the other auto-configurations. */
public final class SliceBootstrapper extends SpringBootTestContextBootstrapper {
  @Override
  protected String[] getProperties(Class<?> testClass) {
    TenetTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, TenetTest.class);
    return Stream.concat(
            Stream.of(
                EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY + "=false",
                "tenet.console.enabled=false"),
            Stream.ofNullable(slice).flatMap(each -> Stream.of(each.properties())))
        .toArray(String[]::new);
  }
}
