package dev.tenet.spring.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Session;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

@TenetTest(
    clock = "2030-05-01T00:00:00Z",
    properties = {"tenet.schema=classpath:shop/shop.yaml", "tenet.db=target/never"})
class SliceTest {
  @Autowired Session session;
  @Autowired VirtualClock clock;
  @Autowired ApplicationContext context;

  @RepeatedTest(2)
  void eachTestHasAnEmptyDatabaseAndAClockAtItsStart(@Autowired Reminders handler) {
    handler.reminded.clear();
    assertThat(context.getBean(Clock.class).instant()).isEqualTo("2030-05-01T00:00:00Z");
    session.write(tx -> tx.execute("activate (create Account(name = 'ada')).remind()"));

    clock.advance(Duration.ofDays(1));

    assertThat(handler.reminded).containsExactly("ada");
    assertThat(Path.of("target/never")).doesNotExist();
  }

  @Test
  void otherComponentsAndAutoConfigurationsAreLeftOut() {
    assertThat(context.getBeanNamesForType(Unrelated.class)).isEmpty();
    assertThat(context.getBeanNamesForType(DataSource.class)).isEmpty();
  }
}
