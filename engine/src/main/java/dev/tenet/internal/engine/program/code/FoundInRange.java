package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.ordered.Range;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The objects in a range of an ordered index. */
final class FoundInRange extends Found {
  private final Range range;
  private final List<Boolean> descending;
  private final @Nullable ClassDef only;

  /** {@code only} is set if the index also has objects of other classes. */
  FoundInRange(String how, Range range, List<Boolean> descending, @Nullable ClassDef only) {
    super(how);
    this.range = range;
    this.descending = descending;
    this.only = only;
  }

  @Override
  int size() {
    return range.size();
  }

  @Override
  boolean needsOrdering() {
    return descending.isEmpty() && !range.isByAge() && !range.prunes();
  }

  @Override
  int sortedKeys() {
    return descending.size();
  }

  @Override
  boolean walk(Predicate<@Nullable Object> sink) {
    Predicate<Object> wanted =
        object -> (only != null && !((Instance) object).type().isA(only)) || sink.test(object);
    return descending.isEmpty() ? range.byAge(wanted) : range.sorted(descending, wanted);
  }

  @Override
  @Nullable Found after(long id) {
    if (!range.isByAge()) {
      return null;
    }
    range.skipThrough(id);
    return this;
  }
}
