package dev.tenet;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of the type {@code map<K, V>}, which cannot be changed. A struct or record is a {@link
 * Map} too, but not one of these.
 */
public interface MapValue extends Map<Object, @Nullable Object> {}
