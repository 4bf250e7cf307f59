package dev.tenet.internal.spring.transactions;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.internal.spring.database.Database;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.springframework.aop.support.AopUtils;
import org.springframework.transaction.NoTransactionException;

/**
 * The beans that stand for the session and for the current transaction. They pass on whatever they
 * do not change.
 */
final class Proxies {
  private Proxies() {}

  static Session session(Database database, Transactions transactions) {
    Transactor joining = new JoiningTransactor(transactions, null);
    return of(
        Session.class,
        (proxy, method, arguments) -> {
          if (method.getName().equals("as")) {
            return new JoiningTransactor(transactions, (String) requireNonNull(arguments[0]));
          }
          Object target =
              method.getDeclaringClass() == Transactor.class ? joining : database.session();
          return AopUtils.invokeJoinpointUsingReflection(target, method, arguments);
        });
  }

  static Transaction transaction(Transactions transactions) {
    return of(
        Transaction.class,
        (proxy, method, arguments) -> {
          Scope scope = transactions.current();
          if (scope == null) {
            throw new NoTransactionException(
                "This thread has no Tenet transaction. Put @Transactional on the method, and call it from another bean."
                    + " If the application has another transaction manager too, write @Transactional(\"tenet\").");
          }
          return method.getName().equals("attempt")
              ? scope.attempt((Runnable) arguments[0])
              : AopUtils.invokeJoinpointUsingReflection(scope.tx(), method, arguments);
        });
  }

  private static <T> T of(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "equals" -> proxy == arguments[0];
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "toString" -> "Tenet's " + type.getSimpleName() + " bean";
                  default -> handler.invoke(proxy, method, arguments);
                }));
  }
}
