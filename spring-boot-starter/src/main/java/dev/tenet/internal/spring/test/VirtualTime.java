package dev.tenet.internal.spring.test;

import dev.tenet.internal.spring.database.Database;
import dev.tenet.internal.spring.database.TestDatabase;
import dev.tenet.testkit.VirtualClock;
import java.time.Instant;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.MergedContextConfiguration;

/** Puts a test's context on the virtual clock. Tests for which it is equal can share a context. */
record VirtualTime(Instant start, boolean isSlice) implements ContextCustomizer {
  private static final String CLOCK = "tenetVirtualClock";

  @Override
  public void customizeContext(
      ConfigurableApplicationContext context, MergedContextConfiguration test) {
    VirtualClock clock = new VirtualClock(start);
    RootBeanDefinition definition = new RootBeanDefinition(VirtualClock.class, () -> clock);
    definition.setPrimary(true);
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    ((BeanDefinitionRegistry) beans).registerBeanDefinition(CLOCK, definition);
    beans.registerSingleton("tenetTestDatabase", new TestDatabase(clock));
    if (isSlice) {
      beans.registerSingleton("tenetSliceFilter", new SliceFilter());
    }
  }

  static void startAgain(ApplicationContext context, Instant start) {
    VirtualClock clock = context.getBean(CLOCK, VirtualClock.class);
    context.getBean(Database.class).reopen(() -> clock.jumpTo(start));
  }
}
