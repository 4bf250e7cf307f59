package dev.tenet.internal.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.Place;
import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Trouble;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;

/** The {@code tenet serve} that holds a database, as another command reaches it. */
public final class RunningServer {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int LONGEST_ERROR_BYTES = 10_000;

  private final Path directory;
  private final URI address;

  private RunningServer(Path directory, URI address) {
    this.directory = directory;
    this.address = address;
  }

  /**
   * For a database that could not be opened: the server that is the cause, or else the failure is
   * thrown again.
   */
  public static RunningServer behind(Place place, StorageException failure) {
    Path directory = place.directory().orElseThrow(() -> failure);
    return new RunningServer(
        directory, ServerNote.holder(directory, failure).orElseThrow(() -> failure).address());
  }

  public void compact() {
    request("POST", "/api/compact", answer -> {});
  }

  public void backup(Place target) {
    target.directory().ifPresent(this::requireOutside);
    request("GET", "/api/backup", target::restore);
  }

  private void requireOutside(Path target) {
    try {
      if (resolved(target).startsWith(directory.toRealPath())) {
        throw new Trouble(
            Exit.STORAGE,
            "Cannot write the backup "
                + target
                + " inside the database. Choose a directory outside "
                + directory
                + ".");
      }
    } catch (IOException e) {
      throw new Trouble(Exit.STORAGE, "cannot read " + e.getMessage());
    }
  }

  /** The real path that it has, or will have once it is created. */
  private static Path resolved(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : followed(resolved(parent).resolve(path.getFileName()).normalize());
  }

  private static Path followed(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path;
  }

  private void request(String method, String route, Consumer<InputStream> answer) {
    try {
      OperatorKey key = OperatorKey.read(directory);
      HttpURLConnection connection =
          (HttpURLConnection) address.resolve(route).toURL().openConnection(Proxy.NO_PROXY);
      try {
        if (connection instanceof HttpsURLConnection secure) {
          key.pin(secure);
        }
        connection.setRequestMethod(method);
        connection.setRequestProperty("Authorization", "Bearer " + key.token());
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_MILLIS);
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
          InputStream error = connection.getErrorStream();
          throw unusable(
              "it answered "
                  + connection.getResponseCode()
                  + (error == null
                      ? ""
                      : " " + new String(error.readNBytes(LONGEST_ERROR_BYTES), UTF_8)));
        }
        answer.accept(connection.getInputStream());
      } finally {
        connection.disconnect();
      }
    } catch (NoSuchFileException e) {
      throw unusable(
          "it has left no " + OperatorKey.FILE + ", so it is of an earlier release; stop it first");
    } catch (AccessDeniedException e) {
      throw unusable("only the user who runs it can read " + e.getFile());
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(String.valueOf(e.getMessage()));
    }
  }

  private Trouble unusable(String cause) {
    return new Trouble(
        Exit.STORAGE,
        "the server at " + address + " holds " + directory + ", and could not do this: " + cause);
  }
}
