package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import dev.tenet.RefusedException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The steps that decide where a throwable goes. */
final class Blocks {
  private Blocks() {}

  private static Step of(
      String label, Consumer<Step.Run> engine, BiConsumer<Model, Throwable> code) {
    return new Step() {
      @Override
      void inEngine(Run run) {
        engine.accept(run);
      }

      @Override
      void inModel(Model model) {
        code.accept(model, thrown);
      }

      @Override
      public String toString() {
        return label;
      }
    };
  }

  static Step all(List<Step> steps) {
    return of(
        steps.stream().map(Step::toString).collect(joining("; ")),
        run -> steps.forEach(step -> step.run(run)),
        (model, thrown) -> steps.forEach(step -> step.follow(model)));
  }

  static Step throwing(Throwable throwable) {
    return of(
        "throw " + Throwables.name(throwable),
        run -> Throwables.raiseIfAny(throwable),
        (model, thrown) -> {
          throw Ending.with(throwable);
        });
  }

  static Step catching(Step block) {
    return of(
        "try { " + block + " } catch",
        run -> Throwables.of(() -> block.run(run)),
        (model, thrown) -> {
          try {
            block.follow(model);
          } catch (Ending caught) {
            // The callback goes on, whether or not its transaction can.
          }
        });
  }

  /** The application may throw the refusal that it is given. */
  static Step attempt(Step block, boolean rethrows) {
    AtomicReference<RefusedException> returned = new AtomicReference<>();
    String label = "attempt { " + block + " }" + (rethrows ? " else rethrow" : "");
    return of(
        label,
        run -> {
          returned.set(run.tx.attempt(() -> block.run(run)).orElse(null));
          Throwables.raiseIfAny(rethrows ? returned.get() : null);
        },
        (model, thrown) -> {
          Ending ending = model.attempt(() -> block.follow(model));
          if (ending != null
              && !ending.isRefusal()
              && !(ending.isOpen() && returned.get() != null)) {
            throw ending;
          }
          Ending.agree("the result of " + label, returned.get(), ending);
          if (ending != null && rethrows) {
            throw Ending.with(returned.get());
          }
        });
  }

  /** {@code ignore} or {@code suspend} for the length of a block, from Java. */
  static Step during(Choice choice, Statuses.Status status, Step block) {
    return of(
        choice.label(status) + " { " + block + " }",
        run ->
            choice
                .select(run.tx)
                .ifPresent(
                    rules -> {
                      if (status == Statuses.Status.IGNORED) {
                        rules.ignore(() -> block.run(run));
                      } else {
                        rules.suspend(() -> block.run(run));
                      }
                    }),
        (model, thrown) -> {
          model.checkNotDoomed();
          if (choice.isThere(model)) {
            model.management.during(choice.selection(), status, () -> block.follow(model), thrown);
          }
        });
  }
}
