package dev.tenet.own;

import static java.util.stream.Collectors.joining;

import dev.tenet.Firing;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes and loads the schemas of these tests. */
final class Schemas {
  static final String SHOP = "dev.tenet.own.Shop.";

  private Schemas() {}

  static String java(String... classes) {
    return Stream.of(classes).map(name -> SHOP + name).collect(joining(", ", "java: [", "]\n"));
  }

  static Schema load(Path folder, String yaml) {
    return Schema.load(write(folder, "schema.yaml", yaml));
  }

  static Schema load(Path folder, String yaml, String drl) {
    write(folder, "rules.drl", drl);
    return load(folder, "drl: [rules.drl]\n" + yaml);
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> fired(Session session, Consumer<Transaction> work) {
    return session.write(work).fired().stream().map(Firing::rule).toList();
  }

  static List<String> fired(Session session, String statements) {
    return fired(session, tx -> tx.execute(statements));
  }

  static String query(Session session, String expression) {
    return session.read(tx -> String.valueOf(tx.query(expression)));
  }
}
