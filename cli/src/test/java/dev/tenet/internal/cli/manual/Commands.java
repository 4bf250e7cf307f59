package dev.tenet.internal.cli.manual;

import dev.tenet.internal.cli.InProcess;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** As much of a shell as the examples need: quotes, pipes, {@code >} and a few commands. */
final class Commands {
  private static final String QUOTED = "'([^']*)'|\"((?:[^\"\\\\]|\\\\.)*+)\"";
  private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|[^\\s'\"])+");
  private static final Pattern COMMAND = Pattern.compile("\\$ ((?:.*\\\\\n)*.*)\n((?s:.*))");

  private final Clock clock = Clock.fixed(Instant.parse("2026-01-05T09:30:00Z"), ZoneOffset.UTC);
  private final JavaExamples java;

  Commands(JavaExamples java) {
    this.java = java;
  }

  /** Runs the commands of a console block, compares their output, and gives that of the last. */
  String play(String transcript) throws Exception {
    String printed = "";
    for (String part : transcript.split("(?m)^(?=\\$ )", -1)) {
      Matcher command = COMMAND.matcher(part);
      if (!command.matches()) {
        throw new AssertionError("a console block starts with '$ '");
      }
      printed = run(command.group(1).replace("\\\n", " "), command.group(2));
      Shown.assertIs(command.group(2), printed);
    }
    return printed;
  }

  /** Runs {@code tenet check} or {@code tenet test}, which must end with the given verdict. */
  String verify(String command, String file, boolean failing) {
    StringWriter screen = new StringWriter();
    int status =
        InProcess.tenet(
            List.of(command, file), InputStream.nullInputStream(), screen, screen, clock);
    if ((status != 0) != failing) {
      throw new AssertionError(failing ? file + " is marked as failing, but passes" : screen);
    }
    return screen.toString();
  }

  private String run(String line, String shown) throws Exception {
    StringWriter screen = new StringWriter();
    InputStream in = new Typist(shown, screen);
    List<String> command = new ArrayList<>();
    Matcher words = WORD.matcher(line);
    while (words.find() && !words.group().startsWith("#")) {
      if (words.group().equals("|")) {
        in = new ByteArrayInputStream(capture(command, in, screen));
        command.clear();
      } else if (words.group().equals(">") && words.find()) {
        byte[] output = capture(command, in, screen);
        if (!words.group().equals("/dev/null")) {
          Files.write(Path.of(unquote(words.group())), output);
        }
        return screen.toString();
      } else {
        command.add(unquote(words.group()));
      }
    }
    if (command.size() == 2
        && command.get(0).equals("cat")
        && Files.notExists(Path.of(command.get(1)))) {
      Files.writeString(Path.of(command.get(1)), shown);
    }
    execute(command, in, screen, screen);
    return screen.toString();
  }

  private byte[] capture(List<String> command, InputStream in, StringWriter err) throws Exception {
    StringWriter out = new StringWriter();
    execute(command, in, out, err);
    return out.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void execute(List<String> command, InputStream in, StringWriter out, StringWriter err)
      throws Exception {
    List<String> arguments = command.subList(1, command.size());
    switch (command.get(0)) {
      case "tenet", "./tenet" -> InProcess.tenet(arguments, in, out, err, clock);
      case "java" -> out.write(java.runFile(Path.of(command.get(command.size() - 1))));
      case "cat" -> out.write(Files.readString(Path.of(arguments.get(0))));
      case "mv" -> Files.move(Path.of(arguments.get(0)), Path.of(arguments.get(1)));
      case "echo" -> out.write(String.join(" ", arguments) + "\n");
      case "printf" ->
          arguments.stream()
              .skip(1)
              .forEach(each -> out.write(arguments.get(0).replace("\\n", "\n").formatted(each)));
      default -> throw new AssertionError("cannot run '" + command.get(0) + "'");
    }
  }

  private static String unquote(String word) {
    if (word.replaceAll(QUOTED, "").matches(".*[()<>;&|*`].*")) {
      throw new AssertionError("a shell would not take this as one word: " + word);
    }
    return Pattern.compile(QUOTED)
        .matcher(word)
        .replaceAll(
            quoted ->
                Matcher.quoteReplacement(
                    quoted.group(1) != null
                        ? quoted.group(1)
                        : quoted.group(2).replaceAll("\\\\([\"\\\\$`])", "$1")));
  }
}
