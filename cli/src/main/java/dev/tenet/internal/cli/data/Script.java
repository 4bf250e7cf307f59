package dev.tenet.internal.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.dsl.source.Encodings;
import dev.tenet.internal.dsl.source.SourceFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The input of {@code exec}. A line is given as soon as it ends, so a caller can wait for each
 * answer.
 */
final class Script implements AutoCloseable {
  private final String name;
  private final InputStream in;
  private boolean afterCarriageReturn;
  private long lineNumber;

  Script(String name, InputStream in) {
    this.name = name;
    this.in = new BufferedInputStream(in);
  }

  static Script ofText(String text) {
    return new Script("-e", new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  static Script ofFile(Path file) {
    if (Files.isDirectory(file)) {
      throw Trouble.badInput(file + ": this is a folder, not a file");
    }
    try {
      // Only UTF-8 is read line by line, and only a regular file can be read twice.
      return Files.isRegularFile(file)
              && !Encodings.detect(() -> Files.newInputStream(file)).equals(UTF_8)
          ? new Script(
              file.toString(),
              new ByteArrayInputStream(SourceFile.read(file).text().getBytes(UTF_8)))
          : new Script(file.toString(), Files.newInputStream(file));
    } catch (NoSuchFileException e) {
      throw Trouble.badInput(file + ": no such file; to give statements directly, use -e");
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** The text of an error in the whole script, with the script's name for its file. */
  String locate(Diagnostic error) {
    Location at = error.location();
    return error.text().replace(at + ": ", name + ":" + at.line() + ":" + at.column() + ": ");
  }

  /** The file and line of what {@link #nextLine} last read. */
  String place() {
    return name + ":" + lineNumber;
  }

  String readAll() {
    try {
      return SourceFile.read(name, in).text();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The next line, or null at the end. After a line that is not UTF-8, reading can go on. */
  @Nullable String nextLine() throws CharacterCodingException {
    int next = read();
    if (afterCarriageReturn && next == '\n') {
      next = read();
    }
    afterCarriageReturn = false;
    if (next < 0) {
      return null;
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (next >= 0 && next != '\n' && next != '\r') {
      line.write(next);
      next = read();
    }
    afterCarriageReturn = next == '\r';
    lineNumber++;
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
  }

  private int read() {
    try {
      return in.read();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Trouble unreadable(String name, IOException error) {
    return Trouble.badInput(
        name
            + ": cannot read it: "
            + (error instanceof AccessDeniedException ? "permission denied" : error.getMessage()));
  }
}
