package dev.tenet.internal.spring.optional;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.spring.database.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.springframework.beans.factory.FactoryBean;

/**
 * Makes a {@code HealthIndicator} of either Spring Boot. It is up while the session is open, and
 * never waits for a transaction.
 */
record TenetHealth(Class<?> indicator, Database database) implements FactoryBean<Object> {
  @Override
  public Class<?> getObjectType() {
    return indicator;
  }

  @Override
  public Object getObject() {
    return Proxy.newProxyInstance(
        indicator.getClassLoader(),
        new Class<?>[] {indicator},
        (proxy, method, arguments) -> {
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "Tenet's health";
            default -> health(method.getReturnType());
          };
        });
  }

  private Object health(Class<?> type) throws ReflectiveOperationException {
    Session session = database.session();
    try {
      session.checkOpen();
      return build(
          type,
          "UP",
          Map.of("schema", session.schema().name(), "version", session.schema().version()));
    } catch (StorageException | IllegalStateException closed) {
      return build(
          type,
          "DOWN",
          Map.of("schema", session.schema().name(), "reason", String.valueOf(closed.getMessage())));
    }
  }

  private static Object build(Class<?> health, String status, Map<String, ?> details)
      throws ReflectiveOperationException {
    Object builder = health.getMethod("status", String.class).invoke(null, status);
    builder.getClass().getMethod("withDetails", Map.class).invoke(builder, details);
    return builder.getClass().getMethod("build").invoke(builder);
  }
}
