package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;

/** A database whose log is on a server, where any number of instances may have it open. */
public record SharedStorage(Server server, Terms terms, StoreSettings settings) implements Storage {
  public SharedStorage(Server server) {
    this(server, Terms.DEFAULT, StoreSettings.DEFAULT);
  }

  @Override
  public Guarantees guarantees() {
    return new Guarantees(/* keepsRecords= */ true, /* waitsForDurability= */ true);
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public Storage on(Terms wanted) {
    return new SharedStorage(server, wanted, settings);
  }

  @Override
  public boolean exists() {
    try {
      return server.exists();
    } catch (IOException e) {
      throw cannot("reach", e);
    }
  }

  @Override
  public Store open() {
    try {
      if (!server.exists() && terms.writes()) {
        server.create();
      }
      return new SharedLog(server, terms, settings);
    } catch (IOException e) {
      throw cannot("open", e);
    }
  }

  /**
   * The records become the first snapshot, so until they are all there the database does not exist.
   */
  @Override
  public void restore(Contents contents) {
    try {
      requireEmpty(!server.exists());
      server.create();
      try (Link link = server.connect(Server.Purpose.DURABLE, terms.patience())) {
        long number = link.beginSnapshot(Position.randomNumber());
        long bytes = SnapshotStream.write(contents, link, number);
        Head.Snapshot snapshot =
            new Head.Snapshot(number, Position.START.plus(contents.commits()), bytes, 0);
        SnapshotStream.Reader check = new SnapshotStream.Reader(server, link, snapshot);
        while (check.next() != null) {
          // Reading is the check.
        }
        requireEmpty(link.publish(snapshot, true));
        link.dropThrough(0, false);
      }
    } catch (SnapshotStream.Voided another) {
      requireEmpty(false);
    } catch (IOException e) {
      throw cannot("write the copy to", e);
    }
  }

  private void requireEmpty(boolean empty) {
    if (!empty) {
      throw new StoreException(
          "Cannot write the copy to "
              + server
              + ": it holds a database already. Choose a new one.");
    }
  }

  private StoreException cannot(String verb, IOException cause) {
    return new StoreException("Cannot " + verb + " " + server + ": " + cause.getMessage());
  }

  @Override
  public String toString() {
    return server.toString();
  }
}
