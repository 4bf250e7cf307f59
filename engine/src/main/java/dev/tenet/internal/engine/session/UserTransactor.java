package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.engine.api.CallGuard;
import dev.tenet.internal.engine.api.LiveTransaction;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.ReceiptCodec;
import dev.tenet.internal.engine.commit.erasure.Eraser;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.triggers.Ending;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the application's transactions, for one user or none. */
class UserTransactor implements Transactor {
  private static final Logger LOG = LoggerFactory.getLogger(UserTransactor.class);

  private enum Mode {
    WRITE,
    DRY_RUN,
    READ
  }

  private record Result<T extends @Nullable Object>(T value, Commit commit) {}

  final Gate gate;
  final Settings settings;
  private final @Nullable String user;

  UserTransactor(Gate gate, Settings settings, @Nullable String user) {
    this.gate = gate;
    this.settings = settings;
    this.user = user;
  }

  @Override
  public Commit write(Consumer<Transaction> work) {
    settings.checkWritable();
    return gate.exclusively(user, context -> run(context, Mode.WRITE, returning(work)).commit());
  }

  @Override
  public Commit writeOnce(String key, Consumer<Transaction> work) {
    settings.checkWritable();
    Idempotency.check(key);
    return gate.exclusively(
        user,
        context ->
            Idempotency.replay(gate.committer().work().receipts(), key, context.now())
                .orElseGet(() -> runFirstTime(key, null, context, work)));
  }

  @Override
  public Commit writeOnce(
      String key, String request, Runnable ifOtherRequest, Consumer<Transaction> work) {
    settings.checkWritable();
    List<String> spellings = Idempotency.spellings(key);
    String digest = Digest.of(request);
    return gate.exclusively(
        user,
        context ->
            Idempotency.replay(
                    gate.committer().work().receipts(),
                    spellings,
                    digest,
                    ifOtherRequest,
                    context.now())
                .orElseGet(() -> runFirstTime(key, digest, context, work)));
  }

  /**
   * A write within a turn that has begun. {@code ifRefused} does not hear of a refusal that may
   * pass.
   */
  Commit writeNow(Context context, Consumer<Transaction> work, Runnable ifRefused) {
    return run(context, Mode.WRITE, returning(work), txn -> {}, ended -> refused -> ifRefused.run())
        .commit();
  }

  private Commit runFirstTime(
      String key, @Nullable String digest, Context context, Consumer<Transaction> work) {
    Committer committer = gate.committer();
    Consumer<Txn> addReceipt =
        txn ->
            Idempotency.record(
                txn,
                key,
                ReceiptCodec.encode(
                    txn.outcome().toCommit(committer.lastSequence() + 1, txn.now()), digest),
                Idempotency.written(txn));
    return run(
            context,
            Mode.WRITE,
            returning(work),
            addReceipt,
            ended -> {
              long[] written = Idempotency.written(ended);
              return refused ->
                  committer.bookkeep(
                      context,
                      txn ->
                          Idempotency.record(
                              txn, key, ReceiptCodec.encode(refused, digest), written));
            })
        .commit();
  }

  @Override
  public <T extends @Nullable Object> T writeAndGet(Function<Transaction, T> work) {
    settings.checkWritable();
    return gate.exclusively(user, context -> run(context, Mode.WRITE, work).value());
  }

  @Override
  public CompletableFuture<Commit> writeAsync(Consumer<Transaction> work) {
    settings.checkWritable();
    return gate.exclusivelyAsync(
        user, context -> run(context, Mode.WRITE, returning(work)).commit());
  }

  @Override
  public Commit dryRun(Consumer<Transaction> work) {
    return gate.exclusively(user, context -> run(context, Mode.DRY_RUN, returning(work)).commit());
  }

  @Override
  public <T extends @Nullable Object> T read(Function<Transaction, T> work) {
    return gate.readers()
        .read(
            user,
            (context, lease) ->
                lease == null
                    ? run(context, Mode.READ, work).value()
                    : readBesideWriters(context, lease, work));
  }

  private static <T extends @Nullable Object> T readBesideWriters(
      Context context, Lease lease, Function<Transaction, T> work) {
    Txn txn = new Txn(lease.db, context);
    txn.steps().share(lease);
    CallGuard access = new CallGuard(txn, false);
    try {
      return work.apply(new LiveTransaction(access));
    } finally {
      access.close();
      txn.drl().abort();
    }
  }

  private static Function<Transaction, Transaction> returning(Consumer<Transaction> work) {
    return tx -> {
      work.accept(tx);
      return tx;
    };
  }

  private <T extends @Nullable Object> Result<T> run(
      Context context, Mode mode, Function<Transaction, T> work) {
    return run(context, mode, work, txn -> {}, ended -> refused -> {});
  }

