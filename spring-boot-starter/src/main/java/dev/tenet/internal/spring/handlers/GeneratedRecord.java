package dev.tenet.internal.spring.handlers;

import dev.tenet.Message;
import dev.tenet.TaskAttempt;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A record that typed Java has for a task or a message. It knows its name, and makes itself. */
record GeneratedRecord(String name, Method factory) {
  static Optional<GeneratedRecord> of(Class<?> record) {
    Field name = record.isRecord() ? ReflectionUtils.findField(record, "NAME", String.class) : null;
    if (name == null || !Modifier.isStatic(name.getModifiers())) {
      return Optional.empty();
    }
    ReflectionUtils.makeAccessible(name);
    return Stream.of(TaskAttempt.class, Message.class)
        .flatMap(source -> Stream.ofNullable(ClassUtils.getStaticMethod(record, "of", source)))
        .findFirst()
        .map(
            factory ->
                new GeneratedRecord(String.valueOf(ReflectionUtils.getField(name, null)), factory));
  }

  boolean isMadeFrom(Class<?> source) {
    return factory.getParameterTypes()[0] == source;
  }

  @Nullable Object make(Object source) {
    ReflectionUtils.makeAccessible(factory);
    return ReflectionUtils.invokeMethod(factory, null, source);
  }
}
