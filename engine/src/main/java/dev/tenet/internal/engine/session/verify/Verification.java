package dev.tenet.internal.engine.session.verify;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The self-check, preceded by what it takes for granted: that each stored value has its type. */
public final class Verification {
  private static final int MOST_NAMED = 1000;

  private Verification() {}

  public static List<String> differences(Txn txn) {
    List<String> mistyped =
        Stream.concat(
                txn.objects().all().stream().flatMap(Verification::mistyped),
                txn.work().activations().all().stream()
                    .filter(row -> !row.subject().type().isA(row.rule().owner()))
                    .map(
                        row ->
                            "%s is active on %s#%d, which has no such rule"
                                .formatted(
                                    row.rule().fullName(),
                                    row.subject().type(),
                                    row.subject().id())))
            .limit(MOST_NAMED)
            .toList();
    return mistyped.isEmpty() ? SelfCheck.differences(txn) : mistyped;
  }

  private static Stream<String> mistyped(Instance object) {
    return object.shape().attributes().stream()
        .filter(field -> !fits(object.get(field), field.type()))
        .map(
            field ->
                "%s#%d.%s holds %s, which is not of type %s"
                    .formatted(
                        object.type(),
                        object.id(),
                        field,
                        Text.brief(object.get(field)),
                        field.type()));
  }

  private static boolean fits(@Nullable Object value, Type type) {
    if (value == null) {
      return true;
    } else if (type instanceof CollectionType collection) {
      return value instanceof Collection<?> items
          && items.stream().allMatch(item -> fits(item, collection.element()));
    } else if (type instanceof MapType map) {
      return value instanceof ValueMap entries
          && entries.stream().allMatch(entry -> fits(entry, map.entry()));
    } else if (type instanceof StructType struct) {
      return value instanceof Struct parts
          && IntStream.range(0, struct.names().size())
              .allMatch(i -> fits(parts.get(struct.names().get(i)), struct.types().get(i)));
    } else if (type instanceof EnumType choices) {
      return choices.values().contains(value);
    } else if (type instanceof ClassDef expected) {
      return value instanceof Instance object && object.type().isA(expected);
    }
    return !(value instanceof Collection || value instanceof Map || value instanceof ObjectRef)
        && JavaValues.typeOf(value).equals(type);
  }
}
