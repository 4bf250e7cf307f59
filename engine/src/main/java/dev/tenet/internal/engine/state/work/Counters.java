package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import org.jspecify.annotations.Nullable;

/** The counters of {@code next}, found by name. */
public final class Counters extends Table<Counters.Counter> {
  /** The last number that was given under a name. */
  public record Counter(long id, String name, long value) implements Row {}

  private static final int LONGEST_NAME = 1_000;

  private final KeyTable<String, Counter> byName = new KeyTable<>();

  Counters(Undo undo) {
    super(Space.COUNTER, undo);
  }

  public @Nullable Counter named(String name) {
    if (name.length() > LONGEST_NAME) {
      throw Refusal.error(
          "the name of a counter has at most "
              + LONGEST_NAME
              + " characters, but is "
              + Text.brief(name));
    }
    return byName.get(name);
  }

  @Override
  void index(Counter row, boolean add) {
    byName.put(row.name(), add ? row : null, undo);
  }

  @Override
  public boolean write(Counter row, Output out) {
    out.value(row.name()).number(row.value());
    return true;
  }

  @Override
  public Counter read(long id, Input in) {
    return new Counter(id, in.required(String.class), in.number());
  }
}
