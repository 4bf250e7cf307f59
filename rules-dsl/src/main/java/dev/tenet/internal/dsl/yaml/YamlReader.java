package dev.tenet.internal.dsl.yaml;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.reader.ReaderException;

/** Builds the tree of one YAML file. */
public final class YamlReader {
  /** The scanner takes quadratic time over a line. */
  private static final int LONGEST_LINE = 250_000;

  private static final Pattern CUT_MESSAGE = Pattern.compile(" +#[{\\d]");

  private record Anchored(Yaml node, NodeSize size) {}

  private final SourceFile file;
  private final Problems problems;
  private final RawParser parser;
  private final QuestionMarks marks;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** The places, in code points, of the characters that take two UTF-16 units. */
  private final int[] wideCharacters;

  private NodeSize read = NodeSize.NONE;
  private int level;

  private YamlReader(SourceFile file, Problems problems, RawParser parser, QuestionMarks marks) {
    this.marks = marks;
    this.file = file;
    this.problems = problems;
    this.parser = parser;
    int[] characters = file.text().codePoints().toArray();
    this.wideCharacters =
        IntStream.range(0, characters.length)
            .filter(i -> Character.isSupplementaryCodePoint(characters[i]))
            .toArray();
  }

  /**
   * Reads the file's one document. Errors that leave the tree usable go to {@code problems}.
   *
   * @throws ProblemException if the text is not YAML
   */
  public static Yaml read(SourceFile file, Problems problems) {
    checkLineLengths(file);
    QuestionMarks marks = QuestionMarks.in(file.text());
    try (RawParser parser = RawParser.over(marks.hide(file.text()))) {
      return new YamlReader(file, problems, parser, marks).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void checkLineLengths(SourceFile file) {
    String text = file.text();
    for (int start = 0, at = 0; at < text.length(); at++) {
      if (text.charAt(at) == '\n') {
        start = at + 1;
      } else if (at - start == LONGEST_LINE) {
        throw new ProblemException(
            file.span(start, start),
            String.format(Locale.ROOT, "this line is longer than %,d characters", LONGEST_LINE),
            "break it into several");
      }
    }
  }

  private Yaml document() {
    try {
      if (parser.nextToken() == null) {
        throw new ProblemException(file.span(0, 0), "the file is empty", null);
      }
      Yaml root = node();
      while (parser.nextToken() != null) {
        Span start = spanOf(parser.event());
        if (!(node() instanceof Yaml.Scalar rest && rest.isNull())) {
          problems.add(start, "a file holds one YAML document", "remove the '---' line above");
        }
      }
      return root;
    } catch (IOException e) {
      throw explain(e);
    }
  }

  private Yaml node() throws IOException {
    Event event = parser.event();
    if (event instanceof AliasEvent alias) {
      Anchored target = anchors.get(alias.getAnchor());
      if (target == null) {
        throw new ProblemException(
            spanOf(event),
            "no anchor '&" + alias.getAnchor() + "' comes before this alias",
            Suggestions.hint(alias.getAnchor(), anchors.keySet()));
      }
      read = read.plus(target.size(), level, spanOf(event));
      return target.node();
    }
    NodeSize before = read;
    NodeSize own =
        event instanceof ScalarEvent text
            ? new NodeSize(1, text.getValue().length(), 0)
            : new NodeSize(1, 0, 1);
    read = new NodeSize(before.values(), before.characters(), 0).plus(own, level++, spanOf(event));
    Yaml node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : parser.currentToken() == JsonToken.START_ARRAY
                ? sequence(spanOf(event))
                : mapping(spanOf(event));
    level--;
    if (event instanceof NodeEvent anchored && anchored.getAnchor() != null) {
      NodeSize size =
          new NodeSize(
              read.values() - before.values(),
              read.characters() - before.characters(),
              read.depth() - level);
      anchors.put(anchored.getAnchor(), new Anchored(node, size));
    }
    read = new NodeSize(read.values(), read.characters(), Math.max(read.depth(), before.depth()));
    return node;
  }

  private Yaml.Scalar scalar(ScalarEvent event) {
    String raw = file.text();
    int start = offset(event.getStartMark());
    int end = offset(event.getEndMark());
    if (event.getTag() != null && !event.getTag().startsWith("tag:")) {
      problems.add(
          spanOf(event),
          "YAML reads a leading '!' as a tag",
          "write 'not', or put the expression in double quotes");
    }
    if (event.getAnchor() != null) {
      start = Math.min(end, start + event.getAnchor().length() + 1);
    }
    Character style = event.getScalarStyle().getChar();
    char quote = '\0';
    if (style != null && (style == '|' || style == '>')) {
      int headerEnd = raw.indexOf('\n', start);
      start = headerEnd < 0 ? end : Math.min(end, headerEnd + 1);
    } else if (style != null) {
      quote = style;
      start = raw.indexOf(quote, start) + 1;
      end--;
    }
    return new Yaml.Scalar(
        new Snippet(marks.restore(event.getValue()), file, start, end, quote), event.isPlain());
  }

  private Yaml sequence(Span span) throws IOException {
    List<Yaml> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(node());
    }
    return new Yaml.Sequence(items, span);
  }

  private Yaml mapping(Span span) throws IOException {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      Yaml.Scalar key = (Yaml.Scalar) node();
      parser.nextToken();
      Yaml value = node();
      checkPlainText(key, value);
      if (key.plain() && key.text().equals("<<")) {
        merge(value, entries);
      } else if (written.add(key.text())) {
        entries.put(key.text(), new Yaml.Entry(key, value));
      } else {
        int first = requireNonNull(entries.get(key.text())).key().span().position().line();
        problems.add(
            key.span(),
            "the key '" + key.text() + "' is repeated",
            "it is already given on line " + first + "; rename or remove one");
      }
    }
    return new Yaml.Mapping(entries, span);
  }

