package dev.tenet.internal.persistence;

import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A service that knows a kind of server. Its messages never show a password. */
public interface StorageProvider {
  /**
   * Null unless the URL is of its kind. Throws {@link IllegalArgumentException} for a wrong one.
   */
  @Nullable Storage at(String url);

  /** Null unless it works through JDBC. Without a schema, the connections' own is meant. */
  default @Nullable Storage at(DataSource source, @Nullable String schema) {
    return null;
  }
}
