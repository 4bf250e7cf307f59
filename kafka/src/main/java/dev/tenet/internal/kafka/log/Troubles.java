package dev.tenet.internal.kafka.log;

import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;

/**
 * Puts the failures of Kafka's clients in Tenet's words. Their causes are left out, since those may
 * quote settings.
 */
public final class Troubles {
  private Troubles() {}

  public static String describe(KafkaUrl url, Throwable failure) {
    if (failure instanceof StoreException || failure instanceof TenetException) {
      return String.valueOf(failure.getMessage());
    }
    Throwable root = failure;
    for (int depth = 0; depth < 16 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    return url.masked(
        root instanceof KafkaException && root.getMessage() != null
            ? root.getMessage().replaceFirst("\\.$", "")
            : root.toString());
  }

  public static <T> T asStore(KafkaUrl url, Supplier<T> work) {
    try {
      return work.get();
    } catch (KafkaException e) {
      throw new StoreException("Cannot use " + url + ": " + describe(url, e) + ".");
    }
  }

  public static <T> T publicly(KafkaUrl url, Supplier<T> work) {
    try {
      return asStore(url, work);
    } catch (StoreException e) {
      throw new StorageException(String.valueOf(e.getMessage()), e);
    }
  }
}
