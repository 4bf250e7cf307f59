package dev.tenet.internal.cli.api;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the public and protected types and members of Java classes. */
final class JavaApi {
  /**
   * Only Tenet implements these, so they may gain methods. An application may implement any other.
   */
  private static final Set<String> IMPLEMENTED_BY_TENET =
      Set.of(
          "dev.tenet.Answers$Question",
          "dev.tenet.DrlActions",
          "dev.tenet.LongTransaction",
          "dev.tenet.Entity",
          "dev.tenet.Import",
          "dev.tenet.Outbox",
          "dev.tenet.Partitions",
          "dev.tenet.RuleSelection",
          "dev.tenet.Schema",
          "dev.tenet.Session",
          "dev.tenet.TaskAttempt",
          "dev.tenet.TaskQueue",
          "dev.tenet.Transaction",
          "dev.tenet.Transactor",
          "dev.tenet.Variables");

  private static final int MODIFIERS = Modifier.PROTECTED | Modifier.STATIC;

  private JavaApi() {}

  static Stream<String> ofPackage(Path module, String name)
      throws IOException, ClassNotFoundException {
    return ofPackage(module, name, JavaApi.class.getClassLoader());
  }

  static Stream<String> ofPackage(Path module, String name, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files =
        Files.list(module.resolve("src/main/java").resolve(name.replace('.', '/')))) {
      for (String file : files.map(each -> each.getFileName().toString()).toList()) {
        if (file.matches("\\w+\\.java")) {
          types.add(Class.forName(name + "." + file.replace(".java", ""), false, loader));
        }
      }
    }
    return types.stream().flatMap(JavaApi::of);
  }

  static Stream<String> of(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return Stream.empty();
    }
    return Stream.concat(
        facts(type).stream().map(fact -> type.getCanonicalName() + ": " + shorten(fact)),
        Stream.of(type.getDeclaredClasses()).flatMap(JavaApi::of));
  }

  private static List<String> facts(Class<?> type) {
    List<String> facts =
        new ArrayList<>(List.of("is " + kind(type) + variables(type.getTypeParameters())));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class) && !parent.equals(Record.class))
        .forEach(parent -> facts.add("extends " + parent.getTypeName()));
    if (type.isRecord()) {
      RecordComponent[] components = type.getRecordComponents();
      for (int i = 0; i < components.length; i++) {
        facts.add(
            "required component "
                + (i + 1)
                + " "
                + name(components[i].getAnnotatedType())
                + " "
                + components[i].getName());
      }
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        facts.add(
            field.isEnumConstant()
                ? "constant " + field.getName()
                : "field "
                    + field.getName()
                    + " -> "
                    + name(field.getAnnotatedType())
                    + modifiers(field.getModifiers() & (MODIFIERS | Modifier.FINAL)));
      }
    }
    Stream.of(type.getDeclaredConstructors())
        .filter(each -> isVisible(each.getModifiers()))
        .forEach(each -> facts.add("constructor " + parameters(each) + suffix(each)));
    Stream.of(type.getDeclaredMethods())
        .filter(
            each ->
                isVisible(each.getModifiers()) && !each.isSynthetic() && !goesWithoutSaying(each))
        .forEach(each -> facts.add("method " + signature(each)));
    if (type.isAnnotation()) {
      for (Method element : type.getDeclaredMethods()) {
        Object fallback = element.getDefaultValue();
        facts.add(
            fallback == null
                ? "required element " + element.getName()
                : "element "
                    + element.getName()
                    + " defaults to "
                    + Arrays.deepToString(new Object[] {fallback}));
      }
    } else if (isOpen(type)) {
      Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
          .filter(each -> Modifier.isAbstract(each.getModifiers()))
          .forEach(
              each ->
                  facts.add("required of implementations " + each.getName() + parameters(each)));
    }
    return facts;
  }

  /** Whether an application may implement or extend it. */
  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && !IMPLEMENTED_BY_TENET.contains(type.getName());
  }

  private static String kind(Class<?> type) {
    if (type.isAnnotation()) {
      return "annotation";
    }
    if (type.isEnum() || type.isRecord()) {
      return type.isEnum() ? "enum" : "record";
    }
    String openness = isOpen(type) ? "open " : "closed ";
    return openness
        + (type.isInterface()
            ? "interface"
            : Modifier.isAbstract(type.getModifiers()) ? "abstract class" : "class");
  }

  private static boolean goesWithoutSaying(Method method) {
    Class<?> type = method.getDeclaringClass();
    String call = method.getName() + shorten(parameters(method));
    return call.matches("toString\\(\\)|hashCode\\(\\)|equals\\((Object|Object\\?)\\)")
        || (type.isEnum() && call.matches("values\\(\\)|valueOf\\(String\\)"))
        || (type.isRecord()
            && Stream.of(type.getRecordComponents())
                .anyMatch(each -> each.getAccessor().equals(method)));
  }

  private static String signature(Method method) {
    boolean mayBeOverridden = isOpen(method.getDeclaringClass());
    return method.getName()
        + variables(method.getTypeParameters())
        + parameters(method)
        + " -> "
        + name(method.getAnnotatedReturnType())
        + suffix(method)
        + (mayBeOverridden ? modifiers(method.getModifiers() & Modifier.FINAL) : "");
  }

  private static String parameters(Executable code) {
    return Stream.of(code.getAnnotatedParameterTypes())
        .map(JavaApi::name)
        .collect(joining(", ", "(", code.isVarArgs() ? "...)" : ")"))
        .replace("[]...", "...");
  }

  private static String suffix(Executable code) {
    return Stream.of(code.getGenericExceptionTypes())
            .map(each -> " throws " + each.getTypeName())
            .collect(joining())
        + modifiers(code.getModifiers() & MODIFIERS);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                each ->
                    each.getName()
                        + " extends "
                        + Stream.of(each.getBounds())
                            .map(Type::getTypeName)
                            .collect(joining(" & ")))
            .collect(joining(", ", "<", ">"))
            .replace(" extends java.lang.Object", "");
  }

  private static String name(AnnotatedType type) {
    return type.getType().getTypeName() + (type.isAnnotationPresent(Nullable.class) ? "?" : "");
  }

  private static String modifiers(int modifiers) {
    return modifiers == 0 ? "" : ", " + Modifier.toString(modifiers);
  }

  private static String shorten(String names) {
    return names
        .replaceAll("\\b(java\\.lang|java\\.util|dev\\.tenet)\\.(?=[A-Z])", "")
        .replace('$', '.');
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
