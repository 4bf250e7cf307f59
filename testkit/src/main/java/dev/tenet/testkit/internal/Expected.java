package dev.tenet.testkit.internal;

import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A message or an attempt, with those of its values that matter. */
record Expected(String name, Yaml.@Nullable Mapping values) {
  boolean hasValues(Map<String, ?> actual, Stage stage) {
    return values == null || new ValueMatcher(stage.variables()).matches(values, actual);
  }

  static String show(List<Expected> list, String ifEmpty) {
    return list.isEmpty()
        ? ifEmpty
        : list.stream()
            .map(
                each ->
                    each.values == null
                        ? each.name
                        : each.name + "(" + Values.writtenParts(each.values) + ")")
            .collect(Collectors.joining("\n"));
  }

  /** Such as {@code 2 differs}, or null if the lists match. */
  static <T> @Nullable String difference(
      List<Expected> expected, List<T> actual, BiPredicate<Expected, T> matches) {
    int alike = 0;
    while (alike < Math.min(expected.size(), actual.size())
        && matches.test(expected.get(alike), actual.get(alike))) {
      alike++;
    }
    if (alike == Math.max(expected.size(), actual.size())) {
      return null;
    }
    return (alike + 1)
        + (alike == actual.size()
            ? " is missing"
            : alike == expected.size() ? " was not expected" : " differs");
  }
}
