package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import org.jspecify.annotations.Nullable;

/**
 * The priorities that {@code prioritize} has set. The narrowest setting wins. There is at most one
 * for each rule and class, and it holds their names, so a change of schema in place leaves it
 * alone.
 */
public final class Priorities extends Table<Priorities.Setting> {
  /**
   * One priority.
   *
   * @param type the name of its class, or empty for the whole database
   * @param local whether its rule belongs to one session
   */
  public record Setting(long id, String rule, String type, int priority, boolean local)
      implements Row {}

  private record Place(String rule, String type) {}

  private final KeyTable<Place, Setting> byPlace = new KeyTable<>();
  private long changes;

  Priorities(Undo undo) {
    super(Space.PRIORITY, undo);
  }

  public @Nullable Setting setting(Rule rule, @Nullable ClassDef type) {
    return byPlace.get(new Place(rule.fullName(), type == null ? "" : type.name()));
  }

  /** For the objects of a class, or without one, for the database. */
  public int of(Rule rule, @Nullable ClassDef type) {
    Setting own = setting(rule, type);
    return own != null ? own.priority() : inherited(rule, type);
  }

  /** What it would be without a setting of its own. */
  public int inherited(Rule rule, @Nullable ClassDef type) {
    if (type == null) {
      return rule.settings().priority();
    }
    for (ClassDef ancestor : type.ancestors()) {
      Setting row = ancestor == type ? null : setting(rule, ancestor);
      if (row != null) {
        return row.priority();
      }
    }
    return of(rule, null);
  }

  /** Grows with each change, and with each undoing of one. Only the writer may ask. */
  public long changes() {
    return changes;
  }

  @Override
  void index(Setting row, boolean add) {
    undo.add(() -> changes++);
    changes++;
    byPlace.put(new Place(row.rule(), row.type()), add ? row : null, undo);
  }

  @Override
  public boolean write(Setting row, Output out) {
    out.text(row.rule()).text(row.type()).number(row.priority());
    return !row.local();
  }

  @Override
  public Setting read(long id, Input in) {
    return new Setting(id, in.text(), in.text(), Math.toIntExact(in.number()), false);
  }
}