  /** Catches valid YAML that does not say what it seems to. */
  private void checkPlainText(Yaml.Scalar key, Yaml value) {
    if (key.plain() && !key.text().isEmpty() && Character.isSpaceChar(key.text().charAt(0))) {
      throw new ProblemException(key.span(), YamlAdvice.ODD_SPACE, "indent with plain spaces");
    }
    if (key.text().equals("message")
        && value instanceof Yaml.Scalar text
        && text.plain()
        && CUT_MESSAGE
            .matcher(file.text())
            .region(text.snippet().end(), file.text().length())
            .lookingAt()) {
      problems.add(
          text.span(),
          "YAML reads ' #' as the start of a comment, which cuts this message short",
          "put the message in double quotes");
    }
  }

  private void merge(Yaml source, Map<String, Yaml.Entry> entries) {
    if (source instanceof Yaml.Mapping mapping) {
      mapping.entries().forEach(entries::putIfAbsent);
    } else if (source instanceof Yaml.Sequence sequence) {
      sequence.items().forEach(item -> merge(item, entries));
    } else {
      problems.add(source.span(), "'<<' merges mappings, but this is " + source.kind());
    }
  }

  private ProblemException explain(IOException error) {
    if (error.getCause() instanceof MarkedYAMLException marked) {
      int at = offset(marked.getProblemMark());
      return new YamlAdvice(
              file,
              marked,
              at,
              marked.getContextMark() == null ? at : offset(marked.getContextMark()))
          .explain();
    }
    if (error.getCause() instanceof ReaderException special) {
      int at = Math.max(0, file.text().indexOf(special.getCodePoint()));
      return new ProblemException(
          file.span(at, at),
          String.format(
              Locale.ROOT, "YAML does not allow the character U+%04X", special.getCodePoint()),
          "save the file as plain UTF-8 text");
    }
    Span span = parser.event() == null ? file.span(0, 0) : spanOf(parser.event());
    String cause = String.valueOf(error.getMessage());
    return new ProblemException(
        span,
        "this is not valid YAML: "
            + (cause.contains("field name")
                ? "a key must be plain text"
                : cause.lines().findFirst().orElse("")),
        YamlAdvice.QUOTE);
  }

  private Span spanOf(Event event) {
    return file.span(offset(event.getStartMark()), offset(event.getEndMark()));
  }

  /** Marks count code points, while strings count UTF-16 units. */
  private int offset(Mark mark) {
    int found = Arrays.binarySearch(wideCharacters, mark.getIndex());
    return Math.min(file.text().length(), mark.getIndex() + (found < 0 ? -found - 1 : found));
  }
}
