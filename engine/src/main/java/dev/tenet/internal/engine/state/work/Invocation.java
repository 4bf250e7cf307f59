package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import java.util.List;

/**
 * Everything that a condition or an action is run with.
 *
 * @param subject the object that the rule is on; the root object for a schema-level rule
 * @param self what {@code self} means, which for a schema-level rule may be the event's object
 * @param activation the id of the trigger's activation, or 0
 */
public record Invocation(
    Reaction rule,
    Instance subject,
    Instance self,
    long activation,
    Struct arguments,
    Struct event) {
  private static final List<String> PLAIN = List.of("object", "time");

  @Override
  public Reaction rule() {
    return subject.shape().present(rule);
  }

  /** The event record of something that has no values of its own. */
  public static Struct plainEvent(Instance object, Instant time) {
    return Struct.of(PLAIN, object.type().isRoot() ? null : object, time);
  }

  public static Invocation of(ActivationRow row, Struct event) {
    return new Invocation(
        row.rule(),
        row.subject(),
        row.subject(),
        row.rule().isTrigger() ? row.id() : 0,
        row.arguments(),
        event);
  }

  public Invocation withEvent(Struct values) {
    return new Invocation(rule, subject, self, activation, arguments, values);
  }

  /** All that it refers to, as one value. */
  public List<Object> contents() {
    return List.of(subject, self, arguments, event);
  }
}
