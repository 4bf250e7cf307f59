package dev.tenet.internal.engine.program;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ListsByIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The invariants of every class. */
public final class Invariants {
  private final Layout layout;
  private final RuleBase rules;
  private final ListsByIndex<Invariant> byClass;
  private final Map<Attribute, Invariant> restricts = new HashMap<>();

  Invariants(Layout layout, RuleBase rules) {
    this.layout = layout;
    this.rules = rules;
    SchemaModel schema = layout.plan().schema();
    byClass = new ListsByIndex<>(schema.classes().size(), new Invariant[0]);
    for (ClassDef type : schema.classes()) {
      Key key = type.ownKey();
      if (key != null) {
        Invariant invariant =
            new Invariant(
                Invariant.Kind.KEY,
                key.fields(),
                key.span(),
                layout.keyIndex(key),
                rules.declare(type + ".key", 0, false, AgendaRule.Tier.INVARIANT));
        type.descendants().forEach(heir -> byClass.add(heir.index(), invariant));
      }
    }
    schema.declared(Attribute.class).forEach(this::declare);
  }

  /** Those that a write to the object itself can break. */
  public Invariant[] of(ClassDef type) {
    return byClass.get(type.index());
  }

  /**
   * Whether objects of a class must keep it. One that lacks the attribute breaks no {@code
   * restrict}.
   */
  public boolean applies(Invariant invariant, ClassDef type) {
    return invariant.isRestrict() || byClass.contains(type.index(), invariant);
  }

  public Invariant restrict(Attribute attribute) {
    return requireNonNull(restricts.get(attribute));
  }

  private void declare(Attribute attribute) {
    Attribute.Options options = attribute.options();
    List<Invariant> own = new ArrayList<>();
    if (options.required() != null) {
      own.add(invariant(Invariant.Kind.REQUIRED, attribute, options.required(), null));
    }
    if (options.unique() != null) {
      own.add(
          invariant(Invariant.Kind.UNIQUE, attribute, options.unique(), uniqueIndex(attribute)));
    }
    if (attribute.field().type().holdsObjects()) {
      restricts.put(
          attribute, invariant(Invariant.Kind.RESTRICT, attribute, Coupling.IMMEDIATE, null));
    }
    attribute.owner().descendants().stream()
        .filter(attribute::appliesTo)
        .forEach(type -> own.forEach(invariant -> byClass.add(type.index(), invariant)));
  }

  /** Over the family of classes in which the attribute, overridden or not, is unique. */
  private Layout.Index uniqueIndex(Attribute attribute) {
    Predicate<ClassDef> isUnique =
        type ->
            type.member(attribute.name()) instanceof Attribute there
                && there.options().unique() != null;
    Set<ClassDef> classes =
        attribute.owner().ancestors().stream()
            .filter(isUnique)
            .flatMap(type -> type.descendants().stream())
            .filter(isUnique)
            .collect(Collectors.toSet());
    return layout.index(new Hashing(classes, List.of(attribute.field()), false));
  }

  private Invariant invariant(
      Invariant.Kind kind, Attribute attribute, Coupling mode, Layout.@Nullable Index index) {
    String name = attribute.fullName() + "." + kind.name().toLowerCase(Locale.ROOT);
    return new Invariant(
        kind,
        List.of(attribute.field()),
        attribute.span(),
        index,
        rules.declare(name, 0, mode == Coupling.DEFERRED, AgendaRule.Tier.INVARIANT));
  }
}
