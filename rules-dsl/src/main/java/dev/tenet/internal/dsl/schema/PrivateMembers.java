package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code private}. An override is as private as what it overrides. */
final class PrivateMembers {
  private static final String KEY = "private";

  private PrivateMembers() {}

  static void mark(Draft draft) {
    Map<Member, Section> members = new LinkedHashMap<>(draft.members(Attribute.class));
    members.putAll(draft.members(Routine.class));
    members.keySet().stream()
        .filter(member -> !member.owner().isRoot())
        .sorted(Comparator.comparingInt(member -> member.owner().ancestors().size()))
        .forEach(member -> mark(member, requireNonNull(members.get(member)), draft));
  }

  private static void mark(Member member, Section section, Draft draft) {
    Member overridden =
        member.owner().ancestors().stream()
            .skip(1)
            .flatMap(parent -> Stream.ofNullable(parent.member(member.name())))
            .findFirst()
            .orElse(null);
    ClassDef inherited = overridden == null ? null : overridden.privateTo();
    boolean declared = section.flag(KEY);
    if (overridden != null && section.has(KEY) && declared != (inherited != null)) {
      draft.problems.add(
          section.keySpan(KEY),
          member
              + " overrides "
              + overridden
              + ", which is "
              + (declared ? "not private" : "private"),
          "say 'private' where the member is first declared");
    } else if (declared && member instanceof Attribute && draft.schema.isJava(member.owner())) {
      draft.problems.add(
          section.keySpan(KEY),
          member + " is a field of a Java class, so it cannot be 'private' here",
          "make it private in Java");
    } else if (inherited != null || declared) {
      member.makePrivateTo(inherited != null ? inherited : member.owner());
    }
  }
}
