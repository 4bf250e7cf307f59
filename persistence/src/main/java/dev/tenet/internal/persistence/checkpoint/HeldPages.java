package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pages of one manifest, read straight from the data files. Those are only appended to, and an
 * open file outlasts its deletion, so checkpoints need not wait for the reader.
 */
public final class HeldPages implements Closeable {
  private record Place(RandomAccessFile file, long position) {}

  private final Layout layout;
  private final Manifest manifest;
  private final List<RandomAccessFile> files = new ArrayList<>();

  /** No checkpoint may run meanwhile. */
  public HeldPages(Layout layout, Manifest manifest) throws IOException {
    this.layout = layout;
    this.manifest = manifest;
    try {
      for (Manifest.DataFile file : manifest.files()) {
        files.add(DataFiles.open(layout, file));
      }
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  public void verify() throws IOException {
    for (int i = 0; i < files.size(); i++) {
      DataFiles.verified(layout, manifest.files().get(i), files.get(i));
    }
  }

  /** Visits the verified pages with the changes applied. */
  public void forEachLive(Changes changes, Entries.Visitor live) throws IOException {
    List<Page> pages = manifest.pages();
    if (pages.isEmpty()) {
      changes.forEachLive(live);
    }
    Map<Integer, Place> places = places();
    for (int i = 0; i < pages.size(); i++) {
      Page page = pages.get(i);
      Place place = places.get(page.slot());
      changes.merge(
          page.checked(
              place == null ? null : read(place.file(), place.position(), page.bytes()), layout),
          KeyRange.ofPage(pages, i),
          live);
    }
  }

  /** The entity that counts for a slot is the last in the file with the highest number. */
  private Map<Integer, Place> places() throws IOException {
    Map<Integer, Place> places = new HashMap<>();
    List<Manifest.DataFile> listed = manifest.files();
    for (int index :
        IntStream.range(0, listed.size())
            .boxed()
            .sorted(Comparator.comparingLong(i -> listed.get(i).number()))
            .toList()) {
      RandomAccessFile file = files.get(index);
      for (long at = 0; at < listed.get(index).bytes(); ) {
        ByteBuffer header = ByteBuffer.wrap(read(file, at, EclipseEntity.HEADER_BYTES));
        at += EclipseEntity.HEADER_BYTES;
        places.put(EclipseEntity.slot(header, 0), new Place(file, at));
        at += Integer.toUnsignedLong(EclipseEntity.dataBytes(header, 0));
      }
    }
    return places;
  }

  private static byte[] read(RandomAccessFile file, long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(position);
    file.readFully(bytes);
    return bytes;
  }

  @Override
  public void close() throws IOException {
    for (RandomAccessFile file : files) {
      file.close();
    }
  }
}
