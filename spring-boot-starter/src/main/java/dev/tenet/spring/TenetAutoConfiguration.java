package dev.tenet.spring;

import dev.tenet.Session;
import dev.tenet.internal.spring.database.DatabaseConfiguration;
import dev.tenet.internal.spring.optional.OptionalConfiguration;
import dev.tenet.internal.spring.transactions.TransactionConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Import;

/**
 * Provides the beans {@link dev.tenet.Schema}, {@link Session} and {@link dev.tenet.Transaction},
 * and a transaction manager. It does nothing if the application has a session of its own, or {@code
 * tenet.enabled} is false.
 */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration",
      "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration"
    })
@ConditionalOnBooleanProperty(name = "tenet.enabled", matchIfMissing = true)
@ConditionalOnMissingBean(Session.class)
@Import({DatabaseConfiguration.class, TransactionConfiguration.class, OptionalConfiguration.class})
public final class TenetAutoConfiguration {
  TenetAutoConfiguration() {}
}
