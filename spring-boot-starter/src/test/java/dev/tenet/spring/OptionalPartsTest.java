package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.http.ProblemDetail;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.transaction.support.TransactionTemplate;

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
  void theUserIsWhoeverIsSignedInUnlessAnotherIsNamed() {
    List<GrantedAuthority> roles = AuthorityUtils.createAuthorityList("ROLE_ANY");
    Shop.context()
        .run(
            context -> {
              Session session = context.getBean(Session.class);
              try {
                SecurityContextHolder.getContext()
                    .setAuthentication(new AnonymousAuthenticationToken("key", "anonymous", roles));
                assertThat(Shop.query(session, "user()")).isNull();

                SecurityContextHolder.getContext()
                    .setAuthentication(
                        UsernamePasswordAuthenticationToken.authenticated("ada", null, roles));
                context
                    .getBean(TransactionTemplate.class)
                    .executeWithoutResult(
                        status -> Shop.open(context.getBean(Transaction.class), "a", 1));
                session.write(tx -> Shop.open(tx, "b", 1));
                session.as("bob").write(tx -> Shop.open(tx, "c", 1));
                assertThat(Shop.query(session, "[a.author for a in Account]"))
                    .isEqualTo(List.of("ada", "ada", "bob"));
              } finally {
                SecurityContextHolder.clearContext();
              }
            });
  }

  @Test
  void aRuleHasItsMeterAsSoonAsItRefusesOrFires() {
    Shop.context()
        .run(
            context -> {
              MeterRegistry registry = new SimpleMeterRegistry();
              context.getBean(MeterBinder.class).bindTo(registry);
              Session session = context.getBean(Session.class);
              session.write(tx -> tx.execute("(create Account(name = 'ada')).bill(1)"));
              assertThatThrownBy(() -> session.write(tx -> Shop.open(tx, "bob", -1)))
                  .isInstanceOf(RefusedException.class);

              FunctionCounter refusals =
                  registry.get("tenet.refusals").tag("rule", "Account.covered").functionCounter();
              FunctionCounter firings =
                  registry
                      .get("tenet.firings")
                      .tags("rule", "Account.sign", "kind", "fired")
                      .functionCounter();
              assertThat(List.of(refusals.count(), firings.count())).containsOnly(1.0);
              assertThat(
                      registry
                          .get("tenet.tasks")
                          .tags("task", "Account.charge", "state", "ready")
                          .gauge()
                          .value())
                  .isOne();
            });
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
