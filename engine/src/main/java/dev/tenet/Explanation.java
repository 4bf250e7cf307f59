package dev.tenet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value with the tree of its inputs. It is immutable, names objects by {@link ObjectRef}, and
 * shows true values whatever masks them.
 *
 * @param name the expression that was asked about, or an input such as {@code Order[1].total}
 * @param object with {@code attribute}, whose value it is; null for any other expression
 * @param value for a long collection, its first elements
 * @param omittedElements how many more that collection has
 * @param error why there is no value, if evaluating it fails
 * @param definition for a derived attribute, as written at {@code location}
 * @param inputs the attributes that it read, in that order, but for those of elements that a filter
 *     left out
 * @param complete false if inputs are left out to keep the tree small, or because they are shown
 *     elsewhere in it
 */
public record Explanation(
    String name,
    @Nullable ObjectRef object,
    @Nullable String attribute,
    @Nullable Object value,
    long omittedElements,
    @Nullable String error,
    @Nullable String definition,
    @Nullable Location location,
    List<Explanation> inputs,
    boolean complete) {}
