package dev.tenet.internal.spring.handlers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Tenet;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Calls an annotated method through its bean's proxy. The bean is fetched late, so that it can
 * depend on the session.
 */
final class Handler {
  private record Receiver(Object bean, Method method) {}

  private final HandlerMethod method;
  private final List<Arguments.Argument> arguments;
  private final BeanFactory beans;
  private volatile @Nullable Receiver receiver;

  Handler(HandlerMethod method, List<Arguments.Argument> arguments, BeanFactory beans) {
    this.method = method;
    this.arguments = arguments;
    this.beans = beans;
  }

  HandlerMethod method() {
    return method;
  }

  void addTo(Tenet.Builder builder) {
    switch (method.kind()) {
      case TASK -> builder.onTask(method.name(), task -> call(task, task.arguments()));
      case MESSAGE ->
          builder.onMessage(method.name(), message -> callUnchecked(message, message.fields()));
      case FUNCTION -> builder.function(method.name(), values -> callUnchecked(values, Map.of()));
    }
  }

  /** Throws {@link IllegalStateException} if the bean's proxy cannot pass the call on. */
  void resolve() {
    Object bean = beans.getBean(method.bean());
    Method invocable = AopUtils.selectInvocableMethod(method.method(), bean.getClass());
    if (AopUtils.isCglibProxy(bean) && Modifier.isFinal(invocable.getModifiers())) {
      throw new IllegalStateException(
          "it is final, so the proxy of its bean cannot pass a call on");
    }
    ReflectionUtils.makeAccessible(invocable);
    receiver = new Receiver(bean, invocable);
  }

  private @Nullable Object call(Object source, Map<String, ? extends @Nullable Object> values)
      throws Exception {
    if (receiver == null) {
      resolve();
    }
    Receiver known = requireNonNull(receiver);
    Arguments.Call call = new Arguments.Call(source, values);
    try {
      return known
          .method()
          .invoke(known.bean(), arguments.stream().map(each -> each.of(call)).toArray());
    } catch (InvocationTargetException e) {
      ReflectionUtils.rethrowException(e.getTargetException());
      throw e;
    }
  }

  private @Nullable Object callUnchecked(
      Object source, Map<String, ? extends @Nullable Object> values) {
    try {
      return call(source, values);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new UndeclaredThrowableException(e, e.toString());
    }
  }
}
