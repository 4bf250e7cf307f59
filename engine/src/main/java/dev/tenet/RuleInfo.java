package dev.tenet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One constraint, trigger, rule or task in a schema's catalog.
 *
 * @param name its full name, such as {@code Customer.withinCredit}
 * @param kind "constraint", "trigger", "rule" or "task"
 * @param owner the class that declares it; null for a schema-level rule
 * @param salience its priority, which is its Drools salience
 * @param agendaGroup the Drools agenda group in which it is checked or evaluated: {@code
 *     immediate}, {@code deferred} or {@code separate}
 * @param run when its action or repair runs, in the same words; null if it has none
 * @param status as the schema sets it: {@code enforced}, {@code suspended} or {@code ignored}
 * @param text its check, or its event and condition, as written
 * @param catchment what concerns it, with derived attributes followed down to their inputs
 * @param effects what its statements can do, also through methods, inverses and {@code onDelete}
 * @param triggers the rules that those effects can set off or have checked
 */
public record RuleInfo(
    String name,
    String kind,
    @Nullable String owner,
    int salience,
    String agendaGroup,
    @Nullable String run,
    String status,
    String text,
    Location location,
    List<Watch> catchment,
    List<Update> effects,
    List<Link> triggers) {
  /**
   * Something that happens to an object.
   *
   * @param verb {@code create}, {@code delete}, {@code update}, {@code call}, {@code read}, {@code
   *     activate}, {@code fire}, {@code start} or {@code cancel}
   * @param target a class, such as {@code Order}, or a member, such as {@code Order.total}
   */
  public record Update(String verb, String target) {
    @Override
    public String toString() {
      return verb + " " + target;
    }
  }

  /**
   * One row of a catchment.
   *
   * @param objects which objects are checked, in words for people; {@code self} is the updated one
   */
  public record Watch(Update update, List<String> objects) {}

  /** Another rule, or the same one, and the effects by which this one can trigger it. */
  public record Link(String rule, List<Update> by) {}
}
