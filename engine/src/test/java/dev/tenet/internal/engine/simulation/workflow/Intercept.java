package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RuleSelection;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;

/** Plants a fault around the public API, by replacing a method that takes one argument. */
record Intercept(String method, Intercept.Fault fault) {
  interface Fault {
    Object instead(Object target, Object[] arguments);
  }

  /** The same goes for the transactions and selections that it hands out. */
  <T> T around(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, called, arguments) -> {
              if (called.getName().equals(method) && called.getParameterCount() == 1) {
                return fault.instead(target, arguments);
              }
              if (called.getName().equals("write")) {
                return ((Session) target)
                    .write(tx -> callback(arguments).accept(around(Transaction.class, tx)));
              }
              try {
                Object result = called.invoke(target, arguments);
                return result instanceof RuleSelection rules
                    ? around(RuleSelection.class, rules)
                    : result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  @SuppressWarnings("unchecked")
  static Consumer<Transaction> callback(Object[] arguments) {
    return (Consumer<Transaction>) arguments[0];
  }
}
