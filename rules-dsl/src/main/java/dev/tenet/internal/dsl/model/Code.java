package dev.tenet.internal.dsl.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checked code that one member declares. */
public final class Code {
  private Code() {}

  /** Its blocks of statements. */
  public static List<List<Stmt>> blocks(Member member) {
    List<@Nullable List<Stmt>> all = new ArrayList<>();
    if (member instanceof Routine routine) {
      all.add(routine.body().statements());
    } else if (member instanceof Constraint constraint) {
      all.add(constraint.body().repair());
    } else if (member instanceof Reaction reaction) {
      Reaction.Body body = reaction.body();
      all.addAll(Arrays.asList(body.action(), body.timeout(), body.compensation()));
    }
    return all.stream().filter(Objects::nonNull).toList();
  }

  /** Its whole expressions, with those of its blocks. A formula and a time are not among them. */
  public static List<Expr> expressions(Member member) {
    if (member instanceof Routine routine) {
      return Trees.expressions(routine);
    }
    List<@Nullable Expr> all = new ArrayList<>();
    if (member instanceof Attribute attribute) {
      Formula initial = attribute.options().initial();
      all.add(initial == null ? null : initial.value());
    } else if (member instanceof Constraint constraint) {
      all.add(constraint.body().check().condition());
      all.addAll(constraint.body().message());
    } else if (member instanceof Reaction reaction) {
      all.addAll(Arrays.asList(reaction.body().when(), reaction.body().within()));
      if (reaction.isTask()) {
        TaskSpec.Code code = reaction.task().code().get();
        all.addAll(Arrays.asList(code.lane(), code.priority()));
      }
    }
    blocks(member).forEach(block -> all.addAll(Trees.expressions(block)));
    events(member).forEach(single -> all.add(single.filter()));
    return all.stream().filter(Objects::nonNull).toList();
  }

  /** The primitive events that it waits for. */
  public static List<EventPattern.Single> events(Member member) {
    EventPattern on = member instanceof Reaction reaction ? reaction.body().on() : null;
    return on == null ? List.of() : on.singles();
  }

  /** The expressions of a class's design entries, inherited ones too. */
  public static List<Expr> design(ClassDef type) {
    List<Expr> all = new ArrayList<>();
    Design design = type.design();
    for (DesignEntry entry : design == null ? List.<DesignEntry>of() : design.entries().values()) {
      entry.source().expressions().stream().filter(Objects::nonNull).forEach(all::add);
      entry.conditions().forEach(condition -> all.add(condition.check().condition()));
    }
    return all;
  }
}
