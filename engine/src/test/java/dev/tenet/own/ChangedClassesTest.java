package dev.tenet.own;

import static dev.tenet.own.Schemas.fired;
import static dev.tenet.own.Schemas.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test compiles its class anew, as a new build of an application would. */
class ChangedClassesTest {
  private static final String HEAD = "java: [acme.Member]\n";

  @TempDir Path folder;
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();
  private int builds;

  @AfterEach
  void restoreLoader() {
    Thread.currentThread().setContextClassLoader(original);
  }

  private void build(String fields) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("build" + builds++));
    Path source =
        Schemas.write(
            classes, "Member.java", "package acme; public class Member { " + fields + " }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
        .isZero();
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(new URL[] {classes.toUri().toURL()}, original));
  }

  private Session open(Path schema) {
    return Tenet.builder(Schema.load(schema)).directory(folder.resolve("db")).open();
  }

  private Path version(int number, String yaml) {
    return Schemas.write(
        folder,
        "club-" + number + ".yaml",
        "schema: club\nversion: "
            + number
            + "\n"
            + (number > 1 ? "previous: club-" + (number - 1) + ".yaml\n" : "")
            + HEAD
            + yaml);
  }

  @Test
  void aFieldIsAddedRenamedOrLostAsInAnySchemaChange() throws IOException {
    build("public String name; public long points;");
    try (Session session = open(Schemas.write(folder, "club.yaml", HEAD))) {
      fired(session, "create Member(name = 'Ada', points = 3)");
    }
    build("public String label; public long points; public int rank = 4;");
    assertThatThrownBy(() -> open(folder.resolve("club.yaml")))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Member.name");
    try (Session session =
        open(
            Schemas.write(
                folder,
                "club.yaml",
                HEAD + "classes: {Member: {attributes: {label: {renamedFrom: name}}}}"))) {
      assertThat(query(session, "[m.label + text(m.points + m.rank) for m in Member]"))
          .isEqualTo("[Ada7]");
    }
  }

  @Test
  void aDatabaseIsReadWithoutItsClassesAndItsDrlSaysWhatIsMissing() throws IOException {
    build("public int points;");
    Schemas.write(
        folder, "club.drl", "rule earn when $m : Member(points == 0) then $m.points = 1; end");
    try (Session session = open(Schemas.write(folder, "club.yaml", HEAD + "drl: [club.drl]"))) {
      fired(session, "create Member()");
    }
    restoreLoader();
    try (Session session = Tenet.builder(folder.resolve("db")).readOnly().open()) {
      assertThat(query(session, "Member.points")).isEqualTo("[1]");
    }
    assertThatThrownBy(() -> Tenet.open(folder.resolve("db")))
        .hasMessageContainingAll("acme.Member is not on the class path", "--classpath");
    build("public int points; public String note;");
    assertThatThrownBy(() -> Tenet.open(folder.resolve("db")))
        .hasMessageContaining(
            "acme.Member has changed since the schema was stored: its field 'note'");
  }

  @Test
  void aMigrationNeedsNeitherTheOldClassNorTheOldDrl() throws IOException {
    build("public String name;");
    Schemas.write(folder, "old.drl", "rule old when Member(name != null) then end");
    try (Session session =
        open(
            version(
                1, "drl: [old.drl]\nclasses: {Member: {constraints: {named: name != null}}}"))) {
      fired(session, "create Member(name = 'Ada Byron')");
    }
    build("public String first;");
    try (Session session =
        open(
            version(
                2,
                "migrate: {set: {Member.first: \"first(split(before.name, ' '))\"}, drop: [Member.name]}"))) {
      assertThat(query(session, "Member.first")).isEqualTo("[Ada]");
    }
  }

  @Test
  void savedShapesLetADatabasePassThroughAVersionWhoseClassIsGone() throws IOException {
    build("public String name;");
    try (Session session = open(version(1, ""))) {
      fired(session, "create Member(name = 'Ada')");
    }
    build("public String name; public int size;");
    Schemas.write(folder, "two.drl", "rule two when Member(size > 0) then end");
    String shapes =
        Schema.load(
                version(2, "drl: [two.drl]\nmigrate: {set: {Member.size: length(before.name)}}"))
            .javaShapes()
            .orElseThrow();
    build("public long twice;");
    Path third =
        version(
            3, "migrate: {set: {Member.twice: 2 * before.size}, drop: [Member.name, Member.size]}");
    assertThatThrownBy(() -> open(third))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("club-2.shapes.yaml");

    Schemas.write(folder, "club-2.shapes.yaml", shapes);
    try (Session session = open(third)) {
      assertThat(query(session, "Member.twice")).isEqualTo("[6]");
    }
  }
}
