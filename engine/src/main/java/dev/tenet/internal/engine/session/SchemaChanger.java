package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.RefusedException;
import dev.tenet.SchemaChange;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.migration.Forecast;
import dev.tenet.internal.engine.migration.Migration;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies a schema in one commit, a version at a time. A step changes the database in place if it
 * can, and else fills a copy. All that is done to the original stays in one undo log, so a refusal
 * at any point leaves it as it was.
 */
final class SchemaChanger {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaChanger.class);

  private final Committer committer;
  private final Settings settings;
  private final Context context;
  private final LoadedSchema wanted;
  private final OpenDatabase original;
  private final List<String> changes = new ArrayList<>();
  private final List<String> losses = new ArrayList<>();
  private OpenDatabase reached;
  private boolean committed;

  SchemaChanger(Committer committer, Settings settings, Context context, LoadedSchema wanted) {
    this.committer = committer;
    this.settings = settings;
    this.context = context;
    this.wanted = wanted;
    original = committer.current();
    reached = original;
  }

  /** Makes the first commit of an empty database. */
  static void create(Committer committer, Settings settings, Context context) {
    OpenDatabase empty = committer.current();
    Txn txn = new Txn(empty.db(), context);
    try {
      new SchemaAdoption(txn).begin();
      txn.finish();
    } catch (Refusal refusal) {
      RefusedException report = Reports.of(refusal, true);
      txn.rollBack();
      throw report;
    }
    VersionSteps.record(txn, empty.schema());
    SchemaCommit commit = new SchemaCommit(committer, settings, context, false);
    commit.leave(null);
    commit.add(empty, txn, true);
    commit.append(empty, () -> {});
  }

  SchemaChange apply(boolean allowDrop) {
    SchemaChange change = run(allowDrop, false);
    if (change.refusal().isPresent()) {
      throw change.refusal().get();
    }
    if (!change.changes().isEmpty()) {
      // The indented lines show stored values.
      Logs.quietly(
          () ->
              LOG.info(
                  "Applied the schema {}: {}",
                  wanted.name(),
                  change.changes().stream()
                      .filter(line -> !line.startsWith(" "))
                      .collect(joining("; "))));
    }
    return change;
  }

  SchemaChange dryRun(boolean allowDrop) {
    return run(allowDrop, true);
  }

  private SchemaChange run(boolean allowDrop, boolean dryRun) {
    Program program = settings.programOf(wanted);
    OpenDatabase.checkDrl(program, settings.kie());
    State state = original.db().state();
    long lastOldJob = state.ids().last(Space.JOB);
    SchemaCommit commit = new SchemaCommit(committer, settings, context, dryRun);
    RefusedException refused = null;
    state.undo().hold();
    try {
      Txn last = null;
      for (LoadedSchema step : VersionSteps.between(original.schema(), wanted)) {
        try {
          last =
              step(
                  step,
                  step.equals(wanted) ? program : step.passingProgram(),
                  allowDrop && step.missingShapes() == null,
                  commit);
        } catch (Refusal refusal) {
          throw VersionSteps.explained(refusal, step);
        }
      }
      if (!changes.isEmpty()) {
        changes.addAll(Forecast.of(requireNonNull(last), commit.fired(), lastOldJob));
      }
      if (!dryRun) {
        commit.append(reached, () -> committed = true);
      }
    } catch (Refusal refusal) {
      refused = Reports.of(refusal, true);
    } finally {
      end(state);
    }
    return new SchemaChange(
        List.copyOf(changes), List.copyOf(losses), Optional.ofNullable(refused));
  }

  /** If undoing fails, the log stays held, and that ends the session. */
  private void end(State state) {
    if (!committed) {
      state.undo().rollBackTo(0);
    }
    state.undo().release();
    if (!committed) {
      moveTo(original);
      try {
        state.objects().tidyUp();
      } catch (VirtualMachineError e) {
        // What is left only takes memory.
      }
    }
  }

  private Txn step(LoadedSchema schema, Program program, boolean allowDrop, SchemaCommit commit) {
    OpenDatabase from = reached;
    boolean rises = schema.version() > from.schema().version();
    if (rises) {
      changes.add("raise the version from " + from.schema().version() + " to " + schema.version());
    }
    Txn old = new Txn(from.db(), context);
    Migration migration =
        new Migration(
            old,
            program,
            rises ? check(from, schema, program) : Migrate.NONE,
            rises,
            settings.schemaChanges().progress());
    try {
      // Only a copy leaves dangling records behind.
      if (migration.fitsInPlace() && from.encoder().dangling().isEmpty()) {
        migration.dropRows();
        commit.add(from, old, false);
        Header header =
            from.encoder()
                .header()
                .extended(schema.sources(), program.schema(), migration::defaultOf);
        State state = migration.continued(header::defaults);
        moveTo(
            new OpenDatabase(
                schema,
                OpenDatabase.database(program, state, settings.kie()),
                from.encoder().continuedAs(state, header)));
      } else {
        commit.leave(from);
        Header header =
            from.encoder()
                .header()
                .forCopy(migration::successors)
                .extended(schema.sources(), program.schema(), migration::defaultOf);
        moveTo(OpenDatabase.empty(schema, program, settings.kie(), header));
        migration.copyTo(reached.db());
      }
      if (!allowDrop) {
        migration.requireLossesForeseen(rises ? schema.version() : 0);
      }
      Txn txn = migration.adopt(reached.db(), set -> commit.add(reached, set, false));
      if (rises || !schema.declaresSameAs(from.schema())) {
        VersionSteps.record(txn, schema);
      }
      commit.add(reached, txn, true);
      return txn;
    } finally {
      changes.addAll(migration.changes());
      losses.addAll(migration.losses());
    }
  }

  private static Migrate check(OpenDatabase from, LoadedSchema schema, Program program) {
    try {
      return Migration.check(from.db().program().schema(), program.schema(), schema.migrate());
    } catch (ProblemException problems) {
      throw Refusal.of(
          "schema",
          "the 'migrate' of version "
              + schema.version()
              + " does not fit the stored schema:\n"
              + problems.getMessage());
    }
  }

  /** Ids that a step has shown are not used again, whatever becomes of it. */
  private void moveTo(OpenDatabase next) {
    OpenDatabase left = reached;
    reached = next;
    if (!left.equals(original)) {
      original.db().state().ids().skip(left.db().state().ids());
      left.db().dispose();
    }
  }
}
