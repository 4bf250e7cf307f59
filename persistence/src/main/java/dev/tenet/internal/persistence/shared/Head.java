package dev.tenet.internal.persistence.shared;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the server holds at one moment.
 *
 * @param holder the instance that has the turn, or 0
 * @param loggedBytes the length of all frames that there have ever been
 * @param erasureAge how long erased bytes have waited for a compaction, or null if none do
 * @param members those that ask for the turn come first, in the order of asking
 * @param frames some of the first that follow the commit which was named
 */
public record Head(
    Position position,
    long epoch,
    long holder,
    long loggedBytes,
    Snapshot snapshot,
    @Nullable Duration erasureAge,
    List<Member> members,
    List<byte[]> frames) {

  /**
   * The live records at one position.
   *
   * @param number 0 if there is none
   * @param loggedBytes those of the head at that position
   */
  public record Snapshot(long number, Position position, long bytes, long loggedBytes) {}

  /** An instance that can write, with the commits that it last said it had. */
  public record Member(long id, String name, boolean alive, boolean asking, long commits) {}

  @Nullable Member member(long id) {
    return members.stream().filter(member -> member.id() == id).findFirst().orElse(null);
  }

  /** The one that has waited longest for the turn, or 0. */
  long firstAskerBut(long self) {
    return members.stream()
        .filter(member -> member.asking() && member.alive() && member.id() != self)
        .mapToLong(Member::id)
        .findFirst()
        .orElse(0);
  }

  public Head with(List<byte[]> others) {
    return new Head(position, epoch, holder, loggedBytes, snapshot, erasureAge, members, others);
  }
}
