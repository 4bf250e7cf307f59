package dev.tenet.internal.spring.optional;

import dev.tenet.Cluster;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.spring.database.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.FactoryBean;

/**
 * Makes a {@code HealthIndicator} of either Spring Boot. It is up while the session is open and in
 * touch with its server, and never waits for a transaction.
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
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("schema", session.schema().name());
      details.put("version", session.schema().version());
      Optional<Cluster> cluster = session.cluster();
      cluster.ifPresent(
          standing -> {
            details.put("role", standing.role().name().toLowerCase(Locale.ROOT));
            details.put("lag", standing.lag());
            details.put("ageMillis", standing.age().toMillis());
            details.put("handovers", standing.handovers());
          });
      cluster.map(Cluster::trouble).ifPresent(trouble -> details.put("reason", trouble));
      return build(type, details.containsKey("reason") ? "DOWN" : "UP", details);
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
