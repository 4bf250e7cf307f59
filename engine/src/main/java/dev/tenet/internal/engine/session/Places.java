package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Partitions;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.dsl.source.Urls;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.Archive;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.StorageProvider;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ServiceLoader;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Finds the storage that a place stands for, and copies databases there. */
public final class Places {
  private static final String POSTGRES = "jdbc:postgresql:";
  private static final String NO_MODULE =
      "a database in PostgreSQL needs dev.tenet:tenet-postgres on the class path";
  private static final String KAFKA = "kafka://";

  private Places() {}

  public static Storage inDirectory(Path directory) {
    return Storage.inDirectory(requireNonNull(directory), StoreSettings.DEFAULT);
  }

  /** Null for a path. */
  public static @Nullable Storage atUrl(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("it is empty; give a path or a URL");
    }
    String start = Urls.shortened(text);
    if (start == null || isAFile(text)) {
      return null;
    }
    Storage storage = firstOf(provider -> provider.at(text));
    if (storage == null) {
      throw new IllegalArgumentException(
          text.startsWith(POSTGRES)
              ? NO_MODULE
              : text.startsWith(KAFKA)
                  ? "a database on Kafka needs dev.tenet:tenet-kafka on the class path"
                  : "'%s' looks like a URL, but Tenet takes a path on this machine, such as data, %s//HOST/DATABASE or %sHOST:PORT/NAME; if it is a path, put ./ in front"
                      .formatted(start, POSTGRES, KAFKA));
    }
    return storage;
  }

  private static boolean isAFile(String path) {
    try {
      return Files.exists(Path.of(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  public static Storage at(DataSource source, @Nullable String schema) {
    Storage storage = firstOf(provider -> provider.at(source, schema));
    if (storage == null) {
      throw new IllegalArgumentException(NO_MODULE);
    }
    return storage;
  }

  private static @Nullable Storage firstOf(Function<StorageProvider, @Nullable Storage> question) {
    for (StorageProvider provider :
        ServiceLoader.load(StorageProvider.class, Places.class.getClassLoader())) {
      Storage storage = question.apply(provider);
      if (storage != null) {
        return storage;
      }
    }
    return null;
  }

  public static Partitions join(@Nullable Schema schema, Settings settings) {
    if (settings.hasLocalRules() || !settings.handlers().isEmpty() || settings.readOnly()) {
      throw new IllegalStateException(
          "a node cannot be read-only, or have local rules or message handlers, since its partitions move between nodes; put the rules in the schema, and read the messages from the output topic");
    }
    if (schema instanceof LoadedSchema wanted) {
      wanted.requireFunctions(settings.policy().functions().keySet());
      settings.workers().check(wanted.model());
    }
    for (PartitionsProvider provider :
        ServiceLoader.load(PartitionsProvider.class, Places.class.getClassLoader())) {
      Partitions node = provider.join(schema, settings);
      if (node != null) {
        return node;
      }
    }
    throw new IllegalStateException(
        settings.storage()
            + " has no partitions; give the builder a "
            + KAFKA
            + " URL, or call open()");
  }

  public static boolean holdsDatabase(Storage storage) {
    try {
      return storage.exists();
    } catch (StoreException e) {
      throw Lifetime.translate(e);
    }
  }

  /** A session that stands for another, as Spring's does, can only give its archive. */
  public static void copy(Session session, Storage target) {
    try {
      if (target.isShared()) {
        Shareable.require((LoadedSchema) session.schema());
      }
    } catch (Refusal refusal) {
      throw Reports.of(refusal, true);
    }
    if (session instanceof LiveSession live) {
      live.gate.withStore(store -> store.read(target::restore));
      return;
    }
    try {
      Path archive = Files.createTempFile("tenet-copy", ".zip");
      try (InputStream in = Files.newInputStream(archive, StandardOpenOption.DELETE_ON_CLOSE);
          OutputStream out = Files.newOutputStream(archive, StandardOpenOption.WRITE)) {
        session.backupAsZip(out);
        restore(in, target);
      }
    } catch (IOException e) {
      throw Lifetime.translate(StoreException.cannot("write a temporary copy for", target, e));
    }
  }

  public static void restore(InputStream archive, Storage target) {
    try {
      Archive.unpack(archive, target, StoreSettings.DEFAULT);
    } catch (StoreException e) {
      throw Lifetime.translate(e);
    }
  }
}
