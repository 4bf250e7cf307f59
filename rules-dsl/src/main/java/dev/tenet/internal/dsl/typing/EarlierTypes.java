package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types of an earlier schema, as {@code before} shows them to code of the next one. An earlier
 * class has only its old properties, and is a subclass of what it has become. So a reference that
 * is read from {@code before} fits wherever the present object does.
 */
public final class EarlierTypes {
  private final SchemaModel to;
  private final Map<ClassDef, ClassDef> classes = new LinkedHashMap<>();
  private final Set<Field> fields = new HashSet<>();
  private final Set<String> renamedEnums;

  /** What each earlier type has become. */
  private final Map<Type, Type> presents = new HashMap<>();

  private final Variable state = new Variable(Variable.UNNAMED, Scalar.NULL);

  /** Takes what each earlier class has become, and the enums that have renamed values. */
  public EarlierTypes(
      SchemaModel from,
      SchemaModel to,
      Function<ClassDef, @Nullable ClassDef> successor,
      Set<String> renamedEnums) {
    this.to = to;
    this.renamedEnums = renamedEnums;
    List<ClassDef> parentsFirst =
        from.classes().stream()
            .skip(1)
            .sorted(Comparator.comparingInt(type -> type.ancestors().size()))
            .toList();
    for (ClassDef old : parentsFirst) {
      ClassDef seen =
          new ClassDef(
              Migrate.EARLIER + old,
              to.classes().size() + old.index(),
              old.span(),
              old.isAbstract(),
              false,
              null);
      old.ancestors().stream().skip(1).forEach(parent -> seen.extend(of(parent)));
      classes.put(old, seen);
    }
    // Only now, since extending a class adds to the descendants of all its ancestors.
    classes.forEach(
        (old, seen) ->
            old.ancestors().stream()
                .flatMap(ancestor -> Stream.ofNullable(present(ancestor, successor)))
                .forEach(seen::standFor));
    classes.forEach(
        (old, seen) ->
            presents.put(
                seen,
                seen.ancestors().stream().filter(to.classes()::contains).findFirst().orElse(seen)));
    classes.forEach(this::addProperties);
  }

  /** What a class has become, if all its objects that are left are of that. */
  private static @Nullable ClassDef present(
      ClassDef old, Function<ClassDef, @Nullable ClassDef> successor) {
    ClassDef present = successor.apply(old);
    return present != null
            && old.descendants().stream()
                .flatMap(type -> Stream.ofNullable(successor.apply(type)))
                .allMatch(heir -> heir.isA(present))
        ? present
        : null;
  }

  public ClassDef of(ClassDef old) {
    return requireNonNull(classes.get(old));
  }

  private void addProperties(ClassDef old, ClassDef seen) {
    for (Property property : old.members(Property.class)) {
      // Derived, so that assigning to it is an error.
      Field field = new Field(0, property.name(), Field.Kind.DERIVED);
      field.setType(seen(property.field().type()));
      fields.add(field);
      seen.put(new Derived(seen, property.span(), field, true));
    }
  }

  private Type seen(Type type) {
    if (type instanceof ClassDef old) {
      return of(old);
    } else if (type instanceof CollectionType collection) {
      return new CollectionType(collection.set(), seen(collection.element()));
    } else if (type instanceof MapType map) {
      return new MapType(seen(map.key()), seen(map.value()));
    } else if (type instanceof EnumType choices) {
      Type present = to.types().get(choices.name()) instanceof EnumType same ? same : Scalar.STRING;
      return choices.equals(present) && !renamedEnums.contains(choices.name())
          ? choices
          : earlier(new EnumType(Migrate.EARLIER + choices, choices.values()), present);
    }
    return type instanceof StructType struct ? seen(struct) : type;
  }

