package dev.tenet.internal.spring.optional;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.spring.database.Database;
import dev.tenet.internal.spring.settings.StartFailure;
import dev.tenet.internal.spring.settings.TenetProperties;
import dev.tenet.internal.spring.transactions.CurrentUser;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Each part is there only if its library is. */
@Configuration(proxyBeanMethods = false)
@Import(HealthRegistrar.class)
public class OptionalConfiguration {
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.security.core.context.SecurityContextHolder")
  static class WithSecurity {
    @Bean
    CurrentUser tenetCurrentUser(ObjectProvider<SecurityContextHolderStrategy> strategy) {
      return new SignedInUser(
          SingletonSupplier.of(() -> Optional.ofNullable(strategy.getIfUnique())));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.micrometer.core.instrument.binder.MeterBinder")
  static class WithMicrometer {
    @Bean
    TenetMetrics tenetMetrics(Database database, Schema schema) {
      return new TenetMetrics(database, schema);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.http.ProblemDetail")
  @Conditional(ProblemDetailsWanted.class)
  static class WithWeb {
    @Bean
    RefusalAdvice tenetRefusalAdvice(TenetProperties properties) {
      return new RefusalAdvice(properties.problemDetails().includeReason());
    }
  }

  static final class ProblemDetailsWanted implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      Environment environment = context.getEnvironment();
      boolean byBoot =
          environment.getProperty("spring.mvc.problemdetails.enabled", Boolean.class, false)
              || environment.getProperty(
                  "spring.webflux.problemdetails.enabled", Boolean.class, false);
      return environment.getProperty("tenet.problem-details.enabled", Boolean.class, byBoot);
    }
  }

  @Bean
  @ConditionalOnBooleanProperty("tenet.console.enabled")
  SmartLifecycle tenetConsole(
      Session session, TenetProperties properties, ResourceLoader resources) {
    if (!ClassUtils.isPresent("dev.tenet.console.WebConsole", resources.getClassLoader())) {
      throw new StartFailure(
          "tenet.console.enabled is true, but the console is not on the class path.",
          "Add the dependency dev.tenet:tenet-console.");
    }
    return new ConsoleServer(session, properties.console());
  }
}
