package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.Field;
import org.jspecify.annotations.Nullable;

/**
 * One element of an attribute's collection. It is a row of its own, so that adding one costs the
 * same at any size.
 */
public record Element(long id, Instance owner, Field field, @Nullable Object value)
    implements Row {}
