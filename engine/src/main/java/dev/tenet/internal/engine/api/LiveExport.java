package dev.tenet.internal.engine.api;

import dev.tenet.ExportFormat;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.api.exporting.Exporter;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets an export read objects in a transaction. */
record LiveExport(TransactionScope txScope) {
  long write(String className, ExportFormat format, Writer out) {
    ClassDef type = txScope.type(className);
    return txScope.access.reading(
        () -> {
          txScope.txn.deriveAll();
          Collection<Instance> objects =
              txScope.access.isWritable() || txScope.txn.program().hasReadRules()
                  ? List.copyOf(txScope.txn.objects().extent(type))
                  : txScope.txn.objects().extent(type);
          try {
            new Exporter(txScope.schema, this::read)
                .write(type, objects, format, new AsideWriter(out, txScope.txn.steps()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return (long) objects.size();
        });
  }

  /** Writing the true value would get around a mask, and writing the mask would lose the value. */
  private @Nullable Object read(Instance object, Field field) {
    Object stored = object.get(field);
    Object value =
        stored instanceof Collection<?> items ? Values.snapshot(items, field.type()) : stored;
    if (!Values.identical(value, txScope.txn.readByApplication(object, field, value))) {
      throw Refusal.error(
          "a rule masks '"
              + field
              + "' of "
              + object
              + ", so the export could not be imported back; export as a user who sees the value");
    }
    return value;
  }
}
