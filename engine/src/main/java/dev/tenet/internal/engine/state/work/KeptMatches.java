package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;
import java.util.List;

/** The matches of DRL rules that outlast a transaction: they wait for focus, or support facts. */
public final class KeptMatches extends Table<KeptMatches.Kept> {
  /**
   * One of them. A later schema may lack its rule.
   *
   * @param signature tells it from the other matches of its rule
   * @param supported the ids of the objects that it has inserted logically
   */
  public record Kept(long id, String rule, String signature, boolean waiting, List<Long> supported)
      implements Row {
    public Kept with(boolean waits, List<Long> facts) {
      return new Kept(id, rule, signature, waits, facts);
    }
  }

  private final Buckets<Long, Kept> bySupported = new Buckets<>();

  KeptMatches(Undo undo) {
    super(Space.MATCH, undo);
  }

  public Collection<Kept> supporting(Instance fact) {
    return bySupported.get(fact.id());
  }

  @Override
  void index(Kept row, boolean add) {
    for (Long fact : row.supported()) {
      bySupported.adjust(fact, row, add, undo);
    }
  }

  @Override
  public boolean write(Kept row, Output out) {
    out.text(row.rule()).text(row.signature()).value(row.waiting()).value(row.supported());
    return true;
  }

  @Override
  public Kept read(long id, Input in) {
    String rule = in.text();
    String signature = in.text();
    boolean waiting = in.required(Boolean.class);
    List<?> facts = in.required(List.class);
    return new Kept(id, rule, signature, waiting, facts.stream().map(Long.class::cast).toList());
  }
}
