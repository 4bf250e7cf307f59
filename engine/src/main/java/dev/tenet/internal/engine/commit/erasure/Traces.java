package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The signs by which forgotten objects are known in what else is stored.
 *
 * @param neighbours the other objects that refer or have referred to one, or the reverse, or were
 *     derived anew from one
 * @param values every value that one has had, as {@link Values#key} gives it
 * @param phrases the spellings of the values that could identify one, and their labels
 */
record Traces(
    Set<Long> ids,
    Set<ClassDef> classes,
    Set<Long> neighbours,
    Set<Object> values,
    Phrases phrases) {
  /** Stands where something was erased. */
  static final String BLANK = "[forgotten]";

  /** Whether a forgotten object is within the value. */
  boolean isNamedIn(@Nullable Object value) {
    return Parts.any(value, part -> ids.contains(Parts.id(part)));
  }

  /** Whether a text within the value shows something that is theirs alone. */
  boolean isQuotedIn(@Nullable Object value) {
    return Parts.any(value, part -> part instanceof String text && phrases.occurIn(text));
  }

  /** The same for a single value of any kind. */
  boolean isShownBy(Object part) {
    return part instanceof String text
        ? phrases.occurIn(text)
        : part instanceof ObjectRef ref
            ? isInLabel(ref)
            : (part instanceof Number || part instanceof LocalDate)
                && values.contains(Values.key(part))
                && phrases.includes(Text.plain(part));
  }

  /** Whether the value holds one that they have had, which others may have too. */
  boolean hasValueIn(@Nullable Object value) {
    return Parts.any(value, part -> values.contains(Values.key(part)));
  }

  /** Whether it names a forgotten object, or one that has such an object in its key. */
  boolean isInLabel(ObjectRef ref) {
    int key = ref.label().indexOf('[');
    return ids.contains(ref.id())
        || (key >= 0
            && classes.stream().anyMatch(type -> ref.label().indexOf(type.name() + "[", key) >= 0)
            && (neighbours.contains(ref.id()) || phrases.occurIn(ref.label())));
  }

  ObjectRef redacted(ObjectRef ref) {
    return isInLabel(ref)
        ? new ObjectRef(ref.className(), ref.id(), ref.className() + "#" + ref.id())
        : ref;
  }
}
