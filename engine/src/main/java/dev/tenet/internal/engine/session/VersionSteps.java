package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.AppliedVersion;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Versions;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import java.util.Objects;

/** The way from a stored schema to a wanted one. */
final class VersionSteps {
  private VersionSteps() {}

  /** The schemas to apply in turn, or a refusal if there is no way. */
  static List<LoadedSchema> between(LoadedSchema stored, LoadedSchema wanted) {
    requireNotLower(stored, wanted);
    List<LoadedSchema> steps =
        wanted.version() == stored.version() ? List.of(wanted) : wanted.stepsFrom(stored.version());
    if (steps.isEmpty()) {
      throw Refusal.of(
          "schema",
          "the database has version "
              + stored.version()
              + ", and version "
              + wanted.version()
              + " can only be reached from "
              + wanted.origins().stream().map(String::valueOf).collect(joining(" or "))
              + "; name the file of each version before it in 'previous'"
              + (wanted.model().javaNames().isEmpty()
                  ? ""
                  : ", with the shapes of its Java classes beside it")
              + ", or apply those in turn");
    }
    return steps;
  }

  /** A version on the way may fail only because its Java classes have changed since. */
  static Refusal explained(Refusal refusal, LoadedSchema step) {
    return step.missingShapes() == null
        ? refusal
        : refusal.withMessage(
            refusal.violation().message()
                + "\nVersion "
                + step.version()
                + " was taken to have today's Java classes. To give it its own, save the output of 'tenet check --shapes', run on its build, as "
                + step.missingShapes());
  }

  static void requireNotLower(LoadedSchema stored, LoadedSchema wanted) {
    if (wanted.version() < stored.version()) {
      throw Refusal.of(
          "schema",
          "the database has version "
              + stored.version()
              + ", which is higher than this schema's version "
              + wanted.version()
              + "; use the later schema, or to go back, restore a backup or write a version "
              + (stored.version() + 1));
    }
  }

  /** Notes in the database that a version has been applied. */
  static void record(Txn tx, LoadedSchema schema) {
    Versions versions = tx.work().versions();
    if (schema.version() == 0) {
      return;
    }
    if (versions.all().size() >= Versions.MOST_KEPT) {
      tx.journal().remove(versions, requireNonNull(versions.after(0)).id());
    }
    String user = Objects.requireNonNullElse(tx.user(), System.getProperty("user.name", ""));
    tx.journal()
        .put(
            versions,
            new Versions.Applied(
                tx.journal().newId(Space.VERSION),
                new AppliedVersion(schema.version(), schema.name(), tx.now(), user)));
  }
}
