package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.internal.engine.commit.ReceiptCodec;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values, queries and outcomes as bytes, for another node. */
public final class Remote {
  private static final int VALUE = 0;
  private static final int RECEIPT = 1;
  private static final int UNFIT = 2;
  private static final int LONGEST_ERROR = 10_000;

  private Remote() {}

  /** Throws {@link IllegalArgumentException} unless the value is one that a transaction takes. */
  public static @Nullable Object plain(@Nullable Object value) {
    return JavaValues.normalize(value, object -> null, Remote::refOf);
  }

  public static byte[] query(
      String expression, Map<String, ? extends @Nullable Object> parameters) {
    Output out = new Output().value(expression).number(parameters.size());
    parameters.forEach((name, value) -> out.value(name).value(plain(value)));
    return out.toBytes();
  }

  /** Gives the outcome of a {@link #query}. */
  public static byte[] answer(Session session, byte[] query) {
    Input in = new Input(query, id -> null);
    String expression = in.required(String.class);
    Map<String, @Nullable Object> parameters = new HashMap<>();
    for (int left = in.count(); left > 0; left--) {
      parameters.put(in.required(String.class), in.value());
    }
    try {
      return session.read(
          tx ->
              new Output().number(VALUE).value(plain(tx.query(expression, parameters))).toBytes());
    } catch (RefusedException | SchemaException | IllegalArgumentException e) {
      return outcome(e);
    }
  }

  private static @Nullable Object refOf(Object value) {
    return value instanceof Entity entity
        ? entity.ref()
        : value instanceof ObjectRef ? value : null;
  }

  public static byte[] outcome(Commit commit) {
    return new Output()
        .number(RECEIPT)
        .bytes(
            ReceiptCodec.encode(
                new Commit(commit.sequence(), commit.time(), List.of(), List.of(), List.of()),
                null))
        .toBytes();
  }

  /** What is no refusal comes back as an {@link IllegalArgumentException}. */
  public static byte[] outcome(RuntimeException failure) {
    return (failure instanceof RefusedException refused
            ? new Output().number(RECEIPT).bytes(ReceiptCodec.encode(refused, null))
            : new Output()
                .number(UNFIT)
                .value(Text.cut(String.valueOf(failure.getMessage()), LONGEST_ERROR)))
        .toBytes();
  }

  /** Gives the value or commit of an outcome, or throws its failure. */
  public static @Nullable Object replay(byte[] outcome) {
    Input in = new Input(outcome, id -> null);
    return switch (in.count()) {
      case VALUE -> in.value();
      case RECEIPT -> ReceiptCodec.decode(in.bytes()).replay();
      default -> throw new IllegalArgumentException(in.required(String.class));
    };
  }
}
