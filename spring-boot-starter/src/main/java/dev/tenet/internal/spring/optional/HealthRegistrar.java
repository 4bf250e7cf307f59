package dev.tenet.internal.spring.optional;

import dev.tenet.internal.spring.database.Database;
import java.util.List;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Adds the health indicator. Its types are in another package in Spring Boot 4, so they are found
 * by name.
 */
final class HealthRegistrar implements ImportBeanDefinitionRegistrar {
  private static final String NAME = "tenetHealthIndicator";
  private static final List<String> PACKAGES =
      List.of(
          "org.springframework.boot.health.contributor", "org.springframework.boot.actuate.health");

  private final Environment environment;
  private final ClassLoader loader;

  HealthRegistrar(Environment environment, ClassLoader loader) {
    this.environment = environment;
    this.loader = loader;
  }

  @Override
  public void registerBeanDefinitions(
      AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
    boolean byDefault =
        environment.getProperty("management.health.defaults.enabled", Boolean.class, true);
    if (!environment.getProperty("management.health.tenet.enabled", Boolean.class, byDefault)
        || registry.containsBeanDefinition(NAME)) {
      return;
    }
    PACKAGES.stream()
        .map(each -> each + ".HealthIndicator")
        .filter(name -> ClassUtils.isPresent(name, loader))
        .findFirst()
        .ifPresent(
            name ->
                registry.registerBeanDefinition(
                    NAME, definition(ClassUtils.resolveClassName(name, loader))));
  }

  private static RootBeanDefinition definition(Class<?> indicator) {
    RootBeanDefinition definition = new RootBeanDefinition(TenetHealth.class);
    definition.setAttribute(FactoryBean.OBJECT_TYPE_ATTRIBUTE, indicator);
    definition.getConstructorArgumentValues().addIndexedArgumentValue(0, indicator);
    definition
        .getConstructorArgumentValues()
        .addIndexedArgumentValue(1, new RuntimeBeanReference(Database.class));
    return definition;
  }
}
