package dev.tenet.internal.engine.program.watch;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Reach;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way back that only follows single references to the subject, as most do. It needs no {@link
 * WayBack}.
 */
public final class Shortcut {
  private static final int LONGEST = 8;

  private final Field[] references;

  private Shortcut(List<Field> references) {
    this.references = references.toArray(Field[]::new);
  }

  /** Null if the way branches, fans out or ends elsewhere. */
  public static @Nullable Shortcut of(Watch watch) {
    List<Field> references = new ArrayList<>();
    Reach reach = watch.reach();
    for (int i = 0; i < LONGEST && reach != null && reach.ways().size() == 1; i++) {
      Way way = reach.ways().get(0);
      if (way == Way.End.SELF) {
        return new Shortcut(references);
      } else if (way instanceof Way.Target target) {
        references.add(target.field());
      } else if (way instanceof Way.Holders holders
          && holders.field().isMirror()
          && !holders.old()) {
        references.add(requireNonNull(holders.field().inverse()));
      } else if (!(way instanceof Way.Same)) {
        return null;
      }
      reach = way.to();
    }
    return null;
  }

  /** The subject that an object leads to, if any. */
  public @Nullable Instance subject(Instance start) {
    Instance object = start;
    for (Field reference : references) {
      if (!object.shape().has(reference) || !(object.linked(reference) instanceof Instance next)) {
        return null;
      }
      object = next;
    }
    return object;
  }
}
