package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.eclipse.store.storage.types.StorageFile;
import org.eclipse.store.storage.types.StorageFileProvider;
import org.eclipse.store.storage.types.StorageFileWriter;
import org.eclipse.store.storage.types.StorageLiveDataFile;
import org.eclipse.store.storage.types.StorageWriteController;

/** Announces Eclipse Store's writes to the disk, and reports a file where it would delete it. */
record EclipseWriter(Path pages, Disk disk, LongConsumer retire) implements StorageFileWriter {
  @Override
  public long write(StorageFile file, Iterable<? extends ByteBuffer> buffers) {
    announce(file);
    return StorageFileWriter.super.write(file, buffers);
  }

  @Override
  public long writeTransfer(
      StorageLiveDataFile source, long offset, long length, StorageLiveDataFile target) {
    announce(target);
    return StorageFileWriter.super.writeTransfer(source, offset, length, target);
  }

  @Override
  public void delete(
      StorageLiveDataFile file, StorageWriteController controller, StorageFileProvider files) {
    retire.accept(file.number());
  }

  private void announce(StorageFile file) {
    try {
      disk.beforeAppend(pages.resolve(Layout.CHANNEL).resolve(file.file().identifier()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
