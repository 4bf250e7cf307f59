package dev.tenet.internal.spring.database;

import dev.tenet.Schema;
import dev.tenet.internal.spring.handlers.Handlers;
import dev.tenet.internal.spring.settings.TenetProperties;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The schema and the database. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(TenetProperties.class)
public class DatabaseConfiguration {
  @Bean
  @ConditionalOnMissingBean
  Schema tenetSchema(TenetProperties properties) {
    return SchemaLocation.load(properties.schema());
  }

  @Bean
  Handlers tenetHandlers(Schema schema, ConfigurableListableBeanFactory beans) {
    return new Handlers(schema, beans);
  }

  @Bean
  Database tenetDatabase(
      Schema schema,
      TenetProperties properties,
      Handlers handlers,
      ConfigurableListableBeanFactory beans) {
    return new Database(new Opener(schema, properties, handlers, beans));
  }
}
