package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Scalar;
import java.util.function.Function;

/** Writes the ways to name and find the objects of a class. */
final class LookupWriter {
  private LookupWriter() {}

  static void write(ClassDef type, FullFile out) {
    String name = out.type(type);
    boolean inherits = type.ancestors().size() > 1;
    String override = inherits ? "@" + out.use("java.lang.Override") + "\n  " : "";
    out.add(
        """

          /** The objects that a query gives, be they many, one or none. */
          static ${java.util.List}<%1$s> query(${dev.tenet.Transaction} tx, ${java.lang.String} expression, ${java.util.Map}<${java.lang.String}, ?> parameters) {
            return %2$s.objects(tx.query(expression, parameters), %1$s.class);
          }

          /** One page of the objects that meet a condition, oldest first. Start after the id 0. */
          static ${java.util.List}<%1$s> page(${dev.tenet.Transaction} tx, ${java.lang.String} where, long afterId, int limit) {
            return %2$s.objects(tx.page("%3$s", where, afterId, limit), %1$s.class);
          }

          /** Finds an object again, unless it has been deleted. */
          static ${java.util.Optional}<%1$s> find(${dev.tenet.Transaction} tx, ${dev.tenet.Ref}<? extends %1$s> ref) {
            return tx.byId(ref.id()).map(entity -> of(entity));
          }

          /** A name for it that outlives the transaction. */
          %4$sdefault ${dev.tenet.Ref}<%5$s%1$s> %6$s() {
            return %2$s.<%1$s>ref(entity());
          }

          /** Deletes it. */
          %4$sdefault void %7$s() {
            entity().delete();
          }

          /** Erases its past when the transaction commits. */
          %4$sdefault void %8$s() {
            entity().forget();
          }
        """,
        name,
        out.support,
        type,
        override,
        type.descendants().size() > 1 ? "? extends " : "",
        out.names.refMethod,
        out.names.deleteMethod,
        out.names.forgetMethod);
    Key key = type.key();
    if (key != null) {
      find(type, key, out);
      if (key.owner() == type) {
        record(key, out);
      }
    }
  }

  private static void find(ClassDef type, Key key, FullFile out) {
    Function<Field, String> part = field -> "key." + out.names.component(field.name()) + "()";
    out.add(
        """

          /** Finds an object by its key. */
          static ${java.util.Optional}<%1$s> find(${dev.tenet.Transaction} tx, %2$s.%3$s key) {
        %4$s    return tx.find("%5$s", %6$s).map(entity -> of(entity));
          }
        """,
        out.type(type),
        out.type(key.owner()),
        out.names.nested("Key"),
        key.fields().stream()
            .filter(field -> field.type() instanceof ClassDef)
            .map(
                field ->
                    "    if (tx.byId(%s.id()).isEmpty()) {\n      return %s.empty();\n    }\n"
                        .formatted(part.apply(field), out.use("java.util.Optional")))
            .collect(joining()),
        type,
        key.fields().stream().map(part).collect(joining(", ")));
  }

  private static void record(Key key, FullFile out) {
    out.add(
        """

          /** The values that identify an object, apart from any transaction. */
          record %1$s(%2$s) {
            /** The key that an object has now. */
            public static %1$s of(%3$s object) {
              return new %1$s(%4$s);
            }
          }
        """,
        out.names.nested("Key"),
        key.fields().stream()
            .map(
                field ->
                    (field.type() == Scalar.INT ? "long" : out.detachedType(field.type()))
                        + " "
                        + out.names.component(field.name()))
            .collect(joining(", ")),
        out.type(key.owner()),
        FullFile.lines(
            10,
            key.fields().stream()
                .map(
                    field ->
                        out.detach(
                            field.type(), "object.entity().get(\"" + field.name() + "\")"))));
  }
}
