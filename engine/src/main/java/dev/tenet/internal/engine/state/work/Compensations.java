package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import java.util.List;

/** The calls that {@code undo} has recorded. Like a job, one outlives its objects. */
public final class Compensations extends LongParts<Compensations.Call> {
  /** The arguments are by the names of the method's parameters. */
  public record Call(long id, long owner, Instance object, String method, Struct arguments)
      implements Part {}

  private final Mentions mentions;

  Compensations(Mentions mentions, Undo undo) {
    super(Space.COMPENSATION, undo);
    this.mentions = mentions;
  }

  @Override
  void index(Call row, boolean add) {
    super.index(row, add);
    mentions.adjust(mentions(row), add, undo);
  }

  @Override
  public Object mentions(Call row) {
    return List.of(row.object(), row.arguments());
  }

  @Override
  public boolean write(Call row, Output out) {
    out.text(row.method()).number(row.owner()).value(row.object()).value(row.arguments());
    return true;
  }

  @Override
  public Call read(long id, Input in) {
    String method = in.text();
    return new Call(
        id, in.number(), in.required(Instance.class), method, in.required(Struct.class));
  }

  @Override
  public String describe(Input record) {
    return "a compensating call of " + record.text();
  }
}
