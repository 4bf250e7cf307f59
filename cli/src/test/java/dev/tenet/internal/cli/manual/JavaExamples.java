package dev.tenet.internal.cli.manual;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles and runs the Java of one page, in the working directory. */
final class JavaExamples {
  private static final Path CLASSES = Path.of("example-classes");
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import .*;$");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:public |final )*(?:class|record|interface) (\\w+)");
  private static final String IMPORTS =
      Stream.of(
              "dev.tenet",
              "dev.tenet.testkit",
              "java.io",
              "java.math",
              "java.nio.file",
              "java.time",
              "java.util",
              "java.util.concurrent",
              "java.util.stream",
              "org.junit.jupiter.api")
          .map(name -> "import " + name + ".*;")
          .collect(joining(" "));

  /** What an example that is only compiled may use without declaring it. */
  private static final String GIVEN =
      "static Schema schema; static Tenet.Builder builder; static Session session; static Transaction tx;";

  /** Takes statements or a class, and gives what it prints. */
  String play(Block block) throws Exception {
    String imports =
        IMPORTS
            + IMPORT.matcher(block.text()).results().map(each -> each.group()).collect(joining());
    String code = IMPORT.matcher(block.text()).replaceAll("");
    Matcher type = TYPE.matcher(code);
    boolean isClass = type.find();
    String name = isClass ? type.group(1) : "Line" + block.line();
    if (!isClass) {
      code =
          "class %s { %s public static void main(String[] args) throws Exception { %s\n}}"
              .formatted(name, block.is("compile") ? GIVEN : "", code);
    }
    compile(
        Files.writeString(
            Files.createDirectories(CLASSES).resolve(name + ".java"), imports + code));
    return block.is("compile") ? "" : run(name);
  }

  String runFile(Path source) throws Exception {
    compile(source);
    return run(source.getFileName().toString().replace(".java", ""));
  }

  void compile(Path source) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                CLASSES.toString(),
                "-sourcepath",
                "generated",
                "-cp",
                CLASSES + File.pathSeparator + System.getProperty("java.class.path"),
                source.toString());
    if (status != 0) {
      throw new AssertionError(errors.toString(StandardCharsets.UTF_8));
    }
  }

  /** With the classes of the examples so far as the application's. */
  static <T> T withClasses(Callable<T> work) throws Exception {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {CLASSES.toUri().toURL(), Path.of("").toUri().toURL()})) {
      Thread.currentThread().setContextClassLoader(loader);
      return work.call();
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  private static String run(String className) throws Exception {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      withClasses(
          () -> {
            Method main =
                Thread.currentThread()
                    .getContextClassLoader()
                    .loadClass(className)
                    .getMethod("main", String[].class);
            main.setAccessible(true);
            return main.invoke(null, (Object) new String[0]);
          });
    } catch (InvocationTargetException thrown) {
      throw new AssertionError("the example throws " + thrown.getCause(), thrown);
    } finally {
      System.setOut(out);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
