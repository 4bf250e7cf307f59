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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** An annotated method of a bean. */
record HandlerMethod(String bean, Method method, Hook.Kind kind, String name, boolean checked) {
  private static final Logger LOG = LoggerFactory.getLogger(HandlerMethod.class);

  /** Goes by the beans' types, and so makes no bean. */
  static List<HandlerMethod> findAll(ConfigurableListableBeanFactory beans) {
    List<HandlerMethod> found = new ArrayList<>();
    for (String bean : beans.getBeanNamesForType(Object.class, true, false)) {
      if (!ScopedProxyUtils.isScopedTarget(bean)) {
        found.addAll(findIn(bean, beans));
      }
    }
    return found;
  }

  private static List<HandlerMethod> findIn(String bean, ConfigurableListableBeanFactory beans) {
    try {
      Class<?> type = typeOf(bean, beans);
      MethodIntrospector.MetadataLookup<List<HandlerMethod>> annotated = method -> of(bean, method);
      return type == null
          ? List.of()
          : MethodIntrospector.selectMethods(type, annotated).values().stream()
              .flatMap(List::stream)
              .sorted(Comparator.comparing(HandlerMethod::toString))
              .toList();
    } catch (CannotLoadBeanClassException | IllegalStateException | LinkageError e) {
      // A library's bean may have methods that name a class which the application lacks.
      LOG.debug("The methods of the bean '{}' cannot be read", bean, e);
      return List.of();
    }
  }

  private static @Nullable Class<?> typeOf(String bean, ConfigurableListableBeanFactory beans) {
    String target = ScopedProxyUtils.getTargetBeanName(bean);
    Class<?> type =
        AutoProxyUtils.determineTargetClass(beans, beans.containsBean(target) ? target : bean);
    return type == null ? null : ClassUtils.getUserClass(type);
  }

  private static @Nullable List<HandlerMethod> of(String bean, Method method) {
    List<HandlerMethod> found = new ArrayList<>();
    MergedAnnotations all =
        MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    all.get(TenetTask.class)
        .synthesize(MergedAnnotation::isPresent)
        .ifPresent(task -> found.add(named(bean, method, Hook.Kind.TASK, task.value(), true)));
    all.get(TenetMessage.class)
        .synthesize(MergedAnnotation::isPresent)
        .ifPresent(
            message ->
                found.add(
                    named(bean, method, Hook.Kind.MESSAGE, message.value(), message.checked())));
    all.get(TenetFunction.class)
        .synthesize(MergedAnnotation::isPresent)
        .ifPresent(
            function -> found.add(named(bean, method, Hook.Kind.FUNCTION, function.value(), true)));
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
