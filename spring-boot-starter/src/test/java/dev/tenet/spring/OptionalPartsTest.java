package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Session;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.http.ProblemDetail;
import org.springframework.test.util.ReflectionTestUtils;

class OptionalPartsTest {
  private static final String ADVICE = "tenetRefusalAdvice";

  @Test
  void problemDetailsFollowBootsSwitchUnlessTenetsOwnIsSet() {
    Shop.context().run(context -> assertThat(context).doesNotHaveBean(ADVICE));
    Shop.context()
        .withPropertyValues("spring.webflux.problemdetails.enabled=true")
        .run(context -> assertThat(context).hasBean(ADVICE));
    Shop.context()
        .withPropertyValues(
            "spring.mvc.problemdetails.enabled=true", "tenet.problem-details.enabled=false")
        .run(context -> assertThat(context).doesNotHaveBean(ADVICE));
  }

  @Test
  void theReasonOfARefusalIsShownOnRequest() {
    Shop.context()
        .withPropertyValues(
            "tenet.problem-details.enabled=true", "tenet.problem-details.include-reason=true")
        .run(
            context -> {
              Throwable refusal =
                  catchThrowable(
                      () -> context.getBean(Session.class).write(tx -> Shop.open(tx, "ada", -1)));
              ProblemDetail problem =
                  ReflectionTestUtils.invokeMethod(context.getBean(ADVICE), "refused", refusal);
              assertThat(problem.getDetail()).isEqualTo("ada would have -1");
            });
  }

  @Test
  void healthIsDownOnceTheSessionHasClosedAndCanBeSwitchedOff() {
    Shop.context()
        .run(
            context -> {
              context.getBean(Session.class).close();
              Object health =
                  ReflectionTestUtils.invokeMethod(
                      context.getBean("tenetHealthIndicator"), "health");
              assertThat(health).asString().startsWith("DOWN").contains("closed");
            });
    Shop.context()
        .withPropertyValues("management.health.tenet.enabled=false")
        .run(context -> assertThat(context).doesNotHaveBean("tenetHealthIndicator"));
  }

  @Test
  void noneOfTheOptionalLibrariesIsNeeded() {
    Shop.context()
        .withPropertyValues("tenet.problem-details.enabled=true")
        .withClassLoader(
            new FilteredClassLoader(
                "io.micrometer",
                "org.springframework.security",
                "org.springframework.http",
                "org.springframework.boot.actuate",
                "org.springframework.boot.health",
                "dev.tenet.console"))
        .run(
            context -> {
              context.getBean(Session.class).write(tx -> Shop.open(tx, "ada", 1));
              assertThat(context.getBeanDefinitionNames())
                  .contains("tenetSession")
                  .doesNotContain(
                      ADVICE, "tenetHealthIndicator", "tenetMetrics", "tenetCurrentUser");
            });
  }
}
