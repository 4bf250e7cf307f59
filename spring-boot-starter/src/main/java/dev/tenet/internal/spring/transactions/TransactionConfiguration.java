package dev.tenet.internal.spring.transactions;

import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.spring.database.Database;
import dev.tenet.internal.spring.handlers.Handlers;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.annotation.AbstractTransactionManagementConfiguration;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;

/** The session, the current transaction, and the manager. */
@Configuration(proxyBeanMethods = false)
public class TransactionConfiguration {
  @Bean
  Transactions tenetTransactions(
      Database database,
      ObjectProvider<CurrentUser> user,
      ObjectProvider<RefusalListener> refusals) {
    return new Transactions(
        database,
        user.getIfAvailable(() -> () -> null),
        refusals.getIfAvailable(() -> refusal -> {}));
  }

  /** The database closes it, after all beans that use it. */
  @Bean(destroyMethod = "")
  Session tenetSession(Database database, Transactions transactions) {
    return Proxies.session(database, transactions);
  }

  @Bean
  Transaction tenetTransaction(Transactions transactions) {
    return Proxies.transaction(transactions);
  }

  @Bean
  LockedTasks tenetLockedTasks(ConfigurableListableBeanFactory beans, Handlers handlers) {
    return new LockedTasks(beans, new AnnotationTransactionAttributeSource(false), handlers);
  }

  @Bean
  static ManagerRegistrar tenetManagerRegistrar() {
    return new ManagerRegistrar();
  }

  /** Spring Boot turns on {@code @Transactional} only for a manager that it can see. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnMissingBean(AbstractTransactionManagementConfiguration.class)
  static class Annotations {
    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(proxyTargetClass = true)
    @ConditionalOnBooleanProperty(name = "spring.aop.proxy-target-class", matchIfMissing = true)
    static class OnClasses {}

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement
    @ConditionalOnBooleanProperty(name = "spring.aop.proxy-target-class", havingValue = false)
    static class OnInterfaces {}
  }
}
