package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Emissions;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields that {@code emitted} gives for each message. Their types come from the statements that
 * emit it, which may be in later rules, or use the fields of another message. So the rules are
 * first checked on trial, until the types stop changing.
 */
record MessageFields(Map<String, Map<String, Type>> byMessage) {
  /** These keep the meaning that they have in every event. */
  private static final Set<String> TAKEN = Set.of("object", "time", "event");

  /** Stands for the type of a field on which two statements disagree. */
  private static final Type DISPUTED = Scalar.NOTHING;

  /** Needs the methods and constraints checked. */
  static MessageFields infer(Draft draft, Function<String, @Nullable String> cronError) {
    Map<Reaction, Section> all = draft.members(Reaction.class);
    Map<Reaction, Section> listening = new LinkedHashMap<>(all);
    Draft trial = new Draft(draft.schema, new Problems());
    listening.values().removeIf(section -> !mayListen(section));
    MessageFields known = new MessageFields(Map.of());
    // Each round takes a type at least one rule further.
    for (int round = 0; !listening.isEmpty() && round <= listening.size(); round++) {
      ReactionChecker rules = new ReactionChecker(trial, cronError, known);
      (round == 0 ? all : listening)
          .forEach(
              (rule, section) -> {
                if (rule.isTask()) {
                  new TaskChecker(trial).check(rule, section);
                } else {
                  rules.check(rule, section);
                }
              });
      MessageFields found = new MessageFields(Emissions.of(draft.schema, MessageFields::common));
      if (found.equals(known)) {
        break;
      }
      known = found;
    }
    return known;
  }

  private static boolean mayListen(Section section) {
    return section.get("on") instanceof Yaml.Scalar on && on.text().contains("emitted");
  }

  private static Type common(Type one, Type other) {
    if (one == DISPUTED || other == Scalar.UNKNOWN) {
      return one;
    }
    return one == Scalar.UNKNOWN
        ? other
        : Objects.requireNonNullElse(Types.join(one, other), DISPUTED);
  }

  /** Those that have one known type. */
  Map<String, Type> of(String message) {
    Map<String, Type> fields = new LinkedHashMap<>(byMessage.getOrDefault(message, Map.of()));
    fields.keySet().removeAll(TAKEN);
    fields.values().removeIf(type -> type == DISPUTED || !Types.isKnown(type));
    return fields;
  }
}
