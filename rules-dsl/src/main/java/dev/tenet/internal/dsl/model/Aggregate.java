package dev.tenet.internal.dsl.model;

import org.jspecify.annotations.Nullable;

/**
 * A fold that is adjusted by the difference.
 *
 * @param index its number within the plan
 * @param op {@code SUM}, {@code MIN}, {@code MAX}, {@code ALL}, {@code ANY}, or {@code DISTINCT} to
 *     count the different values in terms that are lists
 * @param holder the class whose objects each have a result
 * @param link the field that connects holders and members; null for an extent
 * @param member the class of the members; null for a collection of plain values
 * @param term what each member contributes; null for a collection of plain values
 * @param key for a group, the field of the holder that says which one; otherwise null
 */
public record Aggregate(
    int index,
    Op op,
    Type type,
    Source source,
    ClassDef holder,
    @Nullable Field link,
    @Nullable ClassDef member,
    @Nullable Field term,
    @Nullable Field key) {
  /** Who the members are. */
  public enum Source {
    /** The objects whose single reference {@code link} points to the holder. */
    REFERRERS,
    /** The objects whose {@code link} equals the holder's {@code key}. */
    GROUP,
    /** The elements of the holder's collection {@code link}. */
    ELEMENTS,
    /** All objects of the class; the holder is the root object. */
    EXTENT
  }
}
