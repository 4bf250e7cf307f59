package dev.tenet.internal.engine.api.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventCatalogTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      p: {on: changed(parts.size), do: event.object.size += 1}  | ``                                                             | Kit.p can trigger itself in a cycle, by update Part.size
      p: {on: emitted(sent), do: send()}                        | ``                                                             | Kit.p can trigger itself in a cycle, by emit Kit.sent
      ``                                                        | q: {on: emitted(sent), do: 'for k in Kit { k.send() }'}          | q can trigger itself in a cycle, by emit Kit.sent
      p: {on: emitted(sant), do: n = 1}                         | ``                                                             | nothing in the schema emits 'sant', which Kit.p waits for
      ``                                                        | q: {on: aborted then created(Kit), run: separate, do: warn ''} | q waits for an event after 'aborted', which is the last of its transaction
      """)
  void whatMayNotBeMeantIsNamed(String ofKit, String ofSchema, String message) {
    assertThat(schema(ofKit, ofSchema).warnings())
        .map(Diagnostic::message)
        .containsExactly(message);
  }

  @Test
  void whatAnotherClassEmitsSetsOffNoRuleOfThisOne() {
    Schema schema = schema("p: {on: emitted(sent), do: 'for x in parts { x.send() }'}", "");

    assertThat(schema.warnings()).isEmpty();
    assertThat(rule(schema, "Kit.p").triggers()).isEmpty();
  }

  @Test
  void aPathIsShownAsTheWayBackToTheRulesObject() {
    RuleInfo rule = rule(schema("p: {on: changed(parts.maker.name), do: n = 1}", ""), "Kit.p");

    assertThat(rule.catchment())
        .map(watch -> watch.update() + ": " + watch.objects())
        .containsExactly("update Maker.name: [(each Part with maker = self).kit]");
  }

  @Test
  void aMessageIsAnEffectOnlyIfARuleWaitsForIt() {
    Schema schema =
        schema("p: {on: created, do: emit a(); emit b()}", "q: {on: emitted(a), do: warn 'heard'}");

    assertThat(rule(schema, "Kit.p").effects()).map(Object::toString).containsExactly("emit Kit.a");
    assertThat(rule(schema, "Kit.p").triggers()).map(RuleInfo.Link::rule).containsExactly("q");
  }

  private static RuleInfo rule(Schema schema, String name) {
    return schema.catalog().stream()
        .filter(rule -> rule.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Schema schema(String ofKit, String ofSchema) {
    return Schema.parse(
        """
        classes:
          Maker: {attributes: {name: string}}
          Part:
            attributes: {size: int, maker: Maker, kit: Kit}
            methods: {send: emit sent()}
          Kit:
            attributes: {n: int, parts: {type: set<Part>, inverse: kit}}
            methods: {send: emit sent()}
            rules:
              %s
        rules:
          %s
        """
            .formatted(ofKit, ofSchema));
  }
}
