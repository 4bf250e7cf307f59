package dev.tenet.typed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles an application against the full style, and runs it. */
class FullStyleTest {
  private static final Path FOLDER = Path.of("src/test/resources/typed");
  private static final Schema SHOP = Schema.load(FOLDER.resolve("shop.yaml"));

  @TempDir static Path classes;
  private static URLClassLoader application;

  @BeforeAll
  static void compile() throws IOException {
    Map<String, String> sources =
        new HashMap<>(TypedSources.full(((LoadedSchema) SHOP).model()).files());
    sources.put(
        "shop/ShopExamples.java", Files.readString(FOLDER.resolve("ShopExamples.java.txt")));
    assertThat(Javac.compile(sources, classes)).isEmpty();
    application =
        new URLClassLoader(
            new URL[] {classes.toUri().toURL()}, FullStyleTest.class.getClassLoader());
  }

  @AfterAll
  static void close() throws IOException {
    application.close();
  }

  @TestFactory
  Stream<DynamicTest> theApplicationRuns() throws ClassNotFoundException {
    return Stream.of(application.loadClass("shop.ShopExamples").getDeclaredMethods())
        .filter(example -> Modifier.isPublic(example.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .map(example -> DynamicTest.dynamicTest(example.getName(), () -> run(example)));
  }

  private static void run(Method example) throws Throwable {
    Tenet.Builder builder =
        Tenet.builder(SHOP)
            .clock(Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC))
            .function("rate", arguments -> 1);
    try (Session session = builder.open()) {
      example.invoke(null, example.getParameterTypes()[0] == Session.class ? session : builder);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  @Test
  void mistakesDoNotCompile() {
    Map<String, String> mistakes =
        Map.of(
            "Customer.builder().name(\"Ada\").create(tx)", "NeedsLimit",
            "Order.builder().create(tx)", "NeedsCustomer",
            "Party.builder()", "location: interface shop.Party",
            "order.setStatus(\"open\")", "String cannot be converted to shop.Status",
            "Order.find(tx, new Party.Key(\"Ada\"))", "no suitable method found for find",
            "Customer.find(tx, order.ref())", "no suitable method found for find",
            "ShopTasks.OrderChargeCall.on(null, (call, attempt) -> 5)", "bad return type");
    Map<String, String> sources = new HashMap<>();
    Map<String, String> complaints = new HashMap<>();
    mistakes.forEach(
        (code, complaint) -> {
          String name = "Wrong" + sources.size();
          sources.put(
              name + ".java",
              "package shop; class "
                  + name
                  + " { void run(dev.tenet.Transaction tx, Order order) { "
                  + code
                  + "; } }");
          complaints.put(name, complaint);
        });
    List<String> errors = Javac.compile(sources, classes);
    complaints.forEach(
        (name, complaint) ->
            assertThat(errors)
                .anySatisfy(error -> assertThat(error).contains(name + ".java", complaint)));
  }
}
