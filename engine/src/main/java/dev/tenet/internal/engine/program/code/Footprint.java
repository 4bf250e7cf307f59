package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What traced code has read. Each read takes a step, so the limit on those bounds it. */
public final class Footprint {
  /** A field of an object, or without a field, an object that the code has got as a value. */
  public record Read(Instance object, @Nullable Field field) {}

  private final List<Read> reads = new ArrayList<>();

  void add(Instance object, @Nullable Field field) {
    reads.add(new Read(object, field));
  }

  int size() {
    return reads.size();
  }

  void keepFirst(int count) {
    reads.subList(count, reads.size()).clear();
  }

  /** Gives all that there is, and starts afresh. */
  public List<Read> take() {
    List<Read> all = List.copyOf(reads);
    reads.clear();
    return all;
  }
}
