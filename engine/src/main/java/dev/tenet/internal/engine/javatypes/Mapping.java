package dev.tenet.internal.engine.javatypes;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.syntax.Names;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the types that some Java classes refer to, and how each of their fields is stored. */
public final class Mapping {
  /** Why something cannot be stored, and what to do about it. */
  public record Complaint(String message, String advice) {}

  private static final int MOST_TYPES = 5_000;

  private final Scalars scalars;
  private final Set<Class<?>> facts;
  private final Map<Class<?>, JavaClass> classes = new LinkedHashMap<>();
  private final Map<Class<?>, JavaClass> structs = new LinkedHashMap<>();
  private final Set<Class<?>> enums = new LinkedHashSet<>();
  private final Map<String, Class<?>> names = new HashMap<>();
  private final Deque<JavaClass> unread = new ArrayDeque<>();
  private final List<Complaint> complaints = new ArrayList<>();
  private boolean usesZonedTimes;

  /** {@code facts} are the records that are classes, rather than structs. */
  public Mapping(ZoneId zone, Set<Class<?>> facts) {
    this.scalars = new Scalars(zone);
    this.facts = facts;
  }

  /** Adds a class or an enum with all that it refers to, and says what cannot be stored. */
  public List<Complaint> add(Class<?> type) {
    complaints.clear();
    try {
      if (type.isEnum()) {
        ofEnum(type);
      } else if (isValue(type)) {
        addValue(type);
      } else {
        ofClass(type);
      }
    } catch (Unstorable e) {
      complaints.add(
          new Complaint(type.getName() + " cannot be stored: " + e.getMessage(), e.advice()));
    }
    while (!unread.isEmpty()) {
      readFields(unread.poll());
    }
    return List.copyOf(complaints);
  }

  /** Whether it is stored inside what refers to it, like text, numbers and enums. */
  public boolean isValue(Class<?> type) {
    return type.isEnum() || scalars.of(type) != null;
  }

  /** Whether it is a type of the JDK that is stored as a single value. */
  public static boolean isPlain(Class<?> type) {
    return new Scalars(ZoneOffset.UTC).of(type) != null;
  }

  /** Lets values of this type be facts. */
  public void addValue(Class<?> type) {
    if (!classes.containsKey(type)) {
      JavaClass holder =
          new JavaClass(type, claim(type.getSimpleName() + "Fact", type), JavaClass.Kind.VALUE);
      holder.fields().add(new JavaField(holder.name(), "value", null, codec(type)));
      classes.put(type, holder);
    }
  }

  public Collection<JavaClass> classes() {
    return classes.values();
  }

  Collection<JavaClass> structs() {
    return structs.values();
  }

  Set<Class<?>> enums() {
    return enums;
  }

  boolean usesZonedTimes() {
    return usesZonedTimes;
  }

  /** By their names in the schema. */
  public Map<String, Class<?>> names() {
    return names;
  }

  /** For a type that the classes use, or a plain one of the JDK. It adds nothing. */
  @Nullable Codec ofValue(Class<?> type) {
    JavaClass struct = structs.get(type);
    return struct != null
        ? new StructCodec(struct)
        : type.isEnum() ? enumCodec(type) : scalars.of(type);
  }

  private JavaClass ofClass(Class<?> type) {
    JavaClass known = classes.get(type);
    if (known != null) {
      return known;
    }
    Unstorable.check(type);
    Class<?> parent = type.getSuperclass();
    if (parent != null && parent != Object.class && parent != Record.class) {
      ofClass(parent);
    }
    if (!classes.containsKey(type)) {
      JavaClass added =
          new JavaClass(
              type,
              claim(type.getSimpleName(), type),
              type.isRecord() ? JavaClass.Kind.RECORD : JavaClass.Kind.BEAN);
      classes.put(type, added);
      unread.add(added);
      if (type.isSealed()) {
        Stream.of(type.getPermittedSubclasses()).forEach(this::ofClass);
      }
    }
    return requireNonNull(classes.get(type));
  }

  private void readFields(JavaClass owner) {
    JavaClass parent = classes.get(owner.type().getSuperclass());
    if (parent != null) {
      owner.fields().addAll(parent.fields());
    }
    for (Field field : storedFields(owner.type())) {
      try {
        owner.fields().add(field(owner, field));
      } catch (Unstorable e) {
        complaints.add(
            new Complaint(
                owner.type().getName()
                    + "."
                    + field.getName()
                    + " cannot be stored: "
                    + e.getMessage(),
                e.advice() + (owner.type().isRecord() ? "" : ", or mark the field transient")));
      }
    }
  }

