package dev.tenet.internal.spring.handlers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Hook;
import dev.tenet.Message;
import dev.tenet.ObjectRef;
import dev.tenet.Ref;
import dev.tenet.Schema;
import dev.tenet.TaskAttempt;
import dev.tenet.Typed;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/**
 * Works out where each argument of a handler comes from, and checks its types against the schema.
 */
final class Arguments {
  /**
   * What the engine hands over.
   *
   * @param source the attempt, the message, or a function's list of arguments
   */
  record Call(Object source, Map<String, ? extends @Nullable Object> values) {}

  interface Argument {
    @Nullable Object of(Call call);
  }

  private static final Argument UNUSABLE = call -> null;

  private final HandlerMethod handler;
  private final @Nullable Hook hook;
  private final Consumer<String> problems;
  private final Fit given;
  private final Fit returned;

  /** The hook is null for a message that is not to be checked. */
  Arguments(Schema schema, HandlerMethod handler, @Nullable Hook hook, Consumer<String> problems) {
    this.handler = handler;
    this.hook = hook;
    this.problems = problems;
    given = new Fit(schema, Fit.Direction.TO_JAVA, problems);
    returned = new Fit(schema, Fit.Direction.FROM_JAVA, problems);
  }

  /** A name that Java cannot take has gained an underscore. */
  static String nameAmong(Map<String, ?> names, String javaName) {
    return names.containsKey(javaName) ? javaName : javaName.replaceFirst("_$", "");
  }

  List<Argument> bind() {
    checkResult();
    return handler.kind() == Hook.Kind.FUNCTION
        ? byPosition(requireNonNull(hook))
        : Stream.of(handler.method().getParameters()).map(this::byTypeOrName).toList();
  }

  private List<Argument> byPosition(Hook function) {
    Parameter[] parameters = handler.method().getParameters();
    List<Hook.Type> types = List.copyOf(function.parameters().values());
    if (parameters.length != types.size()) {
      problems.accept(
          "it must take the parameters of the "
              + handler.subject()
              + ", which are "
              + function.parameters().keySet());
      return List.of();
    }
    List<Argument> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      int index = arguments.size();
      given.check(place(parameter), types.get(index), typeOf(parameter));
      arguments.add(
          call ->
              Typed.value(((List<?>) call.source()).get(index), parameter.getParameterizedType()));
    }
    return arguments;
  }

  private Argument byTypeOrName(Parameter parameter) {
    Class<?> source = handler.kind() == Hook.Kind.TASK ? TaskAttempt.class : Message.class;
    Class<?> type = parameter.getType();
    if (type == source) {
      return Call::source;
    }
    GeneratedRecord generated = GeneratedRecord.of(type).orElse(null);
    if (generated != null) {
      if (!generated.name().equals(handler.name()) || !generated.isMadeFrom(source)) {
        problems.accept(
            "%s is not the record of the %s".formatted(type.getSimpleName(), handler.subject()));
      }
      return call -> generated.make(call.source());
    }
    if (hook == null) {
      return type.isRecord() && type != ObjectRef.class && type != Ref.class
          ? whole(type, Set.of())
          : named(parameter);
    }
    Hook.Type declared =
        parameter.isNamePresent()
            ? hook.parameters().get(nameAmong(hook.parameters(), parameter.getName()))
            : null;
    if (declared != null) {
      given.check(place(parameter), declared, typeOf(parameter));
      return named(parameter);
    }
    if (type.isRecord() && !type.getPackageName().equals(Hook.class.getPackageName())) {
      given.checkRecord(place(parameter), hook.parameters(), type);
      return whole(type, hook.parameters().keySet());
    }
    if (!parameter.isNamePresent()) {
      return named(parameter);
    }
    problems.accept(
        "%s is not among those of the %s, which are %s; it can also be a record of those, or the %s"
            .formatted(
                place(parameter),
                handler.subject(),
                hook.parameters().keySet(),
                source.getSimpleName()));
    return UNUSABLE;
  }

  private Argument named(Parameter parameter) {
    if (!parameter.isNamePresent()) {
      problems.accept(
          "the names of its parameters are not known; compile with -parameters, or take a record");
      return UNUSABLE;
    }
    String name = parameter.getName();
    return call -> {
      try {
        return Typed.value(
            call.values().get(nameAmong(call.values(), name)), parameter.getParameterizedType());
      } catch (IllegalArgumentException unfit) {
        throw new IllegalArgumentException(
            place(parameter) + " of " + handler + ": " + unfit.getMessage(), unfit);
      }
    };
  }

  /** One {@code emit} may leave out a field that another gives. */
  private static Argument whole(Class<?> record, Set<String> declared) {
    return call -> {
      Map<String, @Nullable Object> values = new HashMap<>(call.values());
      declared.forEach(name -> values.putIfAbsent(name, null));
      return Typed.value(values, record);
    };
  }

  private void checkResult() {
    ResolvableType result = ResolvableType.forMethodReturnType(handler.method());
    boolean isLater =
        handler.kind() == Hook.Kind.TASK
            && CompletionStage.class.isAssignableFrom(result.toClass());
    if (hook != null && hook.returns() != null) {
      returned.check(
          "the result",
          hook.returns(),
          isLater ? result.as(CompletionStage.class).getGeneric() : result);
    } else if (!isLater && result.toClass() != void.class) {
      // It may stand for work that is not done yet, which would then pass for done.
      problems.accept("it must return void, since the " + handler.subject() + " has no result");
    }
  }

  private static String place(Parameter parameter) {
    return "the parameter '" + parameter.getName() + "'";
  }

  private static ResolvableType typeOf(Parameter parameter) {
    return ResolvableType.forMethodParameter(MethodParameter.forParameter(parameter));
  }
}
