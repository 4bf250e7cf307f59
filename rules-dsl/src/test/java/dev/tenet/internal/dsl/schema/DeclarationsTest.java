package dev.tenet.internal.dsl.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.source.SourceFile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which edits of a schema count as a change. */
class DeclarationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      false | methods: {m: {do: n = 1, requires: n > 0}}         | methods: {m: {requires: n > 0, description: new, do: n = 1}}
      false | constraints: {c: n > 0 and n < 9}                  | constraints: {c: "n > 0\\n  and n < 9"}
      true  | methods: {m: {params: {a: int, b: int}, do: n = a}} | methods: {m: {params: {b: int, a: int}, do: n = a}}
      true  | methods: {m: {params: {description: int}}}         | methods: {m: {params: {description: string}}}
      true  | methods: {m: "n = 1 // then\\nn = 2"}               | methods: {m: "n = 1 // then n = 2"}
      true  | constraints: {c: {check: n > 0, message: "a\\nb"}}  | constraints: {c: {check: n > 0, message: "a b"}}
      true  | design: {n: {generate: {from: 1, to: 2}}}          | design: {n: {generate: {from: 1, to: 3}}}
      """)
  void onlyLayoutAndDescriptionsAreNoChange(boolean differs, String before, String after) {
    assertThat(!declarations(before).equals(declarations(after))).isEqualTo(differs);
  }

  private static Map<String, String> declarations(String members) {
    SourceFile file =
        new SourceFile("s.yaml", "classes: {A: {attributes: {n: int}, " + members + "}}");
    return new SchemaLoader(cron -> null)
        .load(new SchemaSources(Map.of("s.yaml", file), ""), List.of())
        .model()
        .declarations();
  }
}
