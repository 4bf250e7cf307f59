package dev.tenet.internal.spring.handlers;

import static java.util.stream.Collectors.joining;

import dev.tenet.Hook;
import dev.tenet.Schema;
import dev.tenet.Tenet;
import dev.tenet.internal.spring.settings.StartFailure;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** The application's annotated methods. All that is wrong with them is told at once. */
public final class Handlers {
  private final Schema schema;
  private final ConfigurableListableBeanFactory beans;
  private final List<String> problems = new ArrayList<>();
  private @Nullable List<Handler> bound;

  public Handlers(Schema schema, ConfigurableListableBeanFactory beans) {
    this.schema = schema;
    this.beans = beans;
  }

  public void addTo(Tenet.Builder builder) {
    all().forEach(handler -> handler.addTo(builder));
  }

  public List<Method> taskMethods() {
    return all().stream()
        .map(Handler::method)
        .filter(each -> each.kind() == Hook.Kind.TASK)
        .map(HandlerMethod::method)
        .toList();
  }

  /** Fetches their beans, once all beans exist. */
  public void resolve() {
    if (bound != null) {
      List<HandlerMethod> missed = HandlerMethod.findAll(beans);
      bound.forEach(
          handler ->
              missed.removeIf(
                  each ->
                      each.bean().equals(handler.method().bean())
                          && each.subject().equals(handler.method().subject())));
      missed.forEach(
          each ->
              report(
                  each,
                  "another bean used the session before this one's class was known; declare that class as the result of its @Bean method"));
    }
    for (Handler handler : all()) {
      try {
        handler.resolve();
      } catch (IllegalStateException e) {
        report(handler.method(), String.valueOf(e.getMessage()));
      }
    }
    throwIfAny();
  }

  private List<Handler> all() {
    if (bound == null) {
      List<Hook> hooks = schema.hooks();
      Map<String, HandlerMethod> taken = new HashMap<>();
      List<Handler> handlers = new ArrayList<>();
      for (HandlerMethod method : HandlerMethod.findAll(beans)) {
        HandlerMethod other =
            method.kind() == Hook.Kind.MESSAGE ? null : taken.putIfAbsent(method.subject(), method);
        if (other != null) {
          report(
              method,
              "the %s already has %s, of the bean '%s'"
                  .formatted(method.subject(), other, other.bean()));
        }
        bind(method, hooks.stream().filter(hook -> hook.kind() == method.kind()).toList())
            .ifPresent(handlers::add);
      }
      bound = handlers;
    }
    throwIfAny();
    return bound;
  }

  private Optional<Handler> bind(HandlerMethod method, List<Hook> hooks) {
    Hook hook =
        hooks.stream()
            .filter(each -> method.checked() && each.name().equals(method.name()))
            .findAny()
            .orElse(null);
    if (hook == null && method.checked()) {
      report(
          method,
          "the schema has no %s; it has %s%s"
              .formatted(
                  method.subject(),
                  hooks.isEmpty()
                      ? "none"
                      : hooks.stream().map(Hook::name).sorted().collect(joining(", ")),
                  advice(method)));
      return Optional.empty();
    }
    return Optional.of(
        new Handler(
            method,
            new Arguments(schema, method, hook, problem -> report(method, problem)).bind(),
            beans));
  }

  private String advice(HandlerMethod method) {
    if (method.kind() != Hook.Kind.MESSAGE) {
      return "";
    }
    return schema.tasks().containsKey(method.name())
        ? ". That is a task, so use @TenetTask"
        : ". If only DRL or a script emits it, add checked = false";
  }

  private void report(HandlerMethod method, String problem) {
    problems.add(method + ":\n    " + problem);
  }

  private void throwIfAny() {
    if (!problems.isEmpty()) {
      throw new StartFailure(
          "These methods do not fit the schema '"
              + schema.name()
              + "':\n\n"
              + String.join("\n", problems),
          "Correct the methods, or the schema.");
    }
  }
}
