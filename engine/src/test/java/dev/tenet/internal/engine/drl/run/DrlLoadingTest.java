package dev.tenet.internal.engine.drl.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Kie;
import dev.tenet.Location;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaLoader;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Store;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrlLoadingTest {
  private static final String YAML =
      """
      schema: staff
      classes:
        Person:
          attributes: {name: string, wage: int, boss: Person}
          methods: {isRich: {returns: bool, do: return wage > 5}}
      rules:
        taken: {on: began, do: warn 'hello'}
      """;

  @TempDir Path folder;

  /** Each place is marked with a tilde, which is taken out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rule a when ~Persn() then end                                              | did you mean 'Person'?
      rule a when Person(~wge > 1) then end                                      | wge
      rule a when $p : Person() then $p.setName("a"); $p.~setWge(1); end         | setWge
      rule a when $p : Person() then $p.setWage(1); $p.~setWage("x"); end        | not applicable
      rule a when $p : Person() then if (true) ~modify($p) { setWage(1) } end   | braces
      rule a when Person() then ~nobody.run(); end                               | nobody
      rule a when Person(wage > 1 ~then end                                      | then
      rule a salience 1 ~@other when Person() then end                      | straight after the rule's name
      rule a when Person() ~@constraint then end                      | straight after the rule's name
      rule a when ~/Person[n > 1] then end                      | needs a rule unit
      rule a when Person() then insert(~new Person()); end                       | tenet.create(Person.class
      rule a ~timer (int: 1s) when Person() then end                             | 'within' and 'timeout'
      rule a ~duration 1000 when Person() then end                               | 'within' and 'timeout'
      rule a ~date-expires "01-Jan-2030" when Person() then end                  | a rule on 'at'
      rule a agenda-group "immediate" ~lock-on-active when Person() then end | no-loop
      rule a agenda-group "separate" when Person() then ~insertLogical("x"); end | a match that goes on standing
      rule a when Person() then ~drools.getEntryPoint("in"); end | could not undo it
      rule ~a @constraint when Person() do[x] then then[x] end | cannot have named consequences
      declare ~Extra name : Strng end | Strng cannot be resolved
      declare ~Extra name : Object end | an Object may be anything
      declare trait ~Extra end | traits are not supported
      declare ~Extra @role(event) end | composite event
      rule a @constraint ~agenda-group "mine" when Person() then end | whichever has the focus
      rule a @constraint ~agenda-group "separate" when Person() then end         | cannot be "separate"
      rule a when ~Person() over window:time(1m) then end                        | composite event
      rule a when ~Person() from entry-point "in" then end                       | composite event
      rule a when Person() eval(~tenet.now() != null) then end                   | would go stale
      rule a when ~Thread() then end | only those are facts
      rule ~taken when Person() then end                                         | the name 'taken' is taken
      rule ~a agenda-group "separate" when $d : java.util.Date() from new java.util.Date(0) then $d.getTime(); end | $d is a java.util.Date
      import no.such.~Type; rule a when Person() then end                        | no.such.Type
      ~rule "" when Person() then end                                            | a rule needs a name
      rule a when $p : Person() then switch (~$p.getWage()) { case 1: } end      | intValue()
      global ~Nothing nothing; rule a when Person() then end                     | Nothing
      function int f() { return ~missing; } rule a when Person() then end        | missing
      """)
  void anErrorPointsIntoTheFileAndSaysWhatToDo(String marked, String words) {
    SchemaException errors =
        catchThrowableOfType(
            SchemaException.class,
            () ->
                Drl.schema(
                    folder,
                    YAML,
                    "// é\nrule fine when Person() then end\n" + marked.replace("~", "")));
    assertThat(errors).hasMessageContaining(words);
    assertThat(errors.diagnostics().get(0).location())
        .as(errors.getMessage())
        .isEqualTo(
            new Location(folder.resolve("rules.drl").toString(), 3, marked.indexOf('~') + 1));
  }

  @Test
  void aRuleWithoutConditionsFiresOnceWhenTheDatabaseIsCreated() {
    Schema schema = Drl.schema(folder, YAML, "rule \"hello\" then tenet.create(Person.class); end");
    for (int opening = 0; opening < 2; opening++) {
      try (Session session = Tenet.builder(schema).directory(folder.resolve("data")).open()) {
        session.write(tx -> tx.execute("first(Person).wage = 1"));
        assertThat(Drl.query(session, "count(Person)")).isEqualTo(1L);
      }
    }
  }

  @Test
  void aNameMayHoldWhatWouldEndAJavaLiteralOrComment() {
    Schema schema =
        Drl.schema(
            folder, YAML, "rule \"a \\\"b\\\" \\\\u */\" @constraint when Person() then end");
    try (Session session = Tenet.builder(schema).open()) {
      assertThat(Drl.refusal(session, "create Person()")).hasMessageContaining("a \"b\" \\u */");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rule a when Person(name matches "[") then end | Unclosed character class
      rule a salience (1 / 0) when Person() then end | by zero
      """)
  void aRuleThatCannotBeMadeIsWarnedOfAndStopsTheOpening(String rule, String cause) {
    Schema schema = Drl.schema(folder, YAML, "rule fine when Person() then end\n" + rule);
    assertThat(schema.warnings()).singleElement().asString().contains("rules.drl:2:6", cause);
    assertThatThrownBy(() -> Tenet.builder(schema).open())
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("rules.drl:2:6", cause);
    assertThatThrownBy(
            () -> Drl.schema(folder, YAML, rule.replace("when", "agenda-group \"separate\" when")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("rules.drl:1:6", cause);
  }

  @Test
  void aGlobalOfTheApplicationMayBeCalledTenet() {
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            "global String tenet; rule a when $p : Person() then $p.setName(tenet); end");
    try (Session session =
        Tenet.builder(schema).kie(Kie.settings().global("tenet", "mine")).open()) {
      session.write(tx -> tx.execute("create Person()"));
      assertThat(Drl.query(session, "first(Person).name")).isEqualTo("mine");
    }
  }

  @Test
  void noBreakSpacesSeparateWordsAndStayInText() {
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            "rule_a_agenda-group_\"immediate\"_when_Person()_then_tenet.warn(\"a_b\");_end"
                .replace('_', '\u00a0'));
    try (Session session = Tenet.builder(schema).open()) {
      assertThat(session.write(tx -> tx.create("Person", Map.of())).warnings())
          .contains("a\u00a0b");
    }
  }

  @Test
  void drlThatNoLongerCompilesCanBeReplaced() {
    String yaml = YAML + "constraints: {few: count(Person) < 5}\n";
    Path directory = folder.resolve("data");
    Tenet.builder(Drl.schema(folder, yaml, "rule a when Person() then Math.abs(1); end"))
        .directory(directory)
        .open()
        .close();
    try (Store store = Store.open(directory)) {
      Map<Long, byte[]> records = new TreeMap<>();
      store.load(records::put);
      Batch batch = new Batch();
      batch.put(
          0,
          new String(records.get(0L), StandardCharsets.ISO_8859_1)
              .replace("Math", "Gone")
              .getBytes(StandardCharsets.ISO_8859_1));
      store.awaitDurable(store.append(batch.build()));
    }
    assertThatThrownBy(() -> Tenet.open(directory))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Gone");
    try (Session session = Tenet.builder(Schema.parse(yaml)).directory(directory).open()) {
      assertThat(session.schema().rules()).doesNotContain("a");
    }
  }

  @Test
  void aMissingFileIsReportedWhereItIsNamed() {
    assertThatThrownBy(() -> Schema.parse("schema: a\ndrl: [gone.drl]"))
        .hasMessageContaining("schema.yaml:2:7: error: cannot read 'gone.drl': no such file");
  }

  @Test
  void whatCannotBeFollowedIsWarnedOf() {
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            """
        function boolean rich(Person p) { return p.getWage() > 5; }
        rule path when Person(boss != null, wage > boss.wage) then end
        rule method when Person(isRich()) then end
        rule call when $p : Person() eval(rich($p)) then end
        rule clock when Person(wage > System.currentTimeMillis()) then end
        """);
    assertThat(schema.warnings())
        .extracting(warning -> warning.location().line() + " " + warning.message())
        .containsExactly(
            "3 'method' is not matched again when what 'isRich' reads changes",
            "4 'call' is not matched again when what 'rich' reads changes",
            "5 'clock' is not matched again when what the clock reads changes");
    assertThat(schema.catalog().get(1).catchment())
        .extracting(row -> row.update().toString())
        .containsExactlyInAnyOrder(
            "create Person", "delete Person", "update Person.boss", "update Person.wage");
  }

  @Test
  void namesThatJavaAndDroolsUseAreFreeForTheSchema() {
    Schema schema =
        Drl.schema(
            folder,
            """
        schema: new
        enums: {Override: [on hold, 2nd, class]}
        structs: {Map: {class: string, toString: int}}
        classes:
          Rule: {key: class, attributes: {class: string, Class: int, default: Override, entity: Map}, methods: {wait: {params: {int: int}, do: Class = int}, getClass: warn 'x'}}
          List: {attributes: {rules: list<Rule>, url: string, URL: string, Url: string}}
          D: {attributes: {rule: Rule}}
          Query: {extends: D}
          String: {attributes: {text: string}}
          Class: {attributes: {object: Object}}
          Object: {extends: [Exception, Entity]}
          Exception: {attributes: {a: bool}}
          Entity: {attributes: {b: bool}}
          T: {}
          public: {}
        """,
            """
        function long one() { return 1; }
        query ds $d : D() end
        rule "all of them"
        when
          $r : Rule(class_ == "c")
          $d : D(rule == $r)
          not List()
          not Class()
          not public_()
        then
          D other = tenet.create(Query.class);
          String text = tenet.create(String.class);
          text.setText(Override.ON_HOLD);
          $r.wait_(one());
          $r.setEntity_(new Map("k", 2L));
          tenet.create(List.class).addToRules($r);
        end
        """);
    try (Session session = Tenet.builder(schema).open()) {
      session.write(tx -> tx.execute("create D(rule = create Rule(class = 'c'))"));
      assertThat(
              Drl.query(
                  session,
                  "first(String).text + first(first(List).rules).entity.class + text(Rule['c'].Class) + text(count(D))"))
          .isEqualTo("on holdk12");
    }
  }

  @Test
  void compiledDrlIsCachedByContent() {
    String drl = "// " + folder + "\nrule a when Person() then end";
    assertThat(compiled(YAML, drl).cameFromCache()).isFalse();
    assertThat(compiled(YAML + "# a comment\n", drl).cameFromCache()).isTrue();
    assertThat(compiled(YAML.replace("wage: int", "wage: decimal"), drl).cameFromCache()).isFalse();
  }

  private static CompiledDrl compiled(String yaml, String drl) {
    SchemaModel model =
        new SchemaLoader(cron -> null, DrlOutline::read)
            .load(
                "a.yaml",
                new SourceFile("a.yaml", yaml + "drl: a.drl"),
                name -> new SourceFile(name, drl))
            .model();
    return CompiledDrl.of(model, CompiledDrl.applicationLoader());
  }
}
