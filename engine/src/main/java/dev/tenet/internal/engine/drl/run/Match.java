package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.reteoo.AccumulateNode;
import org.drools.core.reteoo.LeftTupleSink;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.reteoo.TupleImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/** A match of a DRL rule, as Drools holds it. Two are equal while Drools keeps the same one. */
public final class Match {
  final RuleTerminalNodeLeftTuple tuple;
  private final Reaction rule;
  private final FactScope scope;
  private final Object session;
  private @Nullable List<Object> parts;
  private @Nullable List<Instance> objects;
  private @Nullable Instance subject;

  Match(RuleTerminalNodeLeftTuple tuple, Reaction rule, FactScope scope, Object session) {
    this.tuple = tuple;
    this.rule = rule;
    this.scope = scope;
    this.session = session;
  }

  /**
   * Gives the objects of its patterns, last first. What is accumulated changes while the match
   * stays the same one, and is left out.
   */
  static void forEachPart(RuleTerminalNodeLeftTuple tuple, Consumer<Object> visit) {
    for (TupleImpl step = tuple; step != null; step = step.getParent()) {
      Object part = step.getFactHandle() == null ? null : step.getFactHandle().getObject();
      if (part != null && !isAccumulated(step)) {
        visit.accept(part);
      }
    }
  }

  /** Whether it is made of twins and accumulated values alone. */
  boolean isOfTwins() {
    for (TupleImpl step = tuple; step != null; step = step.getParent()) {
      FactHandle handle = step.getFactHandle();
      if (handle != null && !(handle instanceof TwinHandle) && !isAccumulated(step)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The latest change to one of its twins, if it {@link #isOfTwins}. This notes its subject too.
   */
  @Nullable Change latestChange() {
    Twin latest = null;
    for (TupleImpl step = tuple; step != null; step = step.getParent()) {
      if (step.getFactHandle() instanceof TwinHandle handle) {
        subject = handle.twin.object;
        if (handle.twin.last != null
            && (latest == null || handle.twin.lastPlace > latest.lastPlace)) {
          latest = handle.twin;
        }
      }
    }
    return latest == null ? null : latest.last;
  }

  /** The object of its first pattern. */
  @Nullable Instance subject() {
    return subject != null || objects().isEmpty() ? subject : objects().get(0);
  }

  private static boolean isAccumulated(TupleImpl step) {
    return ((LeftTupleSink) step.getSink()).getLeftTupleSource() instanceof AccumulateNode;
  }

  public Reaction rule() {
    return rule;
  }

  public boolean isConstraint() {
    return requireNonNull(rule.drl()).constraint();
  }

  public boolean isNoLoop() {
    return drools().isNoLoop();
  }

  public @Nullable String activationGroup() {
    return drools().getActivationGroup();
  }

  public int salience() {
    return tuple.getSalience();
  }

  RuleImpl drools() {
    return tuple.getRule();
  }

  boolean standsIn(@Nullable Object current) {
    return session == current && tuple.isMatched();
  }

  /** The objects of its patterns, in order. */
  public List<Instance> objects() {
    if (objects == null) {
      objects = new ArrayList<>(parts().size());
      for (Object part : parts()) {
        if (part instanceof Instance object) {
          objects.add(object);
        }
      }
    }
    return objects;
  }

  /**
   * Equal for the matches that Drools makes of the same things, also after a rollback or in another
   * session.
   */
  public Object signature() {
    return List.of(tuple.getTerminalNode().getId(), parts());
  }

  private List<Object> parts() {
    if (parts == null) {
      List<Object> found = new ArrayList<>();
      forEachPart(
          tuple,
          part -> {
            Instance object = scope.objectOf(part);
            if (object != null) {
              found.add(object);
            } else if (part instanceof Comparable || part instanceof Record) {
              found.add(part);
            }
          });
      Collections.reverse(found);
      parts = found;
    }
    return parts;
  }

  /** Drools' own order depends on the history of its memory, which a reopen changes. */
  static int compare(Match a, Match b) {
    int order = Integer.compare(a.rule.index(), b.rule.index());
    for (int i = 0; order == 0 && i < Math.min(a.parts().size(), b.parts().size()); i++) {
      Object x = a.parts().get(i);
      Object y = b.parts().get(i);
      order =
          Long.compare(
              x instanceof Instance left ? left.id() : 0,
              y instanceof Instance right ? right.id() : 0);
    }
    return order != 0 ? order : Integer.compare(a.parts().size(), b.parts().size());
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Drools' own equality is by rule and facts.
  public boolean equals(Object other) {
    return other instanceof Match match && match.tuple == tuple;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(tuple);
  }
}
