package dev.tenet.internal.engine.simulation;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Firing;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares what the engine did with what the model did, and throws {@link AssertionError} at the
 * first difference.
 */
record Judge(Design design, Model model) {
  static void agree(String what, Object engine, Object model) {
    if (!Objects.equals(engine, model)) {
      throw new AssertionError(
          what + ": the engine has " + engine + ", but the model has " + model);
    }
  }

  /** How often a repair runs depends on the order of ties, so only the fact is compared. */
  static void reports(Commit commit, List<String> expected) {
    Stream<String> found =
        Stream.of(
                commit.fired().stream()
                    .filter(firing -> firing.kind() != Firing.Kind.RAN)
                    .map(firing -> firing.kind() + " " + firing.rule()),
                commit.messages().stream()
                    .map(
                        message ->
                            "emit "
                                + message.name()
                                + " "
                                + message.fields().get("n")
                                + " "
                                + message.fields().get("v")),
                commit.warnings().stream().map(warning -> "warn " + warning))
            .flatMap(lines -> lines);
    agree("what fired", normal(found), normal(expected.stream()));
  }

  /** The order of equal deadlines is left open. */
  static void timeouts(
      Collection<Commit> commits, List<Message> messages, List<Model.Waiting> due) {
    List<Firing> ended =
        commits.stream()
            .flatMap(commit -> commit.fired().stream())
            .filter(firing -> firing.kind() == Firing.Kind.TIMED_OUT)
            .toList();
    agree(
        "the numbers of timeouts and of their messages",
        List.of(ended.size(), messages.size()),
        List.of(due.size(), due.size()));
    agree(
        "the timeouts",
        IntStream.range(0, due.size())
            .mapToObj(
                i ->
                    due.get(i).deadline()
                        + " "
                        + ended.get(i).rule()
                        + " "
                        + messages.get(i).fields().get("n"))
            .sorted()
            .toList(),
        due.stream()
            .map(each -> each.deadline() + " " + each.watch().fullName() + " " + each.self().n())
            .sorted()
            .toList());
  }

  private static List<String> normal(Stream<String> reports) {
    Set<String> repairs = new HashSet<>();
    return reports
        .filter(line -> !line.startsWith("REPAIRED") || repairs.add(line))
        .sorted()
        .toList();
  }

  void state(Session session) {
    // An error ends the transaction that reads it, so each gets one of its own.
    for (String path : session.read(this::state)) {
      agree(
          "an error in " + path,
          catchThrowableOfType(RefusedException.class, () -> session.read(tx -> tx.query(path)))
              != null,
          true);
    }
  }

  /** Gives the paths whose values the model cannot compute. */
  private List<String> state(Transaction tx) {
    List<String> failing = new ArrayList<>();
    List<Entity> entities = tx.all("Thing");
    agree(
        "the objects",
        entities.stream().map(Judge::plain).toList(),
        model.world().all().stream().map(Judge::plain).toList());
    for (int i = 0; i < entities.size(); i++) {
      Obj object = model.world().all().get(i);
      for (List<Slot> slots : List.of(design.slots, design.unread)) {
        for (Slot slot : slots) {
          if (slot.sort != Slot.Sort.METHOD && object.kind().isA(slot.owner)) {
            value(entities.get(i), object, slot, failing);
          }
        }
      }
    }
    Object activations =
        tx.query("[{t = a.trigger, o = a.object, d = a.deadline} for a in activations()]");
    agree(
        "the activations",
        ((List<?>) activations)
            .stream()
                .map(Map.class::cast)
                .map(each -> each.get("t") + " " + plain(each.get("o")) + " " + each.get("d"))
                .sorted()
                .toList(),
        model.waiting().values().stream()
            .filter(each -> each.watch().trigger())
            .map(each -> each.watch().fullName() + " " + plain(each.self()) + " " + each.deadline())
            .sorted()
            .toList());
    return failing;
  }

  private void value(Entity entity, Obj object, Slot slot, List<String> failing) {
    Object expected;
    try {
      expected = model.world().read(object, slot);
    } catch (Refused error) {
      failing.add(Term.constant(object).dot(slot).text());
      return;
    }
    Object found = entity.get(slot.name);
    boolean ordered = slot.list && slot.inverse == null;
    Object engine = slot.isMany() && !ordered ? sorted(found) : plain(found);
    Object wanted = slot.isMany() && !ordered ? sorted(expected) : plain(expected);
    if (!Term.equal(engine, wanted)) {
      agree(object + "." + slot, engine, wanted);
    }
  }

  private static List<String> sorted(Object items) {
    return ((Collection<?>) items)
        .stream().map(item -> String.valueOf(plain(item))).sorted().toList();
  }

  private static Object plain(Object value) {
    if (value instanceof Entity entity) {
      return entity.className() + "#" + entity.get("n");
    }
    if (value instanceof Obj object) {
      return object.kind() + "#" + object.n();
    }
    if (value instanceof Map<?, ?> spot) {
      return Arrays.asList(spot.get("x"), plain(spot.get("at")));
    }
    return value instanceof Collection<?> items ? items.stream().map(Judge::plain).toList() : value;
  }
}
