package dev.tenet.internal.engine.api.importing.cells;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How files name objects. */
public final class Naming {
  /**
   * The column for an object's own label and class. It is a reserved word, so no attribute has it.
   */
  public static final String SELF = "self";

  private Naming() {}

  /** The key by which a reference names its target, or null if it uses the target's label. */
  public static @Nullable Key key(ClassDef target) {
    Key key = target.key();
    return key == null || leadsTo(target, key, new ArrayList<>()) ? null : key;
  }

  /** Whether the key comes down to one text, which may be empty. */
  static boolean isByText(ClassDef target) {
    Key key = key(target);
    Type part = key == null || key.fields().size() > 1 ? null : key.fields().get(0).type();
    return part == Scalar.STRING || (part instanceof ClassDef inner && isByText(inner));
  }

  /** A key that contains itself cannot be written out. */
  private static boolean leadsTo(ClassDef target, Key key, List<ClassDef> seen) {
    for (Field field : key.fields()) {
      for (ClassDef next : field.type().referencedClasses()) {
        Key inner = next.key();
        if (next.equals(target)
            || (inner != null
                && !seen.contains(next)
                && seen.add(next)
                && leadsTo(target, inner, seen))) {
          return true;
        }
      }
    }
    return false;
  }
}
