package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The application's classes are compiled here, so that only the option can make them visible. */
class ClassPathTest extends CliFixture {
  private static final String SETUPS = "META-INF/services/dev.tenet.Setup";
  private static final String BILLING =
      """
      schema: billing
      functions: {vat: {returns: int}}
      classes:
        Invoice:
          attributes: {tax: int, receipt: string}
          tasks:
            charge: {returns: string, done: receipt = result}
          triggers:
            remind: {when: "false", within: 1s, timeout: tax = vat()}
          rules:
            bill: {on: created, do: tax = vat(); start charge(); emit billed()}
      """;

  private String classes = "";

  @BeforeEach
  void compileAnApplication() throws IOException {
    classes = Files.createDirectories(folder.resolve("classes")).toString();
    setup(
        "Billing",
        """
        builder.function("vat", arguments -> { say("vat"); return 25; });
        builder.onTask("Invoice.charge", task -> { say("charge"); return "paid"; });
        builder.onMessage(message -> say("message"));
        builder.directory(java.nio.file.Path.of("%s"));
        """
            .formatted(folder.resolve("elsewhere")));
    provide("acme.Billing");
    write("billing.yaml", BILLING);
  }

  @Test
  void aBriefCommandUsesFunctionsAndLeavesTasksAndMessagesWaiting() {
    assertThat(onDb("apply", file("billing.yaml")).err()).contains("vat", "--classpath");
    done("apply", file("billing.yaml"), "--classpath", classes);
    done("exec", "-e", "create Invoice()", "--classpath", classes);

    assertThat(done("query", "Invoice.tax", "--classpath", classes)).isEqualTo("25\n");
    assertThat(done("tasks", "--classpath", classes)).contains("Invoice.charge", "ready");
    assertThat(done("messages", "--classpath", classes)).contains("billed");
    assertThat(folder.resolve("calls")).content().doesNotContain("charge", "message");
    assertThat(folder.resolve("elsewhere")).doesNotExist();
  }

  @Test
  void aServerRunsTheHandlersAndEachOfItsThreadsSeesTheClasses() throws Exception {
    done("apply", file("billing.yaml"), "--classpath", classes);
    try (Served server = new Served(folder, "t", "--db", db().toString(), "--classpath", classes)) {
      String statements = "let invoice = create Invoice(); activate invoice.remind()";
      assertThat(server.exec("one", statements).statusCode()).isEqualTo(200);
      Served.awaitLine(
          server.process,
          folder.resolve("calls"),
          Pattern.compile("(?s)^(?=.*charge)(?=.*message)(.*vat.*vat)"));
      server.process.destroy();
      assertThat(server.process.waitFor()).isZero();
    }
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .containsOnly("vat true", "charge true", "message true");
    assertThat(done("query", "Invoice.receipt")).isEqualTo("paid\n");
  }

  @Test
  void theShellRefusesAHandlerForAMisspeltTask() throws IOException {
    setup("Slip", "builder.function(\"vat\", a -> 1).onTask(\"Invoice.chrage\", task -> \"\");");
    provide("acme.Slip");
    done("apply", file("billing.yaml"), "--classpath", classes);

    assertBadInput(piped("", "shell", "--classpath", classes), "chrage", "Invoice.charge");
  }

  @Test
  void aScenarioGetsTheFunctionsAndPlaysTheWorkerItself() {
    String scenario =
        write(
            "billing.scenario.yaml",
            """
            schema: billing.yaml
            scenarios:
              - name: billed
                steps:
                  - do: let invoice = create Invoice()
                  - emitted: [billed]
                  - expect: invoice.tax == 25 and invoice.receipt == null and count(tasks()) == 1
            """);
    for (String command : new String[] {"run", "test"}) {
      assertThat(tenet(command, scenario, "--classpath", classes).out())
          .endsWith("1 passed, 0 failed\n");
    }
    assertThat(folder.resolve("calls")).content().doesNotContain("charge", "message");
  }

