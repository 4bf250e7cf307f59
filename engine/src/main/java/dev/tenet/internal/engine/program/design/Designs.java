package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The compiled design rules of one program. */
public final class Designs {

  private final Map<ClassDef, List<CompiledEntry>> entries = new HashMap<>();

  public Designs(SchemaModel schema, CodeCompiler compiler) {
    for (ClassDef type : schema.classes()) {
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
      new Solver(machine, new SolvedObjects(machine, entries, object, statement.wishes()))
          .run(name);
    } catch (Refusal refusal) {
      throw refusal.within(name, statement.span(), object);
    }
  }

  /** The same for a search that was stored. The object may have lost its design since. */
  public void resume(Machine machine, Instance object, Map<String, Set<Wish>> wishes) {
    if (object.type().design() != null) {
      solve(machine, object, new Stmt.Solve(Expr.Constant.NULL, wishes, object.type().span()));
    }
  }
}
