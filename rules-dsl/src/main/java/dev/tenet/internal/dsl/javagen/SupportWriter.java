package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Writes the class that turns entities into typed objects. */
final class SupportWriter {
  private SupportWriter() {}

  /** Lets {@code more} add members at the end. */
  static void write(
      SchemaModel schema, JavaNaming naming, String shape, JavaFile out, Runnable more) {
    Set<String> taken = out.hidden();
    Map<ClassDef, String> records = new LinkedHashMap<>();
    schema.classes().stream()
        .skip(1)
        .filter(type -> !schema.isJava(type))
        .forEach(
            type ->
                records.put(type, JavaNaming.claim("Typed" + naming.type(type) + "Object", taken)));
    out.add(
        """
        /** Turns entities into typed objects. */
        public final class %1$s {
          /** Tells the engine whether these sources are those of the schema in force. */
          public static final ${java.lang.String} SHAPE = "%2$s";

          private %1$s() {}

          /** The typed view of an entity, by its own class; null if that is newer than these sources. */
          public static ${dev.tenet.TypedEntity} typed(${dev.tenet.Entity} entity) {
            return typed(entity, entity.className());
          }

          private static ${dev.tenet.TypedEntity} typed(${dev.tenet.Entity} entity, ${java.lang.String} className) {
            switch (className) {
        """,
        naming.support(), shape);
    records.forEach(
        (type, name) ->
            out.add("      case \"%s\":\n        return new %s(entity);\n", type, name));
    out.add(
        """
              default:
                return null;
            }
          }

          static <T$> T$ object(${java.lang.Object} value, ${java.lang.Class}<T$> type) {
            ${java.lang.Object} typed = value;
            if (value instanceof ${dev.tenet.Entity} entity) {
              typed = typed(entity);
              typed = typed != null ? typed : typed(entity, type.getSimpleName());
            }
            if (value != null && !type.isInstance(typed)) {
              throw new ${java.lang.IllegalArgumentException}(value + " is not of the class " + type.getSimpleName());
            }
            return type.cast(typed);
          }

          static <T$> ${java.util.List}<T$> list(${java.lang.Object} items, ${java.util.function.Function}<${java.lang.Object}, T$> read) {
            ${java.util.Collection}<?> all = (${java.util.Collection}<?>) items;
            if (all.size() <= 64) {
              return all.stream().map(read).toList();
            }
            return new ${java.util.AbstractList}<T$>() {
              private volatile ${java.util.List}<T$> copy;

              @${java.lang.Override}
              public int size() {
                return all.size();
              }

              @${java.lang.Override}
              public T$ get(int index) {
                if (copy == null) {
                  copy = all.stream().map(read).toList();
                }
                return copy.get(index);
              }
            };
          }

          static <T$> ${java.util.Set}<T$> set(${java.lang.Object} items, ${java.util.function.Function}<${java.lang.Object}, T$> read) {
            ${java.util.List}<T$> all = list(items, read);
            return ${java.util.Collections}.unmodifiableSet(new ${java.util.AbstractSet}<T$>() {
              private volatile ${java.util.Set}<T$> copy;

              @${java.lang.Override}
              public int size() {
                return all.size();
              }

              @${java.lang.Override}
              public ${java.util.Iterator}<T$> iterator() {
                return all.iterator();
              }

              @${java.lang.Override}
              public boolean contains(${java.lang.Object} item) {
                if (copy == null) {
                  copy = new ${java.util.HashSet}<>(all);
                }
                return copy.contains(item);
              }
            });
          }

          @${java.lang.SuppressWarnings}("unchecked")
          static <K$, T$> ${java.util.Map}<K$, T$> map(${java.lang.Object} entries) {
            return (${java.util.Map}<K$, T$>) entries;
          }

          static <K$, T$> ${java.util.Map}<K$, T$> map(${java.lang.Object} entries, ${java.util.function.Function}<${java.lang.Object}, K$> readKey, ${java.util.function.Function}<${java.lang.Object}, T$> read) {
            ${java.util.Map}<K$, T$> copy = new ${java.util.LinkedHashMap}<>();
            ((${java.util.Map}<?, ?>) entries).forEach((key, value) -> copy.put(readKey.apply(key), read.apply(value)));
            return ${java.util.Collections}.unmodifiableMap(copy);
          }

          /** A copy of an attribute's list, whose additions and removals also go to the object. */
          static <T$> ${java.util.List}<T$> writing(${java.util.List}<T$> copy, ${dev.tenet.Entity} owner, ${java.lang.String} attribute) {
            return new ${java.util.AbstractList}<T$>() {
              private ${java.util.List}<T$> items = copy;

              @${java.lang.Override}
              public int size() {
                return items.size();
              }

              @${java.lang.Override}
              public T$ get(int index) {
                return items.get(index);
              }

              @${java.lang.Override}
              public boolean add(T$ item) {
                owner.add(attribute, item);
                return changeable().add(item);
              }

              @${java.lang.Override}
              public T$ remove(int index) {
                boolean isFirst = items.indexOf(items.get(index)) == index;
                T$ item = changeable().remove(index);
                if (isFirst) {
                  owner.remove(attribute, item);
                } else {
                  owner.set(attribute, items);
                }
                return item;
              }

              private ${java.util.List}<T$> changeable() {
                items = items == copy ? new ${java.util.ArrayList}<>(copy) : items;
                return items;
              }
            };
          }

          /** A copy of an attribute's set, whose additions and removals also go to the object. */
          @${java.lang.SuppressWarnings}("unchecked")
          static <T$> ${java.util.Set}<T$> writing(${java.util.Set}<T$> copy, ${dev.tenet.Entity} owner, ${java.lang.String} attribute) {
            ${java.util.List}<T$> items = writing(list(copy, item -> (T$) item), owner, attribute);
            return new ${java.util.AbstractSet}<T$>() {
              private boolean grown;

              @${java.lang.Override}
              public boolean contains(${java.lang.Object} item) {
                return (grown || items.size() < copy.size() ? items : copy).contains(item);
              }

              @${java.lang.Override}
              public int size() {
                return items.size();
              }

              @${java.lang.Override}
              public ${java.util.Iterator}<T$> iterator() {
                return items.iterator();
              }

              @${java.lang.Override}
              public boolean add(T$ item) {
                boolean added = !contains(item) && items.add(item);
                grown |= added;
                return added;
              }
            };
          }
        """
            .replace("T$", JavaNaming.claim("T", taken))
            .replace("K$", JavaNaming.claim("K", taken)));
    records.forEach(
        (type, name) ->
            out.add(
                """

          private record %s(${dev.tenet.Entity} entity) implements %s {
            @${java.lang.Override}
            public ${java.lang.String} toString() {
              return entity.toString();
            }
          }
        """,
                name, naming.type(type)));
    more.run();
    out.add("}\n");
  }
}
