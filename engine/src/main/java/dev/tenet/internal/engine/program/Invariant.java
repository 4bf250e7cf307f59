package dev.tenet.internal.engine.program;

import static java.util.Objects.requireNonNull;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A key, {@code required}, {@code unique} or {@code restrict}. These cannot be switched off. */
public final class Invariant implements Checkable {
  /** What it asks of its fields. */
  enum Kind {
    KEY,
    REQUIRED,
    UNIQUE,
    RESTRICT
  }

  private final Kind kind;
  private final Field[] fields;
  private final Span span;
  private final Layout.@Nullable Index index;
  private final AgendaRule agendaRule;

  Invariant(
      Kind kind,
      List<Field> fields,
      Span span,
      Layout.@Nullable Index index,
      AgendaRule agendaRule) {
    this.kind = kind;
    this.fields = fields.toArray(Field[]::new);
    this.span = span;
    this.index = index;
    this.agendaRule = agendaRule;
  }

  @Override
  public String name() {
    return agendaRule.name();
  }

  public AgendaRule agendaRule() {
    return agendaRule;
  }

  boolean isRestrict() {
    return kind == Kind.RESTRICT;
  }

  public boolean concerns(Field field) {
    for (Field own : fields) {
      if (own == field) {
        return true;
      }
    }
    return false;
  }

  /** Whether it asks what one of an earlier program asked, of values that have not changed. */
  public boolean isUnaffected(Invariant earlier, Continuity continuity) {
    return name().equals(earlier.name())
        && Stream.of(fields).noneMatch(continuity::hasChanged)
        && (index == null
            || (earlier.index != null
                && continuity.isSameIndex(earlier.index.spec(), index.spec())));
  }

  public boolean isBroken(Instance object, ObjectTable objects) {
    if (kind == Kind.RESTRICT) {
      return deletedTarget(object) != null || misfit(object) != null;
    }
    return (kind != Kind.UNIQUE && missing(object) != null)
        || (index != null && objects.index(index).peers(object).size() > 1);
  }

  @Override
  public @Nullable Violation violation(Machine machine, Instance object) {
    if (!isBroken(object, machine.objects())) {
      return null;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Field field : fields) {
      values.put(field.name(), Values.detach(object.get(field)));
    }
    return new Violation(
        name(),
        message(object, values, machine.objects()),
        object.ref(),
        Refusal.locate(span),
        null,
        Collections.unmodifiableMap(values),
        null,
        List.of());
  }

  private String message(
      Instance object, Map<String, @Nullable Object> values, ObjectTable objects) {
    if (kind == Kind.RESTRICT && deletedTarget(object) == null) {
      return object + " refers through '" + fields[0] + "' to " + misfit(object);
    }
    if (kind == Kind.RESTRICT) {
      return deletedTarget(object)
          + " cannot be deleted while "
          + object
          + " refers to it through '"
          + fields[0]
          + "'";
    }
    Field missing = missing(object);
    if (missing != null) {
      return object + " needs a value for '" + missing + "'";
    }
    Instance other =
        objects.index(requireNonNull(index)).peers(object).stream()
            .filter(peer -> !peer.equals(object))
            .findFirst()
            .orElseThrow();
    return (kind == Kind.KEY ? "another " + other.type() : other)
        + " already has "
        + Text.pairs(values);
  }

  private @Nullable Field missing(Instance object) {
    for (Field field : fields) {
      if (object.lacks(field)) {
        return field;
      }
    }
    return null;
  }

  private @Nullable String misfit(Instance object) {
    return Misfits.in(object.get(fields[0]), fields[0].type());
  }

  private @Nullable Instance deletedTarget(Instance object) {
    List<Instance> targets = new ArrayList<>();
    Values.objectsIn(object.get(fields[0]), Instance.class, targets::add);
    return targets.stream().filter(target -> !target.exists()).findFirst().orElse(null);
  }
}
