package dev.tenet.internal.postgres;

import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.StorageProvider;
import dev.tenet.internal.persistence.shared.SharedStorage;
import java.nio.charset.StandardCharsets;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Lets the engine find this module. */
public final class PostgresProvider implements StorageProvider {
  @Override
  public @Nullable Storage at(String url) {
    return url.startsWith(JdbcUrl.SCHEME)
        ? new SharedStorage(new PostgresServer(JdbcUrl.parse(url), null))
        : null;
  }

  @Override
  public Storage at(DataSource source, @Nullable String schema) {
    if (schema != null
        && (schema.isEmpty()
            || schema.indexOf(0) >= 0
            || schema.getBytes(StandardCharsets.UTF_8).length > Sql.LONGEST_NAME_BYTES)) {
      throw new IllegalArgumentException(
          "the name of a schema in PostgreSQL has 1 to " + Sql.LONGEST_NAME_BYTES + " bytes");
    }
    return new SharedStorage(new PostgresServer(new Connector.Borrowing(source), schema));
  }
}
