package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenet.Session;
import dev.tenet.internal.servers.Postgres;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.test.util.ReflectionTestUtils;

class PostgresTest {
  @Test
  void twoApplicationsShareTheDatabaseThatTheirUrlNames() throws IOException {
    assumeTrue(Postgres.isAtHandFor("the starter on PostgreSQL"));
    try (Postgres server = Postgres.start()) {
      ApplicationContextRunner runner =
          Shop.context()
              .withPropertyValues(
                  "tenet.db=" + server.url() + "?user=postgres&password=secret", "tenet.lease=20s");

      runner.run(
          first ->
              runner.run(
                  second -> {
                    first.getBean(Session.class).write(tx -> Shop.open(tx, "ada", 3));
                    assertThat(Shop.names(second.getBean(Session.class))).containsExactly("ada");
                    assertThat(
                            ReflectionTestUtils.<Object>invokeMethod(
                                second.getBean("tenetHealthIndicator"), "health"))
                        .asString()
                        .startsWith("UP")
                        .contains("role=follower", "lag=0");
                    MeterRegistry registry = new SimpleMeterRegistry();
                    first.getBean(MeterBinder.class).bindTo(registry);
                    assertThat(registry.get("tenet.commits").functionCounter().count())
                        .isPositive();
                    assertThat(registry.get("tenet.cluster.writer").gauge().value()).isEqualTo(1);
                  }));
      server.shutDown();
      assertThat(Shop.analysis(runner)).contains(server.url(), "refused").doesNotContain("secret");
    }
  }
}
