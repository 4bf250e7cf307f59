package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What long transactions over the schema {@code redesign} must come to. */
public final class LongModel {
  static final int PARTS = 6;

  record Call(int part, int by, int mark) {}

  private static final class Open {
    final Set<Integer> pending = new TreeSet<>();
    final List<Call> calls = new ArrayList<>();
    Long deadline;
    boolean failed;

    Open copy() {
      Open copy = new Open();
      copy.pending.addAll(pending);
      copy.calls.addAll(calls);
      copy.deadline = deadline;
      copy.failed = failed;
      return copy;
    }
  }

  private final int[] a = new int[PARTS];
  private final int[] b = new int[PARTS];
  private final List<Integer> undone = new ArrayList<>();
  private final Map<String, Open> open = new LinkedHashMap<>();

  // These three last for one transaction.
  private final Set<Integer> due = new TreeSet<>();
  private Open step;
  private boolean refused;

  /** A copy on which one transaction is then made. */
  LongModel begin() {
    LongModel copy = new LongModel();
    System.arraycopy(a, 0, copy.a, 0, PARTS);
    System.arraycopy(b, 0, copy.b, 0, PARTS);
    copy.undone.addAll(undone);
    open.forEach((name, each) -> copy.open.put(name, each.copy()));
    return copy;
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  void step(String name) {
    step = open.computeIfAbsent(name, unused -> new Open());
  }

  void cancelAt(long second) {
    step.deadline = second;
  }

  void shift(Call call) {
    if (step != null) {
      step.calls.add(call);
    }
    move(call.part(), call.by());
  }

  private void move(int part, int by) {
    a[part] += by;
    due.add(part);
    refused |= a[part] < 0;
  }

  void align(int part) {
    if (b[part] != a[part]) {
      b[part] = a[part];
      due.add(part);
    }
  }

  void finish(String name) {
    Open ended = open.remove(name);
    refused |= ended == null;
    if (ended != null) {
      due.addAll(ended.pending);
    }
  }

  void cancel(String name) {
    List<Call> calls = open.containsKey(name) ? open.get(name).calls : List.of();
    finish(name);
    for (int i = calls.size() - 1; i >= 0; i--) {
      move(calls.get(i).part(), -calls.get(i).by());
      undone.add(calls.get(i).mark());
    }
  }

  /** Says whether the transaction commits. */
  boolean commit() {
    for (int part : due) {
      if (a[part] != b[part] && step != null) {
        step.pending.add(part);
      } else if (a[part] != b[part]) {
        refused |= open.values().stream().noneMatch(each -> each.pending.contains(part));
      }
    }
    return !refused;
  }

  void failToCancel(String name, long now) {
    Open refusing = open.get(name);
    if (refusing != null) {
      refusing.failed = true;
      refusing.deadline =
          refusing.deadline != null && refusing.deadline > now ? refusing.deadline : null;
    }
  }

  /** The one whose deadline has come first; of two at one time, the older. */
  Optional<String> expiredBy(long now) {
    return open.keySet().stream()
        .filter(name -> open.get(name).deadline != null && open.get(name).deadline <= now)
        .min(Comparator.comparing(name -> open.get(name).deadline));
  }

  /** As {@link LongSimulation#contents} gives it. */
  List<String> contents() {
    List<String> lines =
        new ArrayList<>(List.of(Arrays.toString(a), Arrays.toString(b), undone.toString()));
    open.forEach(
        (name, each) ->
            lines.add(
                List.of(
                        name,
                        each.pending,
                        each.calls.size(),
                        String.valueOf(each.deadline),
                        each.failed)
                    .toString()));
    lines.add(open.values().stream().filter(each -> each.failed).count() + " failures");
    return lines;
  }
}
