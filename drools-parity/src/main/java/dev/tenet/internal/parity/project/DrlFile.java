package dev.tenet.internal.parity.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.parser.DrlParser;
import org.drools.drl.parser.DroolsParserException;

/**
 * One file of rules.
 *
 * @param code its text without comments, and with every string emptied
 * @param syntax empty if it cannot be parsed
 */
public record DrlFile(Path path, String code, PackageDescr syntax) {
  private static final Pattern COMMENT_OR_STRING =
      Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

  static DrlFile read(Path path) throws IOException {
    String text = new String(Files.readAllBytes(path), UTF_8);
    String code =
        COMMENT_OR_STRING
            .matcher(text)
            .replaceAll(found -> found.group().startsWith("\"") ? "\"\"" : " ");
    return new DrlFile(path, code, parse(text));
  }

  /** The first group of each match in the code. */
  public List<String> find(String regex) {
    return Pattern.compile(regex).matcher(code).results().map(found -> found.group(1)).toList();
  }

  public boolean mentions(String name) {
    return Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)").matcher(code).find();
  }

  /** The compilers report syntax errors, so they are not needed from here. */
  private static PackageDescr parse(String text) {
    try {
      PackageDescr parsed = new DrlParser().parse(false, text);
      return parsed == null ? new PackageDescr() : parsed;
    } catch (DroolsParserException | RuntimeException unparsable) {
      return new PackageDescr();
    }
  }
}
