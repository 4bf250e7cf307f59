package dev.tenet.internal.dsl.catalog;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.catchment.Reach;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventRoute;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts the ways back of one catchment into words. A trail is a path such as {@code
 * self.manages.staff}, in which {@link #START} stands for where it begins.
 */
final class WayDescriptions {
  static final String START = "\0";

  /** Stands for the trails that are left out, of which recursion makes endless many. */
  static final String MORE = "...";

  private static final int MOST_TRAILS = 4;

  private final SchemaModel schema;
  private final String everyone;
  private final Map<Reach, Set<String>> known = new HashMap<>();

  WayDescriptions(SchemaModel schema, String everyone) {
    this.schema = schema;
    this.everyone = everyone;
  }

  /** Follows one trail, and another from its end. */
  static String join(String first, String second) {
    return first.equals(MORE) && second.contains(START)
        ? MORE
        : second.replace(
            START, first.contains(" ") && !second.equals(START) ? "(" + first + ")" : first);
  }

  /** Says whether that made a difference. */
  static boolean add(Set<String> trails, String trail) {
    return !trails.contains(trail) && trails.add(trails.size() < MOST_TRAILS ? trail : MORE);
  }

  Set<String> from(Reach reach) {
    Set<String> trails = known.get(reach);
    if (trails == null) {
      known.put(reach, Set.of(MORE));
      trails = new LinkedHashSet<>();
      for (Way way : reach.ways()) {
        Reach next = way.to();
        for (String rest : next == null ? Set.of(START) : from(next)) {
          add(trails, join(step(way), rest));
        }
      }
      known.put(reach, trails);
    }
    return trails;
  }

  /** From the object of an event back to those whose rule waits for it. */
  String from(EventRoute route) {
    String trail = route.start().isRoot() ? everyone : START;
    for (Attribute step : route.steps()) {
      trail = join(holders(step.field()), trail);
    }
    return trail;
  }

  private String holders(Field field) {
    return field.inverse() != null
        ? START + "." + field.inverse()
        : field.kind() == Field.Kind.HIDDEN
            ? "whatever uses " + START
            : "each "
                + owner(field)
                + " with "
                + (field.type() instanceof ClassDef
                    ? field + " = " + START
                    : START + " in " + field);
  }

  private String step(Way way) {
    if (way instanceof Way.Holders holders) {
      return holders(holders.field());
    } else if (way instanceof Way.Target target) {
      return value(target.field());
    } else if (way instanceof Way.Join join) {
      return "each "
          + join.holder()
          + (join.holderFields().stream().anyMatch(field -> field.kind() == Field.Kind.HIDDEN)
              ? " that looks for " + START
              : IntStream.range(0, join.fields().size())
                  .mapToObj(i -> join.holderFields().get(i) + " = " + value(join.fields().get(i)))
                  .collect(joining(" and ", " with ", "")));
    } else if (way instanceof Way.Range range) {
      return "each " + range.reversal().seekers().of() + " whose range has " + START;
    } else if (way instanceof Way.Moved) {
      return "what " + START + " gains or loses";
    } else if (way instanceof Way.Asking asking) {
      return "each "
          + asking.askers().holder()
          + " that looks for what "
          + START
          + " gains or loses";
    } else if (way instanceof Way.Crossing crossing) {
      return crossing.argument() == null ? START : "each activation that is given " + START;
    } else if (way instanceof Way.Argument argument) {
      return "each activation with " + argument.parameter() + " = " + value(argument.field());
    } else if (way instanceof Way.WhenNull whenNull) {
      return everyone + " if " + value(whenNull.field()) + " is null";
    }
    return way == Way.End.ALL
        ? everyone
        : way == Way.End.ARGUMENT ? "each activation that is given " + START : START;
  }

  private static String value(Field field) {
    return field.kind() == Field.Kind.HIDDEN
        ? "what " + START + " is found by"
        : START + "." + field;
  }

  private String owner(Field field) {
    return schema.declared(Property.class).stream()
        .filter(property -> property.field() == field)
        .findFirst()
        .orElseThrow()
        .owner()
        .name();
  }
}