  private static List<Field> storedFields(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
        .filter(
            field ->
                (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                    && !field.isSynthetic()
                    && !Allocator.isListenerSupport(field))
        .toList();
  }

  private JavaField field(JavaClass owner, Field field) {
    String name = spelling(field.getName());
    if (owner.fields().stream().anyMatch(other -> other.name().equals(name))) {
      throw new Unstorable(
          "the class has another field of that name, perhaps from a parent", "rename one of them");
    }
    if (!field.trySetAccessible()) {
      throw new Unstorable(
          "its module does not let it be read",
          "open the package " + owner.type().getPackageName());
    }
    return new JavaField(owner.name(), name, field, codec(field.getGenericType()));
  }

  /** A name that the language cannot take gains a {@code _}. */
  private static String spelling(String javaName) {
    return Names.isReserved(javaName) ? javaName + "_" : javaName.replace('$', '_');
  }

  private Codec codec(Type type) {
    if (type instanceof WildcardType wildcard) {
      return codec(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return codec(variable.getBounds()[0]);
    }
    Class<?> raw = erased(type);
    Codec scalar = scalars.of(raw);
    if (scalar != null) {
      usesZonedTimes |= scalar.type().equals(Scalars.ZONED);
      return scalar;
    } else if (raw.isArray()) {
      return CollectionCodec.ofArray(
          raw.getComponentType(),
          codec(
              type instanceof GenericArrayType array
                  ? array.getGenericComponentType()
                  : raw.getComponentType()));
    } else if (raw.isEnum()) {
      return ofEnum(raw);
    } else if (TypedEntity.class.isAssignableFrom(raw)) {
      return new ReferenceCodec(JavaNaming.unescaped(raw.getSimpleName()));
    } else if (Unstorable.isOfTheJdk(raw)
        && (raw == Optional.class
            || Collection.class.isAssignableFrom(raw)
            || Map.class.isAssignableFrom(raw))) {
      return container(type, raw);
    }
    return raw.isRecord() && !facts.contains(raw) && !containsItself(raw)
        ? ofStruct(raw)
        : new ReferenceCodec(ofClass(raw).name());
  }

  private Codec container(Type type, Class<?> raw) {
    if (!(type instanceof ParameterizedType generic)) {
      throw new Unstorable(
          "a plain " + raw.getSimpleName() + " does not say what it holds",
          "give it type arguments, as in List<String>");
    }
    Type[] arguments = generic.getActualTypeArguments();
    Codec first = codec(arguments[0]);
    if (arguments.length > 1
        && !(first instanceof ReferenceCodec
            || (first instanceof ScalarCodec && !first.type().equals(Scalars.ZONED)))) {
      throw new Unstorable(
          "the key of a map cannot be a " + arguments[0].getTypeName(),
          "use text, a number, a time, an enum or a class that is listed under 'java'");
    }
    Codec codec =
        raw == Optional.class
            ? new OptionalCodec(first)
            : arguments.length > 1
                ? MapCodec.of(raw, arguments[0], first, codec(arguments[1]))
                : CollectionCodec.of(raw, arguments[0], first);
    if (codec == null) {
      throw new Unstorable(
          "Tenet cannot make a " + raw.getName(), "declare it as a List, a Set or a Map");
    }
    return codec;
  }

  private static Class<?> erased(Type type) {
    return type instanceof ParameterizedType generic
        ? (Class<?>) generic.getRawType()
        : type instanceof GenericArrayType array
            ? erased(array.getGenericComponentType()).arrayType()
            : type instanceof Class<?> plain ? plain : Object.class;
  }

  /** A struct cannot. */
  private static boolean containsItself(Class<?> record) {
    Set<Type> seen = new HashSet<>();
    Deque<Type> open = new ArrayDeque<>(List.of(record));
    while (!open.isEmpty()) {
      Type next = open.poll();
      Class<?> raw = erased(next);
      List<Type> inside =
          new ArrayList<>(
              next instanceof ParameterizedType generic
                  ? List.of(generic.getActualTypeArguments())
                  : List.of());
      if (raw.isArray()) {
        inside.add(raw.getComponentType());
      } else if (raw.isRecord()) {
        Stream.of(raw.getRecordComponents()).forEach(part -> inside.add(part.getGenericType()));
      }
      inside.stream().filter(seen::add).forEach(open::add);
    }
    return seen.stream().anyMatch(type -> erased(type) == record);
  }

  private Codec ofStruct(Class<?> type) {
    JavaClass struct = structs.get(type);
    if (struct == null) {
      struct = new JavaClass(type, claim(type.getSimpleName(), type), JavaClass.Kind.RECORD);
      structs.put(type, struct);
      readFields(struct);
    }
    return new StructCodec(struct);
  }

  private Codec ofEnum(Class<?> type) {
    if (type.getEnumConstants().length == 0) {
      throw new Unstorable("the enum " + type.getName() + " has no constants", "give it one");
    }
    claim(type.getSimpleName(), type);
    enums.add(type);
    return enumCodec(type);
  }

  private static <E> Codec enumCodec(Class<E> type) {
    Map<String, E> constants = new HashMap<>();
    Stream.of(type.getEnumConstants())
        .forEach(each -> constants.put(((Enum<?>) each).name(), each));
    return new ScalarCodec<>(
        spelling(type.getSimpleName()),
        type,
        String.class,
        constant -> ((Enum<?>) constant).name(),
        name -> Optional.ofNullable(constants.get(name)).orElseThrow(IllegalArgumentException::new),
        false);
  }

  private String claim(String simpleName, Class<?> type) {
    String name = spelling(simpleName);
    Class<?> other = names.putIfAbsent(name, type);
    if (other != null && other != type) {
      throw new Unstorable(
          type.getName() + " and " + other.getName() + " would both be called " + name,
          "rename one of them");
    }
    if (names.size() > MOST_TYPES) {
      throw new Unstorable("it leads to more than " + MOST_TYPES + " types", "refer to fewer");
    }
    return name;
  }
}
