package dev.tenet.internal.parity.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
  @TempDir Path folder;

  @Test
  void eachFileOfAProjectWithMissingLibrariesGetsItsVerdict() throws IOException {
    write(
        "src/main/java/shop/Order.java",
        """
        package shop;
        import absent.library.Entity;
        @Entity(name = "orders")
        public class Order {
          private static final java.util.List<String> KINDS = java.util.List.of("new");
          private int total;
          public int getTotal() { return total; }
        }
        """);
    write("src/main/java/shop/Web.java", "package shop; class Web extends absent.Servlet {}");
    rules("helper", "function int limit() { return 5; }");
    rules("large", "rule large ruleflow-group \"g\" when Order(total > limit()) then end");
    rules("stream", "rule stream when Order() from entry-point \"in\" then end");
    rules("timed", "// No entry-point here.\nrule timed timer(int: 5s) when Order() then end");
    write("target/classes/shop/large.drl", "a copy that the build has made");
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    SurveyCommand.run(folder, List.of(), new PrintStream(out, true, UTF_8));

    assertThat(out.toString(UTF_8))
        .containsSubsequence(
            "loads src/main/resources/shop/large.drl",
            "with:   helper.drl",
            "Drools: executable model",
            "Tenet:  loads and opens",
            "out   src/main/resources/shop/stream.drl",
            "uses:   streams",
            "FAILS src/main/resources/shop/timed.drl",
            "Tenet:  does not load (",
            "Java sources that compiled only in part: 1",
            "4 DRL files",
            "2 of 3 eligible files load unchanged: 66.7%");
  }

  private void rules(String name, String text) throws IOException {
    write("src/main/resources/shop/" + name + ".drl", "package shop;\n" + text);
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
