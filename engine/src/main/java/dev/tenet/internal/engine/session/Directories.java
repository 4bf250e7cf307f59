package dev.tenet.internal.engine.session;

import dev.tenet.internal.dsl.source.Urls;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Points out a directory that looks like a URL, without showing a password that it may hold. */
public final class Directories {
  private static final Logger LOG = LoggerFactory.getLogger(Directories.class);

  private Directories() {}

  /** The storage that a builder's directory stands for, or memory if it has none. */
  public static Storage storage(@Nullable Path directory, boolean mayCreate) {
    if (directory == null) {
      return Storage.inMemory();
    }
    if (mayCreate) {
      warnIfUrl(directory);
    }
    return Storage.inDirectory(directory, StoreSettings.DEFAULT);
  }

  /** It is only a warning, since such a name is legal and a program may count on it. */
  static void warnIfUrl(Path directory) {
    String url = Urls.shortened(directory.toString());
    if (url != null && !Files.exists(directory)) {
      LOG.warn(
          "'{}' looks like a URL, but Tenet takes it as a path, and creates that directory on this machine",
          url);
    }
  }

  static String noDatabaseAt(Storage storage) {
    String directory = storage.toString();
    String url = storage.isOnAServer() ? null : Urls.shortened(directory);
    return url == null
        ? "there is no database at " + directory + "; create one by applying a schema"
        : "there is no database at '"
            + url
            + "', which looks like a URL; a Path is a directory on this machine, and Place.of takes a URL";
  }
}
