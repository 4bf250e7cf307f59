package dev.tenet.internal.dsl.catchment;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import org.jspecify.annotations.Nullable;

/**
 * One change that affects an expression.
 *
 * @param field the field that changes, or null for the creation and deletion of objects
 * @param searched whether objects are found by this field, so that its earlier value leads back too
 */
public record Watch(ClassDef type, @Nullable Field field, Reach reach, boolean searched) {}
