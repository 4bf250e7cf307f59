package dev.tenet.internal.engine.commit;

import dev.tenet.ObjectRef;
import dev.tenet.Step;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.StoredId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change of a record of the history, in a form that can be written again. Its objects are
 * {@link StoredId}s.
 *
 * @param name the object's, if this is its deletion
 */
public record StoredChange(
    Step.Change.Kind kind,
    long object,
    @Nullable String rule,
    @Nullable String attribute,
    @Nullable Object before,
    @Nullable Object after,
    @Nullable ObjectRef name) {

  /** Oldest first. */
  public static List<StoredChange> of(StoredRevision row) {
    Input in = new Input(row.changes(), StoredId::new);
    List<StoredChange> changes = new ArrayList<>(row.count());
    while (changes.size() < row.count()) {
      Step.Change.Kind kind = RevisionCodec.KINDS.get(in.count());
      long object = in.number();
      String rule = in.optional(String.class);
      changes.add(
          switch (kind) {
            case CREATED -> new StoredChange(kind, object, rule, null, null, null, null);
            case DELETED ->
                new StoredChange(
                    kind, object, rule, null, null, null, in.required(ObjectRef.class));
            case BECAME -> new StoredChange(kind, object, rule, null, in.value(), in.value(), null);
            default ->
                new StoredChange(kind, object, rule, in.text(), in.value(), in.value(), null);
          });
    }
    return changes;
  }

  /** The record of the same commit with another user and other changes. */
  public static byte[] encode(
      StoredRevision row, @Nullable String user, List<StoredChange> changes) {
    Output out = new Output();
    for (StoredChange change : changes) {
      out.number(RevisionCodec.KINDS.indexOf(change.kind)).number(change.object).value(change.rule);
      if (change.attribute != null) {
        out.text(change.attribute).value(change.before).value(change.after);
      } else if (change.kind == Step.Change.Kind.BECAME) {
        out.value(change.before).value(change.after);
      } else if (change.name != null) {
        out.value(change.name);
      }
    }
    return new Output()
        .number(row.sequence())
        .value(row.time())
        .value(user)
        .number(changes.size())
        .bytes(out)
        .toBytes();
  }

  public StoredChange withValues(@Nullable Object newBefore, @Nullable Object newAfter) {
    return new StoredChange(kind, object, rule, attribute, newBefore, newAfter, name);
  }

  public StoredChange withName(ObjectRef newName) {
    return new StoredChange(kind, object, rule, attribute, before, after, newName);
  }
}
