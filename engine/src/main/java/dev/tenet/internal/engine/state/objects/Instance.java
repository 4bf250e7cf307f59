package dev.tenet.internal.engine.state.objects;

import static java.util.stream.Collectors.joining;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object. It is equal only to itself. */
public final class Instance extends Slotted implements Row {
  private static final int DEEPEST_LABEL = 3;
  private static final Object[] NOT_KEPT = {};

  private final long id;
  private Shape shape;

  /**
   * Null while it exists. Then its last values, or {@link #NOT_KEPT} if those are the ones in its
   * slots.
   */
  private @Nullable Object @Nullable [] remains = NOT_KEPT;

  Instance(long id, Shape shape) {
    this.id = id;
    this.shape = shape;
  }

  @Override
  int slotCount() {
    return shape().size;
  }

  void comeToExist(Undo undo) {
    setRemains(null, undo);
  }

  /** Keeps its values as they are now. */
  void ceaseToExist(Undo undo) {
    undo.preserve(this, Slotted::image, 0);
    @Nullable Object[] last = new Object[shape().size];
    for (Field field : shape().stored()) {
      Object value = linked(field);
      last[shape().slots[field.index()]] =
          !field.isDerived() && value instanceof Collection<?> items
              ? Values.snapshot(items, field.type())
              : value;
    }
    setRemains(last, undo);
  }

  /**
   * Gives it another class, while it is linked to nothing. The fields that both have keep their
   * values.
   */
  void reshape(Shape next, Undo undo) {
    Shape before = shape;
    Slotted saved = (Slotted) image();
    undo.preserve(this, Slotted::image, 0);
    undo.add(
        () -> {
          shape = before;
          takeSlots(saved);
        });
    takeSlots(new Instance(id, next));
    shape = next;
    for (Field field : next.stored()) {
      if (before.has(field) && (field.isDerived() || !field.type().hasRows())) {
        prefill(field, saved.slot(before.slots[field.index()]));
      }
    }
  }

  private void setRemains(@Nullable Object @Nullable [] values, Undo undo) {
    @Nullable Object[] before = remains;
    undo.add(() -> remains = before);
    remains = values;
  }

  @Override
  public long id() {
    return id;
  }

  public Shape shape() {
    return Pin.seen(Pin.seen(this).shape);
  }

  @Override
  public ClassDef type() {
    return shape().type();
  }

  public boolean exists() {
    return Pin.seen(this).remains == null;
  }

  /**
   * What is stored in a field, which may be a {@link KeptError}. An attribute's collection comes as
   * a live view, but its map does not. An object that no longer exists gives its last values. A
   * field of a class that it has left is empty.
   */
  public @Nullable Object get(Field field) {
    Instance seen = Pin.seen(this);
    if (seen.remains == null || seen.remains == NOT_KEPT) {
      return seen.held(field);
    }
    int slot = shape().slots[field.index()];
    Object last = slot >= 0 && slot < seen.remains.length ? seen.remains[slot] : null;
    return last == null ? Values.absent(field.type()) : last;
  }

  /** Whether {@link #get} gives null. */
  public boolean lacks(Field field) {
    return (!exists()
            || !shape().has(field)
            || Pin.seen(this).isEmpty(shape().slots[field.index()]))
        && get(field) == null;
  }

  /** Like {@link #get}, but a deleted object shows the links that it still has. */
  public @Nullable Object linked(Field field) {
    return Pin.seen(this).held(field);
  }

  private @Nullable Object inSlotOf(Field field) {
    int slot = shape().slots[field.index()];
    return slot < 0 ? null : slot(slot);
  }

  private @Nullable Object held(Field field) {
    Object value = inSlotOf(field);
    if (value instanceof Elements entries && field.type().isMap()) {
      return ValueMap.over(entries.frozen());
    }
    return field.isMirror()
        ? Bucket.view(value)
        : value == null ? Values.absent(field.type()) : value;
  }

  /**
   * A copy of the values of its attributes and stored derived attributes. An error counts as null.
   */
  public Struct declaredValues() {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    for (Field field : shape().stored()) {
      Object value = get(field);
      if (field.kind() != Field.Kind.HIDDEN && !(value instanceof KeptError)) {
        copy.put(
            field.name(),
            value instanceof Collection<?> items ? Values.snapshot(items, field.type()) : value);
      }
    }
    return Struct.copyOf(copy);
  }

  /** The rows of an attribute's collection that is no mirror. */
  public Elements elements(Field field) {
    return Pin.seen(this).inSlotOf(field) instanceof Elements elements ? elements : new Elements();
  }

  /** Sets a value that holds no object, before the object enters the store. */
  public void prefill(Field field, @Nullable Object value) {
    fill(shape().slots[field.index()], value);
  }

  /** Sets one of the last values of an object that is known only by them. */
  public void recall(Field field, @Nullable Object value) {
    if (remains == null || remains == NOT_KEPT) {
      remains = new Object[shape().size];
    } else if (remains.length < shape().size) {
      remains = Arrays.copyOf(remains, shape().size);
    }
    remains[shape().slots[field.index()]] = value;
  }

  @Override
  public ObjectRef ref() {
    return new ObjectRef(type().name(), id, toString());
  }

  /** Null for the root object, which the user never sees. */
  public @Nullable ObjectRef refUnlessRoot() {
    return type().isRoot() ? null : ref();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return label(DEEPEST_LABEL);
  }

  private String label(int depth) {
    Key key = type().key();
    if (key == null || depth == 0 || key.fields().stream().anyMatch(field -> get(field) == null)) {
      return type().isRoot() ? "the schema" : type() + "#" + id;
    }
    return key.fields().stream()
        .map(
            field ->
                get(field) instanceof Instance part
                    ? part.label(depth - 1)
                    : Text.literal(get(field)))
        .collect(joining(", ", type() + "[", "]"));
  }
}
