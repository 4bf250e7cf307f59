package dev.tenet.internal.dsl.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A search turned round: it finds the objects whose search would find a given member.
 *
 * @param seeker the variable that the search's values depend on
 * @param seekers its objects, by those values
 * @param members the index that is searched
 * @param equal how many columns of the two indexes must be equal, the owner's included
 * @param bounds on fields of a seeker, by fields of the member
 * @param inCollection whether the first column stands for a collection, which has no members if it
 *     is null
 * @param nearest whether a seeker takes only the member that is nearest to its one bound
 */
public record Reversal(
    Variable seeker,
    Ordering seekers,
    Ordering members,
    int equal,
    List<Bound<Field>> bounds,
    boolean inCollection,
    boolean nearest) {
  /** The fields of a member that say who finds it. */
  public List<Field> memberFields() {
    return Stream.concat(
            members.columns().stream().limit(equal - members.owners()),
            bounds.stream().map(Bound::value))
        .distinct()
        .toList();
  }
}
