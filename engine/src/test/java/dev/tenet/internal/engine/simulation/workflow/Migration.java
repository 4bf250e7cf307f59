package dev.tenet.internal.engine.simulation.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The {@code migrate} of a plan.
 *
 * @param spareFrom the attribute that {@code set} computes the spare one from, or null
 * @param addsToTally what {@code do} adds
 */
record Migration(
    String spareFrom, Map<String, String> renamedTags, List<String> drops, long addsToTally) {
  static final Migration NONE = new Migration(null, Map.of(), List.of(), 0);

  String yaml(Plan plan) {
    List<String> keys = new ArrayList<>();
    if (spareFrom != null) {
      keys.add(
          "set: {%s.%s: before.%s + before.doubled + count(before.%s)}"
              .formatted(
                  plan.name(Kind.BASE),
                  plan.name(Attribute.SPARE),
                  spareFrom,
                  plan.name(Attribute.TAGS)));
    }
    renamedTags.forEach((old, tag) -> keys.add("rename: {Tag." + old + ": " + tag + "}"));
    if (!drops.isEmpty()) {
      keys.add("drop: " + drops);
    }
    if (addsToTally != 0) {
      keys.add("do: \"Tally[0].total += " + addsToTally + '"');
    }
    return keys.isEmpty() ? "" : "migrate: {" + String.join(", ", keys) + "}\n";
  }

  /** An object as {@code set} and {@code rename} leave it. */
  Item applyTo(Item item) {
    List<?> tags = (List<?>) item.values().get(Attribute.TAGS);
    Item renamed =
        item.with(
            Attribute.TAGS,
            tags.stream()
                .map(tag -> renamedTags.getOrDefault((String) tag, (String) tag))
                .toList());
    return spareFrom == null || !item.exists()
        ? renamed
        : renamed.with(
            Attribute.SPARE, item.number(Attribute.B) + 2 * item.number(Attribute.A) + tags.size());
  }
}
