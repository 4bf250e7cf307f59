package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.Message;
import dev.tenet.ObjectRef;
import dev.tenet.RefusedException;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.engine.commit.ReceiptCodec;
import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.work.ReceiptRow;
import dev.tenet.internal.engine.state.work.Receipts;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Redacts the remembered answers that name or show a forgotten object. Nothing says which of an
 * answer's texts and values came from where, so it loses them all, and keeps its outcome and the
 * names of its rules, messages and objects.
 */
final class ReceiptEraser {
  private final Txn txn;
  private final Traces traces;

  ReceiptEraser(Txn txn, Traces traces) {
    this.txn = txn;
    this.traces = traces;
  }

  /** The warnings are those of this erasure, which its own answer is to give too. */
  void erase(List<String> warnings) {
    long own = 0;
    for (int i = 0; i < txn.journal().size(); i++) {
      if (txn.journal().get(i) instanceof Entry.OfRow<?> put
          && put.after() instanceof ReceiptRow row) {
        own = row.id();
      }
    }
    Receipts receipts = txn.work().receipts();
    for (ReceiptRow row : List.copyOf(receipts.all())) {
      String key = traces.isQuotedIn(row.key()) ? Receipts.hidden(row.key()) : row.key();
      byte[] outcome = redacted(row, row.id() == own ? warnings : null);
      if (!key.equals(row.key()) || !Arrays.equals(outcome, row.outcome())) {
        txn.journal()
            .put(receipts, new ReceiptRow(row.id(), key, row.time(), outcome, row.objects()));
      }
    }
  }

  private byte[] redacted(ReceiptRow row, @Nullable List<String> ownWarnings) {
    ReceiptCodec.Receipt receipt = ReceiptCodec.decode(row.outcome());
    boolean tied =
        ownWarnings != null || Arrays.stream(row.objects()).anyMatch(traces.ids()::contains);
    try {
      Commit commit = receipt.replay();
      return tied || shows(contents(commit))
          ? ReceiptCodec.encode(
              redacted(commit, ownWarnings == null ? List.of() : ownWarnings), receipt.digest())
          : row.outcome();
    } catch (RefusedException refused) {
      return tied || shows(contents(refused))
          ? ReceiptCodec.encode(redacted(refused), receipt.digest())
          : row.outcome();
    }
  }

  private boolean shows(Object contents) {
    return Parts.any(contents, traces::isShownBy);
  }

  private static Object contents(Commit commit) {
    return List.of(
        commit.warnings().stream().filter(warning -> !InUse.isItsWarning(warning)).toList(),
        contents(commit.fired()),
        commit.messages().stream().map(Message::fields).toList());
  }

  private static Object contents(RefusedException refused) {
    return Arrays.asList(
        refused.getMessage(),
        refused.reason(),
        refused.object().orElse(null),
        refused.values(),
        refused.failedPart().map(Violation.Part::values).orElse(null),
        contents(refused.causes()));
  }

  private static Object contents(List<? extends Step> steps) {
    List<@Nullable Object> contents = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Change change) {
        contents.add(Arrays.asList(change.object(), change.before(), change.after()));
      } else if (step instanceof Firing firing) {
        contents.add(Arrays.asList(firing.object(), firing.detail()));
      }
    }
    return contents;
  }

  private Commit redacted(Commit commit, List<String> moreWarnings) {
    return new Commit(
        commit.sequence(),
        commit.time(),
        Stream.concat(
                commit.warnings().stream()
                    .map(warning -> InUse.isItsWarning(warning) ? warning : Traces.BLANK),
                moreWarnings.stream())
            .toList(),
        commit.fired().stream().map(this::redacted).toList(),
        commit.messages().stream()
            .map(
                message ->
                    new Message(
                        message.id(),
                        message.name(),
                        Struct.copyOf(message.fields()).map(this::blank),
                        message.time()))
            .toList());
  }

  private RefusedException redacted(RefusedException refused) {
    return new RefusedException(
        new Violation(
            refused.rule(),
            Traces.BLANK,
            refused.object().map(traces::redacted).orElse(null),
            refused.location().orElse(null),
            null,
            Struct.EMPTY,
            null,
            refused.causes().stream().map(this::redactedCause).toList()),
        "Refused by " + refused.rule() + ": " + Traces.BLANK + "\nNothing was saved.",
        null);
  }

  private Step redactedCause(Step step) {
    return step instanceof Step.Change change
        ? new Step.Change(
            change.kind(),
            traces.redacted(change.object()),
            change.attribute(),
            blank(change.before()),
            blank(change.after()),
            change.rule())
        : step instanceof Firing firing ? redacted(firing) : step;
  }

  private Firing redacted(Firing firing) {
    return new Firing(
        firing.rule(),
        firing.kind(),
        firing.object() == null ? null : traces.redacted(firing.object()),
        firing.kind() == Firing.Kind.FAILED ? Traces.BLANK : firing.detail());
  }

  private @Nullable Object blank(@Nullable Object value) {
    return value == null
        ? null
        : value instanceof ObjectRef ref ? traces.redacted(ref) : Traces.BLANK;
  }
}
