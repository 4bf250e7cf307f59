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
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.Comparator;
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
      return choices.equals(to.types().get(choices.name()))
              && !renamedEnums.contains(choices.name())
          ? choices
          : new EnumType(Migrate.EARLIER + choices, choices.values());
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
        : new StructType(Migrate.EARLIER + struct, record.names(), record.types());
  }

  /**
   * Checks the value of one entry of {@code set}. Its reads of earlier properties go to {@code
   * state}.
   */
  public Expr check(
      ExpressionChecker checker, Span text, Scope scope, Field field, Variable state) {
    Node node = checker.parse(text);
    if (node == null) {
      return new Expr.Constant(null, field.type());
    }
    Expr value = checker.value(node, scope);
    Expr fitted =
        !checker.coercion.fits(value, field.type()) && mayFit(value.type(), field.type())
            ? value
            : checker.coercion.to(value, field.type(), node.span(), "a value for '" + field + "'");
    return surviving(redirect(fitted, state), state);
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

  private Expr redirect(Expr expr, Variable state) {
    if (expr instanceof Expr.Read read && fields.contains(read.field())) {
      return new Expr.Apply(
          Op.EARLIER,
          read.type(),
          redirect(read.target(), state),
          new Expr.Constant(read.field().name(), Scalar.STRING),
          new Expr.Local(state));
    }
    boolean mayKeep =
        expr instanceof Expr.Create || expr instanceof Expr.Call || expr instanceof Expr.Activate;
    return Trees.mapChildren(
        expr, child -> mayKeep ? surviving(redirect(child, state), state) : redirect(child, state));
  }

  /** A dropped object can be read, but must not be stored. */
  private static Expr surviving(Expr value, Variable state) {
    return value.type().holdsObjects()
        ? new Expr.Apply(Op.SURVIVING, value.type(), value, new Expr.Local(state))
        : value;
  }
}
