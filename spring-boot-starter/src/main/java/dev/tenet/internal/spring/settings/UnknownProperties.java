package dev.tenet.internal.spring.settings;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Says which properties there are, where Spring Boot would only say that one was left unbound. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class UnknownProperties
    extends AbstractFailureAnalyzer<UnboundConfigurationPropertiesException> {
  private static final String PREFIX = "tenet.";

  @Override
  protected @Nullable FailureAnalysis analyze(
      Throwable root, UnboundConfigurationPropertiesException failure) {
    List<String> unknown =
        failure.getUnboundProperties().stream()
            .filter(property -> property.getName().toString().startsWith(PREFIX))
            .map(
                property ->
                    property.getName()
                        + (property.getOrigin() == null ? "" : " (" + property.getOrigin() + ")"))
            .toList();
    return unknown.isEmpty()
        ? null
        : new FailureAnalysis(
            "Tenet has no property " + String.join(", nor ", unknown) + ".",
            "Use one of: " + names(PREFIX, TenetProperties.class).collect(joining(", ")) + ".",
            failure);
  }

  private static Stream<String> names(String prefix, Class<?> group) {
    return Stream.of(group.getRecordComponents())
        .flatMap(
            component -> {
              String name =
                  prefix + component.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
              return component.getType().isRecord()
                  ? names(name + ".", component.getType())
                  : Stream.of(name);
            });
  }
}
