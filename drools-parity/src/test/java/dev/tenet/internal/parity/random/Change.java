package dev.tenet.internal.parity.random;

import dev.tenet.internal.parity.Facts;
import dev.tenet.internal.parity.random.facts.Clerk;
import dev.tenet.internal.parity.random.facts.Item;
import dev.tenet.internal.parity.random.facts.Part;
import dev.tenet.internal.parity.random.facts.Shelf;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** One call of the application's. A {@code pick} chooses among the facts that exist by then. */
public sealed interface Change {
  void apply(Facts facts);

  /** The first change of every history. */
  record Hire() implements Change {
    @Override
    public void apply(Facts facts) {
      facts.insert(new Clerk());
    }
  }

  /** A part goes on the shelf that is picked. */
  record Insert(String type, int id, int a, int b, int fuel, int pick) implements Change {
    @Override
    public void apply(Facts facts) {
      switch (type) {
        case "Job" -> facts.create(type, Map.of("id", id, "a", a, "b", b, "fuel", fuel, "seen", 0));
        case "Shelf" -> facts.insert(new Shelf(id, a, b, fuel));
        default -> {
          Part part = new Part(id, a, b, fuel);
          choose(facts, Shelf.class::isInstance, pick).ifPresent(on -> part.setShelf((Shelf) on));
          facts.insert(part);
        }
      }
    }
  }

  /** Sets one field of a stated fact. */
  record Update(int pick, String setter, int value) implements Change {
    @Override
    public void apply(Facts facts) {
      choose(facts, Change::isStated, pick)
          .ifPresent(
              fact -> {
                try {
                  fact.getClass().getMethod(setter, int.class).invoke(fact, value);
                } catch (ReflectiveOperationException e) {
                  throw new IllegalStateException(e);
                }
                facts.update(fact);
              });
    }
  }

  /** Retracts a stated fact. */
  record Delete(int pick) implements Change {
    @Override
    public void apply(Facts facts) {
      choose(facts, Change::isStated, pick).ifPresent(facts::delete);
    }
  }

  /** Puts a group on the focus stack. */
  record Focus(String group) implements Change {
    @Override
    public void apply(Facts facts) {
      facts.focus(group);
    }
  }

  private static boolean isStated(Object fact) {
    return fact instanceof Item || fact.getClass().getSimpleName().equals("Job");
  }

  private static Optional<Object> choose(Facts facts, Predicate<Object> kind, int pick) {
    List<Object> found =
        facts.all().stream().filter(kind).sorted(Comparator.comparingInt(Change::id)).toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(pick % found.size()));
  }

  private static int id(Object fact) {
    try {
      return (Integer) fact.getClass().getMethod("getId").invoke(fact);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