  @Test
  void drlUsesClassesFromJarsAndGlobalsFromSeveralSetupsBesideAnotherDrools() throws IOException {
    setup("Low", "builder.kie(Kie.settings().global(\"low\", 1L).global(\"unused\", 0));");
    setup("High", "builder.kie(Kie.settings().global(\"high\", 20L));");
    provide("acme.Low\nacme.High");
    compile(
        "Fees", "package acme; public class Fees { public static long flat() { return 300; } }");
    compile("KieBase", "package org.kie.api; public class KieBase {}");
    for (String service :
        new String[] {
          "org.drools.compiler.rule.builder.ConstraintBuilder", "org.kie.api.KieServices"
        }) {
      write("classes/META-INF/services/" + service, "org.drools.OfAnotherVersion");
    }
    Files.createDirectories(folder.resolve("lib"));
    tool("jar", "cf", file("lib/app.jar"), "-C", classes, ".");
    write("lib/notes.txt", "not a jar");
    write(
        "fees.drl",
        """
        global Long low; global Long high;
        rule "Fee" when $b : Bill(fee == null) then $b.setFee(acme.Fees.flat() + low + high); end
        """);
    String schema =
        write("fees.yaml", "{drl: [fees.drl], classes: {Bill: {attributes: {fee: int}}}}");
    String jars = file("lib") + File.separator + "*";

    assertBadInput(tenet("check", schema), "acme");
    Result before = tenet("--classpath", jars, "check", schema, "--classpath", folder.toString());
    assertThat(before.status()).as(before.err()).isZero();
    done("apply", schema, "--classpath", folder + File.pathSeparator + jars);
    done("exec", "-e", "create Bill()", "--classpath", jars, "--classpath", folder.toString());
    assertThat(done("query", "Bill.fee")).isEqualTo("321\n");
  }

  @Test
  void anEntryThatHoldsNoClassesIsAnError() {
    assertBadInput(checkWith(file("gone.jar")), "no file or folder gone.jar");
    assertBadInput(checkWith(file("gone") + "/*"), "no folder gone");
    assertBadInput(checkWith(classes + "/*.jar"), "write FOLDER/*");
    assertBadInput(checkWith(classes + File.pathSeparator), "empty entry");
    assertBadInput(checkWith(file("billing.yaml")), "neither a jar nor a folder");
  }

  @Test
  void aSetupThatCannotBeLoadedOrThrowsIsNamed() throws IOException {
    setup("Throws", "throw new IllegalStateException(\"no key\");");
    compile("Base", "package acme; public class Base {}");
    compile(
        "Orphan",
        "package acme; public class Orphan extends Base implements dev.tenet.Setup {"
            + " public void configure(dev.tenet.Tenet.Builder builder) {} }");
    Files.delete(folder.resolve("classes/acme/Base.class"));

    assertBadInput(applyWith("acme.Throws"), "the setup acme.Throws threw", "no key");
    assertBadInput(applyWith("acme.Gone"), "cannot load the setup acme.Gone", "not found");
    assertBadInput(applyWith("acme.Orphan"), "cannot load the setup acme.Orphan", "acme/Base");
    assertThat(db()).doesNotExist();
  }

  private Result checkWith(String classPath) {
    return tenet("check", file("billing.yaml"), "--classpath", classPath);
  }

  private Result applyWith(String provider) throws IOException {
    provide(provider);
    return onDb("apply", file("billing.yaml"), "--classpath", classes);
  }

  private static void assertBadInput(Result result, String... words) {
    assertThat(result.err()).contains(words);
    assertThat(result.status()).isEqualTo(2);
  }

  /** Its {@code say} notes a call, and whether the calling thread can find the application. */
  private void setup(String name, String statements) {
    compile(
        name,
        """
        package acme;
        import dev.tenet.*;
        import java.nio.file.*;
        public class %s implements Setup {
          public void configure(Tenet.Builder builder) { %s }
          static void say(String call) {
            boolean seen = Thread.currentThread().getContextClassLoader().getResource("acme") != null;
            try {
              Files.writeString(Path.of("%s"), call + " " + seen + "\\n", StandardOpenOption.APPEND);
            } catch (java.io.IOException e) { throw new IllegalStateException(e); }
          }
        }
        """
            .formatted(name, statements, write("calls", "")));
  }

  private void provide(String names) throws IOException {
    Path list = Path.of(classes, SETUPS);
    Files.createDirectories(list.getParent());
    Files.writeString(list, names);
  }

  private void compile(String name, String source) {
    String path = System.getProperty("java.class.path") + File.pathSeparator + classes;
    tool("javac", "-proc:none", "-cp", path, "-d", classes, write(name + ".java", source));
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }
}
