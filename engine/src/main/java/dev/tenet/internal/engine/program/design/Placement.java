package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final List<Slot> slots;
  private final boolean writes;
  private final @Nullable Object[] present;
  private final @Nullable Known[] known;

  /** For each slot, the variables of its object, which the slots of one object share. */
  private final List<@Nullable Object[]> variables = new ArrayList<>();

  Placement(Machine machine, List<Slot> slots) {
    this.machine = machine;
    this.slots = slots;
    writes = slots.stream().anyMatch(slot -> slot.step().exposed());
    present =
        slots.stream()
            .map(
                slot ->
                    slot.object().get(slot.field()) instanceof Collection<?> live
                        ? Values.snapshot(live, slot.field().type())
                        : slot.object().get(slot.field()))
            .toArray();
    known = new Known[slots.size()];
    Map<Instance, @Nullable Object[]> byObject = new HashMap<>();
    slots.forEach(
        slot -> variables.add(byObject.computeIfAbsent(slot.object(), Placement::variablesOf)));
  }

  private static @Nullable Object[] variablesOf(Instance object) {
    int entries = requireNonNull(object.type().design()).entries().size();
    @Nullable Object[] inputs = new Object[entries + 2];
    inputs[entries] = object;
    return inputs;
  }

  boolean wishes(int entry, Wish wish) {
    return slots.get(entry).wishes().contains(wish);
  }

  /** The attribute's value before the search. */
  @Nullable Object present(int entry) {
    return present[entry];
  }

  /** The candidate that was last placed. */
  @Nullable Object value(int entry) {
    return variables.get(entry)[slots.get(entry).variable()];
  }

  /** What the code of an entry takes. */
  @Nullable Object[] inputsOf(int entry) {
    @Nullable Object[] inputs = variables.get(entry);
    inputs[inputs.length - 1] = value(entry);
    return inputs;
  }

  /** Runs work that places candidates, and leaves the objects as they were. */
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
    Slot slot = slots.get(index);
    Object value =
        candidates.isEmpty()
            ? Values.absent(slot.field().type())
            : candidates.at(combination.position(index));
    variables.get(index)[slot.variable()] = value;
    if (slot.step().exposed()) {
      machine.write(slot.object(), slot.field(), Stmt.Mode.SET, value);
    }
  }

  /** They are computed anew only when an entry that they come from has moved. */
  Candidates candidates(int index, Combination combination) {
    Known last = known[index];
    if (last == null
        || !last.combination().agreesWith(combination, slots.get(index).step().inputs())) {
      DesignEntry entry = slots.get(index).declared();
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
    Instance object = slots.get(index).object();
    @Nullable Object[] inputs = variables.get(index);
    @Nullable Object[] parts =
        slots.get(index).code().source().stream()
            .map(part -> part.evaluate(machine, inputs))
            .toArray();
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
