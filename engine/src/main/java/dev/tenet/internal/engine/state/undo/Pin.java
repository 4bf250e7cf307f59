package dev.tenet.internal.engine.state.undo;

import java.util.IdentityHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one commit in sight for a read that writers have overtaken. Before a structure first
 * changes, it leaves an image of itself here. The read's thread then sees the image in its place.
 *
 * <p>The pin is found through the thread, so that nothing can read around it, not even {@code
 * toString}. The session never lets a writer and a reader at it together.
 */
public final class Pin {
  /** About what a small image takes, with its place in the table. */
  private static final int IMAGE_BYTES = 160;

  private static final ThreadLocal<@Nullable Pin> IN_SIGHT = new ThreadLocal<>();

  /** While this is zero, which is nearly always, reading costs one test of it. */
  private static final AtomicInteger OPEN = new AtomicInteger();

  private volatile @Nullable IdentityHashMap<Object, Object> images = new IdentityHashMap<>();
  private volatile long bytes;

  Pin() {
    OPEN.incrementAndGet();
  }

  /** The structure as this thread is to see it. */
  @SuppressWarnings("unchecked") // An image is of its structure's class.
  public static <T> T seen(T live) {
    Object image = OPEN.getPlain() == 0 ? null : imageOf(live);
    return image == null ? live : (T) image;
  }

  /** Whether this thread reads an earlier commit. */
  public static boolean isInSight() {
    return OPEN.getPlain() != 0 && IN_SIGHT.get() != null;
  }

  static @Nullable Object imageOf(Object live) {
    Pin pin = IN_SIGHT.get();
    IdentityHashMap<Object, Object> kept = pin == null ? null : pin.images;
    return kept == null ? null : kept.get(live);
  }

  /** Makes this thread see the pin, and gives the one that it saw before. */
  public static @Nullable Pin show(@Nullable Pin pin) {
    Pin before = IN_SIGHT.get();
    IN_SIGHT.set(pin);
    return before;
  }

  /** The image of a structure, which is made if there is none. Null once the pin is closed. */
  <T> @Nullable Object keep(T live, Function<T, Object> image, int references) {
    IdentityHashMap<Object, Object> kept = images;
    Object known = kept == null ? null : kept.get(live);
    if (kept != null && known == null) {
      known = image.apply(live);
      kept.put(live, known);
      grow(references);
    }
    return known;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the writer adds to it.
  void grow(int references) {
    bytes += IMAGE_BYTES + (long) Integer.BYTES * references;
  }

  /** About how much memory it holds. */
  public long bytes() {
    return bytes;
  }

  boolean isOpen() {
    return images != null;
  }

  public void close() {
    images = null;
    OPEN.decrementAndGet();
  }
}
