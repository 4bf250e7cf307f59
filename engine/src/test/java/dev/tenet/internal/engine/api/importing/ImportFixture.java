package dev.tenet.internal.engine.api.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Import;
import dev.tenet.ImportException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A database in memory, and a folder for the files to import into it. */
abstract class ImportFixture {
  @TempDir Path folder;
  Session session;

  abstract Schema schema();

  @BeforeEach
  void open() {
    session = Tenet.builder(schema()).open();
  }

  @AfterEach
  void close() {
    session.close();
  }

  Path file(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  Import csv(String className, String text) {
    return Import.of(className, file(className + ".csv", text));
  }

  Map<String, Long> load(Import files) {
    return session.writeAndGet(tx -> tx.importFiles(files));
  }

  Object query(String expression) {
    return session.read(tx -> tx.query(expression));
  }

  /** The message of an import that must fail, without the folder's name. */
  String errorOf(Import files) {
    ImportException error = catchThrowableOfType(ImportException.class, () -> load(files));
    assertThat(error).as("the import's error").isNotNull();
    return error.getMessage().replace(folder + File.separator, "");
  }
}
