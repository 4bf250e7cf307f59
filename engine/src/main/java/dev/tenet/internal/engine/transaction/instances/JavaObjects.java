package dev.tenet.internal.engine.transaction.instances;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.javatypes.Codec;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.javatypes.Links;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.transaction.writes.Creator;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.ValueMap;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one transaction does for the objects of Java classes, with or without DRL. */
public final class JavaObjects implements Participant {
  private final Workspace tx;
  private final Program program;
  private final Creator creator;
  private final Parts parts;

  /** With DRL, each value reaches a Java instance anyway. */
  private final boolean checksValues;

  private int followed;

  public JavaObjects(Workspace tx, Program program, Creator creator, DrlTables tables) {
    this.tx = tx;
    this.program = program;
    this.creator = creator;
    this.parts = new Parts(tx, tables);
    this.checksValues = !program.schema().usesDrl();
  }

  public JavaTypes types() {
    return program.javaTypes();
  }

  public Parts parts() {
    return parts;
  }

  Creator creator() {
    return creator;
  }

  void write(Instance object, Field field, @Nullable Object value) {
    tx.write(object, field, Stmt.Mode.SET, value);
  }

  @Override
  public void catchUp(boolean everything) {
    Journal journal = tx.journal();
    while (followed < journal.size()) {
      if (journal.get(followed++) instanceof Change change) {
        parts.follow(change);
        if (checksValues && program.schema().isJava(change.object().type())) {
          checkFit(change);
        }
      }
    }
  }

  /** Refuses a value that its Java field could not hold, such as 2^40 for an {@code int}. */
  private void checkFit(Change change) {
    Instance object = change.object();
    JavaTypes types = program.javaTypesIfAtHand();
    for (BoundClass.Slot slot :
        types == null
            ? List.<BoundClass.Slot>of()
            : requireNonNull(types.of(object.type())).slots()) {
      Codec codec = slot.java().codec();
      if (codec.isNarrow()
          && !codec.holdsObjects()
          && object.exists()
          && (change.field() == null || change.field() == slot.field())) {
        try {
          var unused =
              slot.java()
                  .toJava(
                      change.kind() == Change.Kind.ADDED
                          ? added(change)
                          : change.kind() == Change.Kind.REMOVED ? null : slot.valueOf(object),
                      Links.NONE);
        } catch (IllegalArgumentException e) {
          throw Refusal.error(String.valueOf(e.getMessage()), e)
              .because(() -> Causes.describe(change));
        }
      }
    }
  }

  private static Object added(Change change) {
    List<@Nullable Object> one = Collections.singletonList(change.after());
    return requireNonNull(change.field()).type().isMap() ? ValueMap.over(one) : one;
  }

  @Override
  public Runnable mark() {
    return () -> followed = tx.journal().size();
  }

  @Override
  public boolean runLast() {
    boolean any = false;
    while (parts.sweep()) {
      any = true;
      tx.flush();
    }
    return any;
  }
}
