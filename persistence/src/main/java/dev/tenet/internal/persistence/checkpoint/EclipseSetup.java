package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.StoreSettings;
import java.nio.file.Path;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.eclipse.serializer.monitoring.MonitoringManager;
import org.eclipse.serializer.persistence.binary.java.lang.BinaryHandlerNativeArray_byte;
import org.eclipse.serializer.persistence.types.PersistenceLiveStorerRegistry;
import org.eclipse.serializer.persistence.types.PersistenceTypeDictionary;
import org.eclipse.serializer.persistence.types.PersistenceTypeLineageCreator;
import org.eclipse.serializer.reference.Reference;
import org.eclipse.store.afs.nio.types.NioFileSystem;
import org.eclipse.store.storage.types.Storage;
import org.eclipse.store.storage.types.StorageConfiguration;
import org.eclipse.store.storage.types.StorageDataFileEvaluator;
import org.eclipse.store.storage.types.StorageEntityCacheEvaluator;
import org.eclipse.store.storage.types.StorageFoundation;
import org.eclipse.store.storage.types.StorageHousekeepingBroker;
import org.eclipse.store.storage.types.StorageHousekeepingController;
import org.eclipse.store.storage.types.StorageHousekeepingExecutor;
import org.eclipse.store.storage.types.StorageLiveDataFile;
import org.eclipse.store.storage.types.StorageSystem;
import org.eclipse.store.storage.types.StorageWriteController;

/**
 * Assembles Eclipse Store's storage engine without its object-graph layer. With byte arrays as the
 * only type, there is no type dictionary file, no lazy reference and no reflection on classes.
 */
final class EclipseSetup {
  /** Eclipse Store's own id for {@code byte[]}. */
  static final long BYTES_TYPE_ID = 101;

  static final StorageEntityCacheEvaluator CACHE_NOTHING = (cacheSize, time, entity) -> true;

  private EclipseSetup() {}

  /** Returns a system that reports the number of a data file where it would delete the file. */
  static StorageSystem create(
      Path directory,
      StoreSettings settings,
      ThreadFactory threads,
      LongConsumer retire,
      BooleanSupplier stopping,
      BooleanSupplier thorough) {
    StorageConfiguration configuration =
        StorageConfiguration.Builder()
            .setStorageFileProvider(
                Storage.FileProvider(NioFileSystem.New().ensureDirectory(directory)))
            .setChannelCountProvider(Storage.ChannelCountProvider(1))
            .setDataFileEvaluator(new Dissolving(settings.dataFileBytes(), thorough))
            .setHousekeepingController(new Pace(stopping))
            .setEntityCacheEvaluator(CACHE_NOTHING)
            .createConfiguration();
    StorageFoundation<?> foundation = new StorageFoundation.Default<>();
    foundation.setConfiguration(configuration);
    foundation.setWriteController(
        StorageWriteController.Wrap(configuration.fileProvider().fileSystem()));
    foundation.setWriterProvider(() -> new EclipseWriter(directory, settings.disk(), retire));
    foundation.setHousekeepingBroker(new OnRequestOnly());
    foundation.setChannelThreadProvider((channel, names) -> threads.newThread(channel));
    foundation.setStorageMonitorManager(MonitoringManager.Disabled());
    // The manifest has vouched for the files, and this check would refuse an empty directory.
    foundation.setStorageStructureValidator(() -> {});
    // It insists on a known root type, though only garbage collection would use it.
    foundation.setRootTypeIdProvider(() -> BYTES_TYPE_ID);
    foundation.setObjectIdRangeEvaluator((lowest, highest) -> {});
    foundation.setLiveObjectIdChecker(processor -> false);
    foundation.setLiveStorerRegistryReference(Reference.New(PersistenceLiveStorerRegistry.New()));
    PersistenceTypeDictionary types =
        PersistenceTypeDictionary.New(PersistenceTypeLineageCreator.New());
    types.registerTypeDefinition(BinaryHandlerNativeArray_byte.New().initialize(BYTES_TYPE_ID));
    foundation.getTypeDictionary().initialize(types);
    return foundation.createStorageSystem();
  }

  /** The channel thread sleeps a whole interval before it notices that it has been shut down. */
  private record Pace(BooleanSupplier stopping) implements StorageHousekeepingController {
    @Override
    public long housekeepingIntervalMs() {
      return stopping.getAsBoolean() ? 1 : 1000;
    }

    @Override
    public long housekeepingTimeBudgetNs() {
      return 0;
    }

    @Override
    public long garbageCollectionTimeBudgetNs() {
      return 0;
    }

    @Override
    public long liveCheckTimeBudgetNs() {
      return 0;
    }

    @Override
    public long fileCheckTimeBudgetNs() {
      return 0;
    }
  }

  /** The default policy also copies every file that a write took past the maximum length. */
  private record Dissolving(int fileMaximumSize, BooleanSupplier thorough)
      implements StorageDataFileEvaluator {
    @Override
    public boolean needsDissolving(StorageLiveDataFile file) {
      return file.dataLength() * (thorough.getAsBoolean() ? 1 : 2) < file.totalLength();
    }

    @Override
    public boolean needsRetirement(long fileBytes) {
      return fileBytes >= fileMaximumSize;
    }

    @Override
    public int fileMinimumSize() {
      return 0;
    }

    @Override
    public int transactionFileMaximumSize() {
      return Integer.MAX_VALUE;
    }
  }

  /**
   * Files may change only during a checkpoint. Garbage collection never runs: pages are linked by
   * id from the manifest, so it would take them all for garbage.
   */
  private static final class OnRequestOnly implements StorageHousekeepingBroker {
    @Override
    public boolean performIssuedFileCleanupCheck(StorageHousekeepingExecutor channel, long nanos) {
      return channel.performIssuedFileCleanupCheck(nanos);
    }

    @Override
    public boolean performIssuedEntityCacheCheck(
        StorageHousekeepingExecutor channel, long nanos, StorageEntityCacheEvaluator evaluator) {
      return channel.performIssuedEntityCacheCheck(nanos, evaluator);
    }

    @Override
    public boolean performIssuedGarbageCollection(StorageHousekeepingExecutor channel, long nanos) {
      return true;
    }

    @Override
    public boolean performFileCleanupCheck(StorageHousekeepingExecutor channel, long nanos) {
      return true;
    }

    @Override
    public boolean performGarbageCollection(StorageHousekeepingExecutor channel, long nanos) {
      return true;
    }

    @Override
    public boolean performEntityCacheCheck(StorageHousekeepingExecutor channel, long nanos) {
      return true;
    }

    @Override
    public boolean performTransactionFileCheck(StorageHousekeepingExecutor channel, boolean size) {
      return true;
    }
  }
}
