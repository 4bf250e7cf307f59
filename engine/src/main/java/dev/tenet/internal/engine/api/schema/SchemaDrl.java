package dev.tenet.internal.engine.api.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.SchemaException;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.drl.run.StoredMatches;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The DRL of one schema, compiled when it is first needed. */
final class SchemaDrl {
  private final SchemaModel model;
  private final ClassLoader application = CompiledDrl.applicationLoader();
  private @Nullable CompiledDrl compiled;
  private @Nullable SchemaException failure;

  SchemaDrl(SchemaModel model) {
    this.model = model;
    lendReadsTo(model);
  }

  /** Tells a model of the same schema what its DRL rules watch. */
  void lendReadsTo(SchemaModel target) {
    for (Rule declared : target.rules()) {
      if (declared instanceof Reaction rule && rule.drl() != null) {
        rule.setDrlReads(
            () ->
                ifItCompiles().stream()
                    .flatMap(drl -> drl.readings().stream())
                    .filter(reading -> reading.rule().equals(rule.name()))
                    .map(reading -> reading.in(target))
                    .distinct()
                    .toList());
      }
    }
  }

  synchronized CompiledDrl compiled() {
    if (compiled == null && failure == null) {
      try {
        compiled = CompiledDrl.of(model, application);
      } catch (ProblemException problems) {
        failure = Reports.of(problems);
      }
    }
    if (compiled == null) {
      throw requireNonNull(failure);
    }
    return compiled;
  }

  ClassLoader applicationLoader() {
    return application;
  }

  /** It also has the types that DRL declares. */
  ClassLoader classLoader() {
    return ifItCompiles().map(CompiledDrl::loader).orElse(application);
  }

  /** Empty if there is none, or if it needs classes that this process lacks. */
  Optional<CompiledDrl> ifItCompiles() {
    try {
      return model.drl().isEmpty() ? Optional.empty() : Optional.of(compiled());
    } catch (SchemaException e) {
      return Optional.empty();
    }
  }

  /** Throws a {@link SchemaException} with its errors, if it has any. */
  void check() {
    if (!model.drl().isEmpty()) {
      Problems problems = new Problems();
      try {
        StoredMatches.check(model, compiled(), problems);
        problems.throwIfAny();
      } catch (ProblemException unfit) {
        throw Reports.of(unfit);
      }
    }
  }
}
