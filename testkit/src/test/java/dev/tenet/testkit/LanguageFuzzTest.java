package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Whatever the text, the outcome is a result, a schema error or a refusal: never another exception,
 * and never a hang. {@code -Dtenet.long=true} runs fifty times as many cases.
 */
class LanguageFuzzTest {
  private static final int SCALE = Boolean.getBoolean("tenet.long") ? 50 : 1;
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
  private static final List<String> NOISE =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ".",
          ":",
          ";",
          "\n",
          "'",
          "\"",
          "\\",
          "-",
          "&x ",
          "*x",
          "<<",
          "=",
          "//",
          "#",
          "\0",
          "\uD83D",
          "😀",
          "null",
          "self",
          " if ",
          " for ",
          " not ",
          " then ",
          " as ",
          "9999999999999999999",
          "1e9",
          "0",
          "[]",
          "{}",
          "~",
          "");

  @Test
  void damagedSchemasLoadOrGiveErrors() throws IOException {
    List<String> schemas = new ArrayList<>();
    for (Path file : Scenario.filesIn(Path.of("../engine/src/test/resources/conformance"))) {
      Matcher inline = Pattern.compile("(?ms)^schema:\\R(.*?)^\\w").matcher(Files.readString(file));
      if (inline.find()) {
        schemas.add(inline.group(1));
      }
    }
    fuzz(
        1_200,
        random -> damage(schemas.get(random.nextInt(schemas.size())), random),
        yaml -> open(yaml).close());
  }

  @Test
  void damagedEventsLoadOrGiveErrors() {
    List<String> events =
        List.of(
            "created or deleting",
            "changed(i if value > oldValue) as c then not called(m if n > 0)",
            "(added(rs) and removed(ns)) then calling(m) as p",
            "read(s)",
            "at(day + 1d)",
            "every(span)",
            "cron('0 9 * * 1')");
    fuzz(
        400,
        random ->
            CodeGenerator.SCHEMA
                + "    rules:\n      x:\n        do: warn 1\n        on: |\n"
                + damage(events.get(random.nextInt(events.size())), random).indent(10),
        yaml -> open(yaml).close());
  }

  @Test
  void randomAndDamagedStatementsRunOrGiveErrors() {
    try (Session session = open(CodeGenerator.SCHEMA)) {
      session.write(tx -> tx.execute(CodeGenerator.SETUP));
      fuzz(
          8_000,
          random -> {
            String code = new CodeGenerator(random).write("statement", 4);
            return random.nextInt(3) == 0 ? damage(code, random) : code;
          },
          code -> session.dryRun(tx -> tx.execute("let a = A['a']\n" + code)));
    }
  }

  @Test
  void aRandomDerivedAttributeAlwaysEqualsItsExpression() {
    fuzz(
        500,
        random -> new CodeGenerator(random).write("any", 4),
        code -> {
          try (Session session =
              open(
                  CodeGenerator.SCHEMA
                      + "    derived:\n      a: self\n      x: |\n        "
                      + code)) {
            for (String step :
                List.of(CodeGenerator.SETUP, "A['b'].i = 2; A['c'].r = A['b']", "delete A['b']")) {
              session.write(tx -> tx.execute(step));
              Object same = session.read(tx -> tx.query("all(a.x == (" + code + ") for a in A)"));
              assertThat(same).isEqualTo(true);
            }
          }
        });
  }

  private static Session open(String yaml) {
    return Tenet.builder(Schema.parse(yaml))
        .clock(new VirtualClock(Instant.parse("2026-01-01T00:00:00Z")))
        .maxSteps(100_000)
        .open();
  }

  private static void fuzz(int cases, Function<Random, String> write, Consumer<String> use) {
    AtomicReference<String> current = new AtomicReference<>();
    Map<String, String> crashes = new TreeMap<>();
    AtomicInteger accepted = new AtomicInteger();
    assertTimeoutPreemptively(
        Duration.ofMinutes(3L * SCALE),
        () -> {
          Random random = new Random(cases);
          for (int i = 0; i < cases * SCALE; i++) {
            current.set(write.apply(random));
            try {
              use.accept(current.get());
              accepted.incrementAndGet();
            } catch (SchemaException | RefusedException expected) {
              // Both are proper answers to bad text.
            } catch (RuntimeException | AssertionError e) {
              crashes.merge(
                  e.getClass()
                      + " at "
                      + Stream.of(e.getStackTrace())
                          .filter(frame -> frame.getClassName().startsWith("dev.tenet"))
                          .findFirst()
                          .orElse(null),
                  e.getMessage() + "\n" + current.get(),
                  (a, b) -> a.length() <= b.length() ? a : b);
            }
          }
        },
        () -> "stuck at: " + current.get());
    assertThat(crashes).isEmpty();
    assertThat(accepted.get())
        .as("cases that got through every stage")
        .isGreaterThan(cases * SCALE / 40);
  }

  /** Replaces, inserts or removes a few tokens. A word mostly becomes another word of the text. */
  private static String damage(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(match -> match.group()).toList());
    List<String> words = tokens.stream().filter(token -> token.matches("\\w+")).toList();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      List<String> choices =
          tokens.get(at).matches("\\w+") && random.nextInt(4) > 0 ? words : NOISE;
      tokens.set(
          at,
          (random.nextInt(4) == 0 ? tokens.get(at) : "")
              + choices.get(random.nextInt(choices.size())));
    }
    return String.join("", tokens);
  }
}
