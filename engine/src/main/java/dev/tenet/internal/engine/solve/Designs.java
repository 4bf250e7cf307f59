package dev.tenet.internal.engine.solve;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.eval.Machine;
import dev.tenet.internal.engine.eval.ProgramCompiler;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The compiled designs of one database. */
public final class Designs {
  private final ObjectStore store;
  private final Map<ClassDef, List<CompiledEntry>> entries = new HashMap<>();

  public Designs(ObjectStore store, ProgramCompiler compiler) {
    this.store = store;
    for (ClassDef type : store.plan().schema().classes()) {
      Design design = type.design();
      if (design != null) {
        entries.put(type, CompiledEntry.of(design, compiler));
      }
    }
  }

  public void solve(Machine machine, Instance object, Stmt.Solve statement) {
    if (!object.exists()) {
      throw Refusal.error("cannot solve " + object + ", which has been deleted");
    }
    String name = requireNonNull(object.type().design()).name();
    try {
      new Solver(
              machine,
              store,
              object,
              requireNonNull(entries.get(object.type())),
              statement.wishes())
          .run(name);
    } catch (Refusal refusal) {
      throw refusal.within(name, statement.span(), object);
    }
  }
}
