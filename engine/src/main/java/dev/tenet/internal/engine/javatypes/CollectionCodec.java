package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.ValueSet;
import dev.tenet.internal.engine.value.Values;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array or a collection. Null is stored as an empty one. */
final class CollectionCodec extends Codec {
  @SuppressWarnings("JdkObsolete") // Applications have such fields.
  private static final List<Supplier<Collection<@Nullable Object>>> KINDS =
      List.of(
          ArrayList::new,
          LinkedHashSet::new,
          LinkedList::new,
          TreeSet::new,
          ArrayDeque::new,
          CopyOnWriteArrayList::new,
          CopyOnWriteArraySet::new);

  private final Codec element;
  private final boolean set;
  private final Function<List<@Nullable Object>, Object> make;

  private CollectionCodec(
      Codec element, boolean set, Function<List<@Nullable Object>, Object> make) {
    super((set ? "set<" : "list<") + element.type() + ">");
    this.element = element;
    this.set = set;
    this.make = make;
  }

  static Codec ofArray(Class<?> component, Codec element) {
    return new CollectionCodec(
        element,
        false,
        items -> {
          Object array = Array.newInstance(component, items.size());
          for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
          }
          return array;
        });
  }

  /** Null if there is no telling how to make a collection of that class. */
  static @Nullable Codec of(Class<?> declared, Type elementType, Codec element) {
    Supplier<Collection<@Nullable Object>> empty =
        declared == EnumSet.class && elementType instanceof Class<?> constants
            ? () -> enumSet(constants)
            : KINDS.stream()
                .filter(kind -> declared.isInstance(kind.get()))
                .findFirst()
                .orElse(null);
    return empty == null
        ? null
        : new CollectionCodec(
            element,
            Set.class.isAssignableFrom(declared),
            items -> {
              Collection<@Nullable Object> made = empty.get();
              made.addAll(items);
              return made;
            });
  }

  @SuppressWarnings("unchecked") // The field's declaration says that it is an enum.
  private static <E extends Enum<E>> Collection<@Nullable Object> enumSet(Class<?> constants) {
    return (Collection<@Nullable Object>) (Collection<?>) EnumSet.noneOf((Class<E>) constants);
  }

  private static Collection<?> items(Object java) {
    return java instanceof Collection<?> items
        ? items
        : IntStream.range(0, Array.getLength(java)).mapToObj(i -> Array.get(java, i)).toList();
  }

  @Override
  Object absent() {
    return set ? ValueSet.of(List.of()) : List.of();
  }

  @Override
  Object store(Object java, Links links) {
    List<@Nullable Object> stored = new ArrayList<>();
    items(java).forEach(item -> stored.add(element.toStored(item, links)));
    return set ? ValueSet.of(stored) : Collections.unmodifiableList(stored);
  }

  @Override
  Object load(Object stored, Links links) {
    List<@Nullable Object> loaded = new ArrayList<>();
    ((Collection<?>) stored).forEach(item -> loaded.add(element.toJava(item, links)));
    try {
      return make.apply(loaded);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "its Java collection does not take these elements: " + e, e);
    }
  }

  @Override
  boolean same(Object java, Object stored, Links links) {
    Collection<?> items = items(java);
    Collection<?> others = (Collection<?>) stored;
    if (items.size() != others.size()) {
      return false;
    }
    Iterator<?> next = others.iterator();
    for (Object item : items) {
      if (!element.matches(item, next.next(), links)) {
        return set && hasSameElements(items, others, links);
      }
    }
    return true;
  }

  /** A hash set has an order of its own. */
  private boolean hasSameElements(Collection<?> items, Collection<?> stored, Links links) {
    Links onlyKnown =
        new Links() {
          @Override
          public Instance store(Object instance) {
            Instance known = links.known(instance);
            return known != null ? known : Links.super.store(instance);
          }
        };
    try {
      return Values.minus((Collection<?>) store(items, onlyKnown), stored).isEmpty();
    } catch (IllegalArgumentException somethingNew) {
      return false;
    }
  }

  @Override
  public boolean isNarrow() {
    return element.isNarrow();
  }

  @Override
  public boolean holdsObjects() {
    return element.holdsObjects();
  }

  @Override
  public void eachInstance(Object java, Consumer<Object> visit) {
    for (Object item : items(java)) {
      if (item != null) {
        element.eachInstance(item, visit);
      }
    }
  }
}
