package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.Entity;
import dev.tenet.Failure;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Dice;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes random operations on objects. One whose object is not there does nothing. */
final class Calls {
  private static final int MOST_OBJECTS = 7;

  private final Dice dice;
  private final Model model;
  private final List<Item> items = new ArrayList<>();
  private Plan plan;
  private long lastKey;

  Calls(Dice dice, Model model) {
    this.dice = dice;
    this.model = model;
  }

  void begin() {
    plan = model.state.plan;
    items.clear();
    items.addAll(model.state.living());
  }

  boolean wantsObject() {
    return items.isEmpty() || dice.below(MOST_OBJECTS * 4) < MOST_OBJECTS - items.size();
  }

  /** Often the latest again, so that composite events match within one transaction. */
  Item anyItem() {
    Collections.swap(items, 0, dice.oneIn(2) ? 0 : dice.below(items.size()));
    return items.get(0);
  }

  private Object value(Attribute attribute) {
    return switch (attribute) {
      case A, B, C, SPARE -> (long) dice.below(dice.oneIn(3) ? 6 : 4);
      case MOMENT ->
          dice.oneIn(6)
              ? null
              : model.now.truncatedTo(ChronoUnit.HOURS).plusSeconds(1800L * (dice.below(8) - 1));
      case DAY ->
          dice.oneIn(6)
              ? null
              : LocalDate.ofInstant(model.now, ZoneOffset.UTC).plusDays(dice.below(5) - 1L);
      case TAGS -> Stream.generate(() -> dice.pick(plan.tags)).limit(dice.below(4)).toList();
      case SPOT -> {
        Map<String, Long> spot = new TreeMap<>();
        plan.parts.stream()
            .filter(part -> !dice.oneIn(3))
            .forEach(part -> spot.put(part, (long) dice.below(9)));
        yield spot;
      }
    };
  }

  Call create() {
    Item item =
        new Item(++lastKey, dice.pick(Kind.concrete()), new EnumMap<>(Attribute.class), true);
    Map<String, Object> values = new TreeMap<>(Map.of("n", item.n()));
    for (Attribute attribute : plan.attributes()) {
      item.values().put(attribute, value(attribute));
      values.put(plan.name(attribute), item.values().get(attribute));
    }
    items.add(item);
    String type = plan.name(item.kind());
    return new Call(
        "create " + type + values,
        null,
        run -> run.host.shown(run.tx.create(type, values).id(), item.n()),
        (same, thrown) -> model.operation(() -> model.create(item)));
  }

  Call write() {
    Item item = anyItem();
    Rule trigger =
        dice.pick(
            plan.rulesOf(item.kind()).stream()
                .filter(rule -> rule.sort == Rule.Sort.TRIGGER)
                .toList());
    if (trigger != null && dice.oneIn(8) && model.state.postsOn(item.n()).size() < 8) {
      String name = plan.name(trigger);
      return on(
          item,
          "activate %s." + name + "()",
          entity -> entity.activate(name),
          () -> model.reactions.activate(trigger, item.n()));
    }
    if (dice.oneIn(3)) {
      String method = dice.of("ping", "pong");
      long argument = dice.below(3);
      return on(
          item,
          "%s." + method + "(" + argument + ")",
          entity -> entity.call(method, argument),
          () -> model.call(item.n(), method, argument));
    }
    Attribute attribute =
        dice.pick(dice.oneIn(2) ? plan.attributes() : List.of(Attribute.A, Attribute.B));
    Object value = value(attribute);
    String name = plan.name(attribute);
    return on(
        item,
        "%s." + name + " = " + literal(value),
        entity -> entity.set(name, value),
        () -> model.set(item.n(), attribute, value));
  }

  private String literal(Object value) {
    if (value instanceof Map<?, ?> spot) {
      return plan.parts.stream()
          .map(part -> part + " = " + spot.get(part))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof List<?> tags) {
      return tags.stream().map(tag -> "'" + tag + "'").toList().toString();
    }
    return value instanceof Instant
        ? "instant('" + value + "')"
        : value instanceof LocalDate ? "date('" + value + "')" : String.valueOf(value);
  }

  Call delete() {
    Item item = anyItem();
    // Forgetting changes nothing that the model knows of, but the follower must keep up with it.
    return item.n() % 2 == 0
        ? on(
            item,
            "forget %s; delete %s",
            entity -> {
              entity.forget();
              entity.delete();
            },
            () -> model.delete(item.n()))
        : on(item, "delete %s", Entity::delete, () -> model.delete(item.n()));
  }

  Call fire() {
    Item item = anyItem();
    Rule rule =
        dice.pick(
            plan.rulesOf(item.kind()).stream()
                .filter(each -> each.sort != Rule.Sort.CONSTRAINT && !each.drl)
                .toList());
    if (rule == null) {
      return write();
    }
    String name = plan.fullName(rule, item.kind());
    return on(
        item,
        "fire " + name + " for %s",
        (tx, entity) -> tx.rules(name).forObject(entity).fire(),
        () -> model.management.fire(rule, item.n()));
  }

  Call setWrongType() {
    String name = plan.name(Attribute.A);
    Item item = anyItem();
    return new Call(
        "set " + name + " of " + item.n() + " to text",
        null,
        run ->
            run.tx
                .find(plan.name(Kind.BASE), item.n())
                .ifPresent(entity -> entity.set(name, "text")),
        (same, thrown) -> {
          if (model.state.has(item.n())) {
            throw Ending.with(
                thrown instanceof IllegalArgumentException
                    ? thrown
                    : new IllegalArgumentException());
          }
        });
  }

  Call query() {
    return new Call("query probe(1)", null, run -> run.tx.query("probe(1)"), (same, thrown) -> {});
  }

  Call resolveFailures() {
    boolean retry = dice.oneIn(2);
    return new Call(
        retry ? "retry all failures" : "discard all failures",
        null,
        run ->
            run.tx.failures().stream()
                .map(Failure::id)
                .forEach(retry ? run.tx::retry : run.tx::discard),
        (same, thrown) ->
            model.operation(retry ? model.management::retryAll : model.management::discardAll));
  }

  private Call on(Item item, String statement, Consumer<Entity> java, Runnable code) {
    return on(item, statement, (tx, entity) -> java.accept(entity), code);
  }

  private Call on(
      Item item, String statement, BiConsumer<Transaction, Entity> java, Runnable code) {
    String type = plan.name(item.kind());
    String object = type + "[" + item.n() + "]";
    String text = statement.replace("%s", object);
    return new Call(
        text,
        "if " + object + " != null { " + text + " }",
        run -> run.tx.find(type, item.n()).ifPresent(entity -> java.accept(run.tx, entity)),
        (same, thrown) -> {
          if (model.state.has(item.n())) {
            model.operation(code);
          }
        });
  }
}
