package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Makes the event of a message. Scripts and DRL can emit any fields, so each is checked here. */
final class MessageEvent {
  private MessageEvent() {}

  /** Adds to the plain event the fields that the rule knows of. */
  static Struct of(EventPattern.Single single, Struct plain, Struct fields) {
    StructType known = (StructType) single.names().event().type();
    @Nullable Object[] values = new Object[known.names().size() - plain.size()];
    for (int i = 0; i < values.length; i++) {
      String name = known.names().get(plain.size() + i);
      Type type = known.types().get(plain.size() + i);
      Object value = fields.get(name);
      if (!fits(value, type)) {
        throw Refusal.error(
            "the field '"
                + name
                + "' of the message '"
                + single.message()
                + "' must be "
                + type
                + ", as it is where the schema emits it, but is "
                + Text.brief(value));
      }
      values[i] = Values.convert(value, type);
    }
    return plain.extended(known.names(), values);
  }

  private static boolean fits(@Nullable Object value, Type type) {
    if (value instanceof ValueMap map) {
      return type instanceof MapType wanted
          && map.keys().stream().allMatch(key -> fits(key, wanted.key()))
          && map.values().stream().allMatch(item -> fits(item, wanted.value()));
    } else if (value instanceof Struct struct) {
      return type instanceof MapType wanted
          ? fits(Values.asMap(struct, wanted), type)
          : type instanceof StructType record
              && record.names().stream()
                  .allMatch(name -> fits(struct.get(name), requireNonNull(record.part(name))));
    } else if (value instanceof Collection<?> items) {
      return type instanceof CollectionType wanted
          && items.stream().allMatch(item -> fits(item, wanted.element()));
    }
    return (value instanceof String && type instanceof EnumType)
        || Types.widens(JavaValues.typeOf(value), type);
  }
}