  /**
   * {@code whenRefused} sees the transaction before it is undone, and gives what to do after that.
   */
  private <T extends @Nullable Object> Result<T> run(
      Context context,
      Mode mode,
      Function<Transaction, T> work,
      Consumer<Txn> beforeCommit,
      Function<Txn, Consumer<RefusedException>> whenRefused) {
    Committer committer = gate.committer();
    Txn txn = new Txn(committer.db(), context);
    CallGuard access = new CallGuard(txn, mode != Mode.READ);
    if (mode == Mode.READ) {
      txn.triggers().reads().leaveMatchesForLater();
    }
    Result<T> result;
    try {
      T value = callBack(txn, access, mode != Mode.READ, work);
      beforeCommit.accept(txn);
      if (mode == Mode.WRITE) {
        result = new Result<>(value, commit(txn));
      } else {
        Eraser.rehearse(txn);
        result = new Result<>(value, txn.outcome().toCommit(committer.lastSequence(), txn.now()));
        committer.abandon(txn, null);
      }
    } catch (StoreException e) {
      throw e;
    } catch (Throwable e) {
      List<String> cancelling;
      Consumer<RefusedException> remember;
      try {
        cancelling = txn.cancelling();
        remember = e instanceof RefusedException ? whenRefused.apply(txn) : null;
      } finally {
        committer.abandon(txn, e);
      }
      recordOwed(
          txn, mode != Mode.READ && !settings.readOnly() ? Ending.ABORTED : Ending.DISCARDED);
      if (mode == Mode.WRITE && e instanceof RefusedException refused) {
        committer.counters().refused(refused);
        for (String name : cancelling) {
          committer.bookkeep(
              context, later -> later.longs().fail(name, refused.rule(), refused.reason()));
        }
        if (remember != null && !access.wasCutShort()) {
          remember.accept(refused);
        }
      }
      throw e;
    }
    recordOwed(txn, mode == Mode.WRITE ? Ending.COMMITTED : Ending.DISCARDED);
    return result;
  }

  private Commit commit(Txn txn) {
    try {
      return gate.committer().commit(txn);
    } catch (Refusal tooLarge) {
      throw Reports.of(tooLarge, true);
    }
  }

  private <T extends @Nullable Object> T callBack(
      Txn txn, CallGuard access, boolean writes, Function<Transaction, T> work) {
    try {
      access.step(
          () -> {
            if (writes) {
              txn.announce(EventKind.BEGAN);
            }
          });
      T value = work.apply(new LiveTransaction(access));
      access.close();
      access.step(
          () -> {
            if (writes) {
              txn.announce(EventKind.COMMITTING);
              txn.finish();
            }
          });
      return value;
    } finally {
      access.close();
    }
  }

  /**
   * Commits what {@code read} and {@code aborted} have fired, whatever became of the transaction.
   */
  private void recordOwed(Txn ended, Ending ending) {
    Program program = ended.program();
    boolean announces =
        ending == Ending.ABORTED
            && !program
                .compiled(program.schema().root())
                .listeners(EventKind.ABORTED, "")
                .isEmpty();
    if (!announces && !ended.triggers().owesAnything(ending)) {
      return;
    }
    try {
      gate.committer()
          .transact(
              ended.context(),
              txn -> {
                txn.triggers().takeOver(ended.triggers(), ending, announces);
                if (announces) {
                  txn.announce(EventKind.ABORTED);
                }
              });
    } catch (Refusal refusal) {
      LOG.warn(
          "What a read or an abort fired could not be recorded: {}",
          Reports.of(refusal, false).getMessage());
    } catch (StoreException e) {
      // After a setback, waiting for the commit tells what became of it.
      if (!e.isSetback()) {
        throw e;
      }
    } catch (Inconsistency e) {
      throw e;
    } catch (Throwable e) { // The caller is to hear what became of its own transaction.
      Logs.quietly(() -> LOG.warn("What a read or an abort fired could not be recorded", e));
    }
  }

  @Override
  public SchemaChange apply(Schema schema, boolean allowDrop) {
    settings.checkWritable();
    ((LoadedSchema) schema).requireFunctions(settings.policy().functions().keySet());
    return gate.exclusively(user, context -> changer(schema, context).apply(allowDrop));
  }

  @Override
  public SchemaChange dryRunApply(Schema schema, boolean allowDrop) {
    return gate.exclusively(user, context -> changer(schema, context).dryRun(allowDrop));
  }

  private SchemaChanger changer(Schema schema, Context context) {
    try {
      context.authorize("apply", schema.name());
      if (gate.shared() != null) {
        Shareable.require((LoadedSchema) schema);
      }
    } catch (Refusal refusal) {
      throw Reports.of(refusal, true);
    }
    return new SchemaChanger(gate.committer(), settings, context, (LoadedSchema) schema);
  }
}