  /** One that still fits is a record, since those widen to a struct part by part. */
  private StructType seen(StructType struct) {
    StructType record =
        new StructType(null, struct.names(), struct.types().stream().map(this::seen).toList());
    Type present = to.types().get(struct.name());
    boolean fits =
        present != null
            && Types.widens(record, present)
            && !to.formerParts().containsKey(struct.name());
    return struct.name() == null || fits
        ? record
        : earlier(
            new StructType(Migrate.EARLIER + struct, record.names(), record.types()),
            present instanceof StructType ? present : record);
  }

  private <T extends Type> T earlier(T seen, Type present) {
    presents.put(seen, present);
    return seen;
  }

  /** The input that code needs for reading and carrying earlier values. */
  public Variable state() {
    return state;
  }

  /** Checks the value of one entry of {@code set}. */
  public Expr check(Span text, Scope scope, Field field, Problems problems) {
    ExpressionChecker checker = new ExpressionChecker(to, problems);
    checker.coercion.earlier = this;
    Node node = checker.parse(text);
    return node == null
        ? new Expr.Constant(null, field.type())
        : redirect(
            checker.coercion.to(
                checker.value(node, scope),
                field.type(),
                node.span(),
                "a value for '" + field + "'"));
  }

  /**
   * The value as this type, if it comes from the earlier schema or only its value can tell whether
   * it fits. Otherwise null.
   */
  @Nullable Expr carried(Expr value, Type type, boolean fits) {
    boolean crosses =
        fits
            ? value.type().holdsObjects()
                && !value.type().equals(present(value.type()))
                && type.equals(present(type))
            : mayFit(value.type(), type);
    return crosses ? new Expr.Apply(Op.CARRIED, type, value, new Expr.Local(state)) : null;
  }

  /**
   * Where earlier values stand beside others, as in {@code before.tier ?? 'free'}, all are of the
   * present schema.
   */
  List<Expr> alike(List<Expr> values) {
    boolean mixed =
        values.stream()
            .anyMatch(
                value ->
                    value.type().equals(present(value.type()))
                        && !Types.isOpen(value.type().elementOrSelf()));
    return mixed ? values.stream().map(this::asPresent).toList() : values;
  }

  private Expr asPresent(Expr value) {
    Type type = present(value.type());
    return type.equals(value.type())
        ? value
        : new Expr.Apply(Op.CARRIED, type, value, new Expr.Local(state));
  }

  private Type present(Type type) {
    if (type instanceof CollectionType collection) {
      return new CollectionType(collection.set(), present(collection.element()));
    } else if (type instanceof MapType map) {
      return new MapType(present(map.key()), present(map.value()));
    } else if (type instanceof StructType record && record.name() == null) {
      return new StructType(
          null, record.names(), record.types().stream().map(this::present).toList());
    }
    return presents.getOrDefault(type, type);
  }

  /** Whether it takes the value itself to tell. */
  private static boolean mayFit(Type from, Type to) {
    if (to instanceof CollectionType collection) {
      return mayFit(from.elementOrSelf(), collection.element());
    } else if (from instanceof MapType a && to instanceof MapType b) {
      return mayFit(a.key(), b.key()) && mayFit(a.value(), b.value());
    } else if (from instanceof StructType a && to instanceof StructType b) {
      return a.name() != null || Types.partsFit(a, b, (i, part) -> mayFit(a.types().get(i), part));
    }
    return Types.widens(from, to)
        || (to instanceof EnumType && (from instanceof EnumType || from == Scalar.STRING));
  }

  private Expr redirect(Expr expr) {
    if (expr instanceof Expr.Read read && fields.contains(read.field())) {
      return new Expr.Apply(
          Op.EARLIER,
          read.type(),
          redirect(read.target()),
          new Expr.Constant(read.field().name(), Scalar.STRING),
          new Expr.Local(state));
    }
    // A dropped object is of no present class.
    boolean casts = expr instanceof Expr.Apply apply && apply.op() == Op.CAST;
    return Trees.mapChildren(
        expr,
        child ->
            casts
                ? new Expr.Apply(Op.CARRIED, Scalar.OBJECT, redirect(child), new Expr.Local(state))
                : redirect(child));
  }
}
