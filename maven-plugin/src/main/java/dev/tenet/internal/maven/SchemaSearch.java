package dev.tenet.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Tells the main files of schemas from the other YAML among a project's resources. */
final class SchemaSearch {
  /** It goes by the text, so that a schema whose YAML is broken is found, and then reported. */
  private static final Pattern SCHEMA = Pattern.compile("(?m)^\\x{FEFF}?(schema|classes) *:");

  private SchemaSearch() {}

  static List<Path> in(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Path> found = new ArrayList<>();
    Set<Path> parts = new HashSet<>();
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(SchemaSearch::isYaml).map(Path::normalize).sorted().toList()) {
        String text = new String(Files.readAllBytes(file), UTF_8);
        if (SCHEMA.matcher(text).find()) {
          found.add(file);
        }
        parts.addAll(namedBy(file, text));
      }
    }
    return found.stream().filter(file -> !parts.contains(file)).toList();
  }

  private static boolean isYaml(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches("(?is).*(?<!\\.scenario)\\.ya?ml") && Files.isRegularFile(file);
  }

  private static List<Path> namedBy(Path file, String text) {
    try {
      return new Yaml().compose(new StringReader(text)) instanceof MappingNode top
          ? top.getValue().stream()
              .filter(
                  entry ->
                      texts(entry.getKeyNode()).anyMatch(key -> key.matches("include|previous")))
              .map(NodeTuple::getValueNode)
              .flatMap(SchemaSearch::texts)
              .map(name -> file.resolveSibling(name).normalize())
              .filter(named -> !named.equals(file))
              .toList()
          : List.of();
    } catch (YAMLException | InvalidPathException e) {
      // If it is a schema, loading it says what is wrong.
      return List.of();
    }
  }

  private static Stream<String> texts(Node node) {
    return (node instanceof SequenceNode list ? list.getValue().stream() : Stream.of(node))
        .flatMap(
            each -> each instanceof ScalarNode text ? Stream.of(text.getValue()) : Stream.empty());
  }
}
