package dev.tenet.internal.spring.handlers;

import static java.util.stream.Collectors.joining;

import dev.tenet.Hook;
import dev.tenet.spring.TenetFunction;
import dev.tenet.spring.TenetMessage;
import dev.tenet.spring.TenetTask;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/** An annotated method of a bean. */
record HandlerMethod(String bean, Method method, Hook.Kind kind, String name, boolean checked) {
  /** Goes by the beans' types, and so makes no bean. */
  static List<HandlerMethod> findAll(ConfigurableListableBeanFactory beans) {
    List<HandlerMethod> found = new ArrayList<>();
    for (String bean : beans.getBeanNamesForType(Object.class, true, false)) {
      Class<?> type = ScopedProxyUtils.isScopedTarget(bean) ? null : typeOf(bean, beans);
      if (type != null && !type.getName().startsWith("org.springframework.")) {
        MethodIntrospector.selectMethods(
                type,
                (MethodIntrospector.MetadataLookup<List<HandlerMethod>>) method -> of(bean, method))
            .values()
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(HandlerMethod::toString))
            .forEach(found::add);
      }
    }
    return found;
  }

  private static @Nullable Class<?> typeOf(String bean, ConfigurableListableBeanFactory beans) {
    String target = ScopedProxyUtils.getTargetBeanName(bean);
    Class<?> type =
        AutoProxyUtils.determineTargetClass(beans, beans.containsBean(target) ? target : bean);
    return type == null ? null : ClassUtils.getUserClass(type);
  }

  private static @Nullable List<HandlerMethod> of(String bean, Method method) {
    List<HandlerMethod> found = new ArrayList<>();
    TenetTask task = AnnotatedElementUtils.findMergedAnnotation(method, TenetTask.class);
    if (task != null) {
      found.add(named(bean, method, Hook.Kind.TASK, task.value(), true));
    }
    TenetMessage message = AnnotatedElementUtils.findMergedAnnotation(method, TenetMessage.class);
    if (message != null) {
      found.add(named(bean, method, Hook.Kind.MESSAGE, message.value(), message.checked()));
    }
    TenetFunction function =
        AnnotatedElementUtils.findMergedAnnotation(method, TenetFunction.class);
    if (function != null) {
      found.add(named(bean, method, Hook.Kind.FUNCTION, function.value(), true));
    }
    return found.isEmpty() ? null : found;
  }

  private static HandlerMethod named(
      String bean, Method method, Hook.Kind kind, String given, boolean checked) {
    String byDefault =
        Stream.of(method.getParameterTypes())
            .flatMap(type -> GeneratedRecord.of(type).stream())
            .map(GeneratedRecord::name)
            .findFirst()
            .orElse(method.getName());
    return new HandlerMethod(bean, method, kind, given.isEmpty() ? byDefault : given, checked);
  }

  /** What it handles, as in {@code task 'Invoice.charge'}. */
  String subject() {
    return noun() + " '" + name + "'";
  }

  String noun() {
    return kind == Hook.Kind.FUNCTION ? "host function" : kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return method.getDeclaringClass().getName()
        + "."
        + method.getName()
        + Stream.of(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(joining(", ", "(", ")"));
  }
}
