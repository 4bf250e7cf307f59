package dev.tenet.internal.spring.transactions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;

/**
 * Adds the transaction manager once all configuration has been read. So no condition sees it, and
 * an auto-configured manager never backs off for it. Beside another manager it is found only by
 * name.
 */
final class ManagerRegistrar implements BeanDefinitionRegistryPostProcessor {
  private static final Logger LOG = LoggerFactory.getLogger(ManagerRegistrar.class);
  private static final String MANAGER = "tenetTransactionManager";
  private static final String QUALIFIER = "tenet";
  private static final String TEMPLATE = "transactionTemplate";

  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
    if (registry.containsBeanDefinition(MANAGER)) {
      return;
    }
    boolean alone = lacks(registry, TransactionManager.class);
    RootBeanDefinition manager = made(TenetTransactionManager.class, "tenetTransactions");
    manager.addQualifier(new AutowireCandidateQualifier(Qualifier.class, QUALIFIER));
    manager.setDefaultCandidate(alone);
    manager.setFallback(true);
    registry.registerBeanDefinition(MANAGER, manager);
    if (!alone) {
      LOG.info(
          "The application has another transaction manager, so Tenet's is used only by @Transactional(\"tenet\")");
    } else if (lacks(registry, TransactionOperations.class)
        && !registry.containsBeanDefinition(TEMPLATE)) {
      registry.registerBeanDefinition(TEMPLATE, made(TransactionTemplate.class, MANAGER));
    }
  }

  /** Whether {@code @Transactional} with this qualifier is Tenet's. */
  static boolean isMeantBy(@Nullable String qualifier, ConfigurableListableBeanFactory beans) {
    return StringUtils.hasLength(qualifier)
        ? List.of(QUALIFIER, MANAGER).contains(qualifier)
        : ((AbstractBeanDefinition) beans.getBeanDefinition(MANAGER)).isDefaultCandidate();
  }

  private static RootBeanDefinition made(Class<?> type, String fromBean) {
    RootBeanDefinition definition = new RootBeanDefinition(type);
    definition
        .getConstructorArgumentValues()
        .addIndexedArgumentValue(0, new RuntimeBeanReference(fromBean));
    return definition;
  }

  private static boolean lacks(BeanDefinitionRegistry registry, Class<?> type) {
    return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                (ListableBeanFactory) registry, type, true, false)
            .length
        == 0;
  }
}
