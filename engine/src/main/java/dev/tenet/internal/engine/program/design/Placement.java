package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The candidates that one {@code solve} is looking at. Code sees them as variables. Where it may
 * read an attribute itself, as a derived attribute does, the candidate is also written to the
 * object, under a savepoint that is always undone.
 */
final class Placement {

  private record Known(Combination combination, Candidates candidates) {}

  private final Machine machine;

  private final Instance object;
  private final List<CompiledEntry> entries;
  private final Map<String, Set<Wish>> wishes;
  private final boolean writes;
  private final @Nullable Object[] present;
  private final @Nullable Object[] inputs;
  private final @Nullable Known[] known;

  Placement(
      Machine machine,
      Instance object,
      List<CompiledEntry> entries,
      Map<String, Set<Wish>> wishes) {
    this.machine = machine;

    this.object = object;
    this.entries = entries;
    this.wishes = wishes;
    writes = entries.stream().anyMatch(entry -> entry.step().exposed());
    present =
        entries.stream()
            .map(CompiledEntry::field)
            .map(
                field ->
                    object.get(field) instanceof Collection<?> live
                        ? Values.snapshot(live, field.type())
                        : object.get(field))
            .toArray();
    inputs = new Object[entries.size() + 2];
    inputs[entries.size()] = object;
    known = new Known[entries.size()];
  }

  boolean wishes(int entry, Wish wish) {
    return wishes.getOrDefault(entries.get(entry).field().name(), Set.of()).contains(wish);
  }

  /** The attribute's value before the search. */
  @Nullable Object present(int entry) {
    return present[entry];
  }

  /** The candidate that was last placed. */
  @Nullable Object value(int entry) {
    return inputs[entry];
  }

  /** What the code of an entry takes. */
  @Nullable Object[] inputsOf(int entry) {
    inputs[entries.size() + 1] = inputs[entry];
    return inputs;
  }

  /** Runs work that places candidates, and leaves the object as it was. */
  <T extends @Nullable Object> T trying(Supplier<T> work) {
    if (!writes) {
      return work.get();
    }
    List<T> result = new ArrayList<>();
    Refusal refusal =
        machine.attempt(
            () -> {
              result.add(work.get());
              throw Refusal.error("the candidates were only tried");
            });
    if (result.isEmpty()) {
      throw requireNonNull(refusal);
    }
    return result.get(0);
  }

  /** Gives an entry its candidate, or null if it has none. Those before it must be in place. */
  void place(int index, Combination combination) {
    machine.steps().take(Steps.ACTION);
    Candidates candidates = candidates(index, combination);
    Field field = entries.get(index).field();
    inputs[index] =
        candidates.isEmpty()
            ? Values.absent(field.type())
            : candidates.at(combination.position(index));
    if (entries.get(index).step().exposed()) {
      machine.write(object, field, Stmt.Mode.SET, inputs[index]);
    }
  }

  /** They are computed anew only when an entry that they come from has moved. */
  Candidates candidates(int index, Combination combination) {
    Known last = known[index];
    if (last == null
        || !last.combination().agreesWith(combination, entries.get(index).step().inputs())) {
      DesignEntry entry = entries.get(index).declared();
      try {
        last = new Known(combination, compute(index, entry));
      } catch (Refusal refusal) {
        throw refusal.at(entry.span());
      }
      known[index] = last;
    }
    return last.candidates();
  }

  private Candidates compute(int index, DesignEntry entry) {
    if (wishes(index, Wish.FIX)) {
      return ListedCandidates.only(present[index]);
    }
    Object kept = wishes(index, Wish.KEEP) ? present[index] : null;
    @Nullable Object[] parts =
        entries.get(index).source().stream().map(part -> part.evaluate(machine, inputs)).toArray();
    if (entry.source() instanceof DesignEntry.Ask ask) {
      return new Questions(
              machine.answers(), machine.objects(), object, entry.field(), ask.prompt())
          .candidates(kept);
    } else if (entry.source() instanceof DesignEntry.Retrieve) {
      return ListedCandidates.of((Collection<?>) requireNonNull(parts[0]), kept);
    } else if (entry.source() instanceof DesignEntry.Generate) {
      Object from = bound(parts[0], "from", entry);
      return new GridCandidates(
          entry.field().type(),
          from,
          bound(parts[1], "to", entry),
          bound(parts[2], "step", entry),
          kept != null ? kept : Objects.requireNonNullElse(parts[3], from));
    }
    return ListedCandidates.only(parts[0]);
  }

  private static Object bound(@Nullable Object value, String key, DesignEntry entry) {
    if (value == null) {
      throw Refusal.error("'" + key + "' of the entry '" + entry.name() + "' is null");
    }
    return value;
  }
}
