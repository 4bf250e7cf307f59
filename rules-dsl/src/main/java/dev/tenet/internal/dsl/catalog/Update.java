package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that can happen to the objects of a class.
 *
 * @param member the attribute, method or rule; empty where the kind has none
 */
public record Update(Kind kind, ClassDef type, String member) {
  /** What happens. */
  public enum Kind {
    CREATE,
    DELETE,
    UPDATE,
    CALL,
    READ,
    ACTIVATE,
    FIRE,
    START,
    CANCEL,
    /** An object changes class, to this one. */
    BECOME,
    /** The code of an object emits a message. The root class stands for the schema's own code. */
    EMIT
  }

  static Update of(ClassDef type, Field field) {
    return new Update(Kind.UPDATE, type, field.name());
  }

  /** The same change, seen from the other side of the field's relationship. */
  static @Nullable Update obverse(Field field) {
    Field inverse = field.inverse();
    return inverse == null ? null : of((ClassDef) field.type().elementOrSelf(), inverse);
  }

  /** Whether this, as something that code does, can be what a rule watches. */
  boolean canBe(Update watched) {
    return kind == watched.kind
        && member.equals(watched.member)
        && switch (kind) {
          case CREATE, BECOME -> type.isA(watched.type);
          case EMIT -> watched.type.isRoot() || type.overlaps(watched.type);
          default -> type.overlaps(watched.type);
        };
  }

  /** Such as {@code Order} or {@code Order.total}. */
  public String target() {
    return member.isEmpty() ? type.name() : type.qualify(member);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + target();
  }
}
