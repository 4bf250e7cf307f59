package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.RuleSelection;
import dev.tenet.internal.engine.simulation.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes the random callbacks of the application. */
final class Callbacks {
  private static final int DEEPEST = 3;

  private final Dice dice;
  private final Model model;
  private final Calls calls;

  Callbacks(Dice dice, Model model) {
    this.dice = dice;
    this.model = model;
    calls = new Calls(dice, model);
  }

  Step next() {
    calls.begin();
    return block(0);
  }

  /** Shows the id of an object, and is the last thing that the callback does before it throws. */
  Step createInVain() {
    calls.begin();
    return Blocks.all(List.of(calls.create(), Blocks.throwing(Throwables.any(dice))));
  }

  private Step block(int depth) {
    List<Step> steps = new ArrayList<>();
    for (int i = dice.below(dice.oneIn(3) ? 5 : 2); i >= 0; i--) {
      steps.add(step(depth));
    }
    if (dice.oneIn(depth == 0 ? 40 : 5)) {
      steps.add(Blocks.throwing(Throwables.any(dice)));
    }
    return Blocks.all(steps);
  }

  private Step step(int depth) {
    if (calls.wantsObject()) {
      return perhapsTripped(calls.create(), depth);
    }
    return switch (dice.below(depth == DEEPEST ? 20 : 26)) {
      case 0, 1 -> perhapsScript(manage());
      case 2 -> dice.oneIn(2) ? calls.resolveFailures() : perhapsScript(calls.fire());
      case 3 ->
          dice.oneIn(2)
              ? perhapsScript(calls.delete())
              : Blocks.catching(
                  dice.oneIn(2)
                      ? calls.setWrongType()
                      : calls.query().tripping(Throwables.any(dice), true));
      case 20, 21 -> perhapsCaught(Blocks.attempt(block(depth + 1), dice.oneIn(4)));
      case 22, 23 -> perhapsCaught(Blocks.during(choice(), off(), block(depth + 1)));
      case 24 -> Blocks.catching(block(depth + 1));
      case 25 -> scriptBlock();
      default -> perhapsTripped(perhapsScript(calls.write()), depth);
    };
  }

  private Call perhapsScript(Call call) {
    return dice.oneIn(4) ? call.asScript() : call;
  }

  private Step perhapsCaught(Step step) {
    return dice.oneIn(4) ? step : Blocks.catching(step);
  }

  private Step perhapsTripped(Call call, int depth) {
    if (!dice.oneIn(depth == 0 ? 20 : 8)) {
      return call;
    }
    call.tripping(Throwables.any(dice), false);
    return dice.oneIn(2) ? call : Blocks.catching(call);
  }

  private Choice choice() {
    return Choice.any(model.state.plan, calls.anyItem(), dice);
  }

  private Statuses.Status off() {
    return dice.oneIn(2) ? Statuses.Status.IGNORED : Statuses.Status.SUSPENDED;
  }

  private Call manage() {
    // Most rules should be on most of the time, so half of these undo a setting.
    Statuses.Place off =
        dice.oneIn(2) ? null : dice.pick(List.copyOf(model.state.statuses.settings.keySet()));
    Choice choice = off == null ? choice() : Choice.of(model.state.plan, off);
    Management.Selection selection = choice.selection();
    Management management = model.management;
    return switch (off == null ? dice.below(6) : -1) {
      case 0 ->
          manage(
              choice,
              "ignore",
              RuleSelection::ignore,
              thrown -> management.set(selection, Statuses.Status.IGNORED));
      case 1, 2 ->
          manage(
              choice,
              "suspend",
              RuleSelection::suspend,
              thrown -> management.set(selection, Statuses.Status.SUSPENDED));
      case 3 ->
          manage(choice, "clear", RuleSelection::clear, thrown -> management.clear(selection));
      default ->
          manage(
              choice,
              "enforce",
              RuleSelection::enforce,
              thrown -> management.set(selection, Statuses.Status.ENFORCED));
    };
  }

  private static Call manage(
      Choice choice, String verb, Consumer<RuleSelection> java, Consumer<Throwable> code) {
    return new Call(
        choice.label(verb),
        choice.guarded(choice.label(verb)),
        run -> choice.select(run.tx).ifPresent(java),
        (model, thrown) -> {
          if (choice.isThere(model)) {
            model.operation(() -> code.accept(thrown));
          }
        });
  }

  private Call scriptBlock() {
    Choice choice = choice();
    Statuses.Status status = off();
    List<Call> inside =
        Stream.generate(() -> dice.oneIn(6) ? manage() : calls.write())
            .filter(call -> call.script != null)
            .limit(1 + dice.below(3))
            .toList();
    String block = inside.stream().map(call -> call.script).collect(joining("; ", " { ", " }"));
    return Call.ofScript(
        choice.guarded(choice.label(status) + block),
        (same, thrown) -> {
          if (choice.isThere(model)) {
            model.management.during(
                choice.selection(),
                status,
                () -> inside.forEach(call -> call.applyTo(model, thrown)),
                thrown);
          }
        });
  }
}
