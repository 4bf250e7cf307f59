package dev.tenet.internal.spring.transactions;

import dev.tenet.internal.spring.handlers.Handlers;
import java.lang.reflect.Method;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ClassUtils;

/**
 * Points out a task's method that would hold the write lock during its call, as
 * {@code @Transactional} on its class makes it do.
 */
record LockedTasks(
    ConfigurableListableBeanFactory beans, TransactionAttributeSource attributes, Handlers handlers)
    implements SmartInitializingSingleton {
  private static final Logger LOG = LoggerFactory.getLogger(LockedTasks.class);

  @Override
  public void afterSingletonsInstantiated() {
    for (Method method : handlers.taskMethods()) {
      TransactionAttribute attribute =
          attributes.getTransactionAttribute(method, method.getDeclaringClass());
      if (attribute != null
          && writes(attribute)
          && ManagerRegistrar.isMeantBy(attribute.getQualifier(), beans)) {
        LOG.warn(
            "The task method {} is @Transactional, so all other writers wait during its call. Use the Session inside it instead",
            ClassUtils.getQualifiedMethodName(method));
      }
    }
  }

  private static boolean writes(TransactionAttribute attribute) {
    return !attribute.isReadOnly()
        && Set.of(
                TransactionDefinition.PROPAGATION_REQUIRED,
                TransactionDefinition.PROPAGATION_REQUIRES_NEW,
                TransactionDefinition.PROPAGATION_NESTED)
            .contains(attribute.getPropagationBehavior());
  }
}
