package dev.tenet.internal.cli.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The difference between a record and the product. Each line has the form {@code owner: fact}. A
 * fact that starts with {@code required} is one that users must supply, so only a new owner can
 * gain one without breaking them.
 */
record ApiChange(List<String> removed, List<String> demanded, List<String> added) {
  static ApiChange between(Collection<String> recorded, Collection<String> present) {
    Set<String> owners = recorded.stream().map(ApiChange::owner).collect(Collectors.toSet());
    Map<Boolean, List<String>> fresh =
        present.stream()
            .filter(line -> !recorded.contains(line))
            .collect(
                Collectors.partitioningBy(
                    line ->
                        owners.contains(owner(line))
                            && line.startsWith(owner(line) + ": required ")));
    return new ApiChange(
        recorded.stream().filter(line -> !present.contains(line)).toList(),
        fresh.get(true),
        fresh.get(false));
  }

  boolean breaksUsers() {
    return !removed.isEmpty() || !demanded.isEmpty();
  }

  boolean isEmpty() {
    return !breaksUsers() && added.isEmpty();
  }

  String describe() {
    return section("Removed or changed, which breaks users:", removed)
        + section("Added, and existing users do not supply it:", demanded)
        + section("Added, but not recorded yet:", added);
  }

  private static String section(String title, List<String> lines) {
    return lines.isEmpty() ? "" : title + "\n" + String.join("\n", lines).indent(2);
  }

  private static String owner(String line) {
    return line.split(": ", 2)[0];
  }
}
