package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.Searches;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Gives a stored search the new names of its entries. One that is gone is no longer asked for. */
record SearchCopier(Renames renames, ObjectTable objects) {
  Searches.Waiting renamed(Searches.Waiting old) {
    Map<String, Set<Wish>> wishes = new HashMap<>();
    old.wishes().forEach((entry, words) -> wishes.put(entry(old.object(), entry), words));
    return new Searches.Waiting(
        old.id(),
        old.owner(),
        old.object(),
        wishes,
        old.answers().stream()
            .map(each -> new Searches.Answered(renamed(each.question()), each.answer()))
            .toList(),
        renamed(old.question()),
        old.prompt());
  }

  private Searches.Asked renamed(Searches.Asked old) {
    return new Searches.Asked(
        old.object(), entry(old.object(), old.entry()), old.direction(), old.previous());
  }

  private String entry(long id, String name) {
    Instance object = objects.byId(id);
    Member old = object == null ? null : object.type().member(name);
    Member successor = object == null || old == null ? null : renames.successor(old, object.type());
    return successor == null ? name : successor.name();
  }
}
