package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Recovers arguments that the JVM has garbled by decoding them in an ASCII locale. */
final class Arguments {
  private static final char UNDECODABLE = '\uFFFD';

  private Arguments() {}

  static boolean isGarbled(String argument) {
    return argument.indexOf(UNDECODABLE) >= 0;
  }

  /** The arguments read again as UTF-8, where the system still has their bytes. */
  static String[] asUtf8(String[] decoded) {
    if (Arrays.stream(decoded).noneMatch(Arguments::isGarbled)) {
      return decoded;
    }
    try {
      return recover(decoded, Files.readAllBytes(Path.of("/proc/self/cmdline")));
    } catch (IOException notLinux) {
      return decoded;
    }
  }

  /**
   * Takes the last words of a command line, each ended by a zero byte, if they are these arguments.
   */
  static String[] recover(String[] decoded, byte[] commandLine) {
    String[] words = new String(commandLine, UTF_8).split("\0", -1);
    int end = words.length - 1;
    if (end < decoded.length) {
      return decoded;
    }
    String[] last = Arrays.copyOfRange(words, end - decoded.length, end);
    return IntStream.range(0, last.length).allMatch(i -> ascii(last[i]).equals(ascii(decoded[i])))
        ? last
        : decoded;
  }

  private static String ascii(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }
}
