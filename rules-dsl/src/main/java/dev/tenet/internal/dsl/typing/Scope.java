package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that code can see, and the kind of place that it is in. */
public final class Scope {
  private final @Nullable Scope outer;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Set<Variable> assignable = new HashSet<>();
  private final Set<String> ambiguous = new HashSet<>();
  private final @Nullable Variable self;
  private final boolean application;
  private final @Nullable Type returns;
  private @Nullable Variable event;

  private Scope(
      @Nullable Scope outer, @Nullable Variable self, boolean application, @Nullable Type returns) {
    this.outer = outer;
    this.self = self;
    this.application = application;
    this.returns = returns;
  }

  /** For schema code about {@code self}, which stays out of sight if it is the root object. */
  public static Scope of(Variable self) {
    return of(self, Scalar.NOTHING);
  }

  public static Scope of(Variable self, Type returns) {
    return new Scope(
        null, self.type() instanceof ClassDef type && !type.isRoot() ? self : null, false, returns);
  }

  static Scope ofApplication() {
    return new Scope(null, null, true, null);
  }

  public Scope nested() {
    Scope nested = new Scope(this, self, application, returns);
    nested.event = event;
    return nested;
  }

  public Scope with(List<Variable> more) {
    Scope nested = nested();
    more.forEach(nested::declare);
    return nested;
  }

  /**
   * Adds an event's names. Where a member has the same name, the writer must say which is meant.
   */
  public Scope with(EventNames names, Set<String> mayClash) {
    Scope nested = with(names.parts());
    nested.event = names.event();
    mayClash.stream().filter(name -> member(name) != null).forEach(nested.ambiguous::add);
    return nested;
  }

  void declare(Variable variable) {
    variables.put(variable.name(), variable);
  }

  /** Lets code assign the value of a read, as {@code value} or {@code event.value}. */
  public void allowMasking(EventNames names) {
    assignable.add(names.event());
    assignable.addAll(names.parts());
  }

  void declareAssignable(Variable variable) {
    declare(variable);
    assignable.add(variable);
  }

  @Nullable Variable variable(String name) {
    Variable found = variables.get(name);
    return found != null || outer == null ? found : outer.variable(name);
  }

  boolean isAssignable(Variable variable) {
    return assignable.contains(variable) || (outer != null && outer.isAssignable(variable));
  }

  boolean isAmbiguous(String name) {
    return variables.containsKey(name)
        ? ambiguous.contains(name)
        : outer != null && outer.isAmbiguous(name);
  }

  /** The variables of this block alone. */
  List<Variable> own() {
    return List.copyOf(variables.values());
  }

  List<String> variableNames() {
    List<String> names = outer == null ? new ArrayList<>() : outer.variableNames();
    names.addAll(variables.keySet());
    return names;
  }

  @Nullable Variable self() {
    return self;
  }

  @Nullable ClassDef selfClass() {
    return self == null ? null : (ClassDef) self.type();
  }

  @Nullable Member member(String name) {
    ClassDef type = selfClass();
    return type == null ? null : type.member(name);
  }

  @Nullable Variable event() {
    return event;
  }

  boolean isApplication() {
    return application;
  }

  /** What {@code return} must give, or null where there is no {@code return}. */
  @Nullable Type returns() {
    return returns;
  }
}
