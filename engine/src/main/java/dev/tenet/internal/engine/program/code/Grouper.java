package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles {@code group by}. */
final class Grouper {
  private Grouper() {}

  static Eval compile(Expr.Apply group, ExpressionCompiler compiler) {
    Expr.Comprehension rows = (Expr.Comprehension) group.argument(0);
    int count = Math.toIntExact((Long) requireNonNull(((Expr.Constant) group.argument(1)).value()));
    List<Eval> parts = compiler.compile(((Expr.Apply) rows.element()).arguments());
    List<Eval> keys = parts.subList(0, count);
    List<String> names = ((StructType) group.type().elementOrSelf()).names();
    Clauses clauses = new Clauses(rows, compiler);
    return frame -> {
      Map<Object, Members> groups = new LinkedHashMap<>();
      Steps steps = frame.machine.steps();
      clauses.walk(
          frame,
          () -> {
            Object key =
                steps.handle(
                    count == 1 ? keys.get(0).eval(frame) : Arrays.asList(Eval.all(keys, frame)));
            Object shared = Values.key(key);
            Members members = groups.get(shared);
            if (members == null) {
              steps.take(Steps.ACTION);
              members = new Members(key, parts.size() - count);
              groups.put(shared, members);
            }
            for (int i = count; i < parts.size(); i++) {
              members.lists.get(i - count).add(parts.get(i).eval(frame));
            }
            return true;
          });
      steps.note("group by " + String.join(", ", names.subList(0, count)));
      return steps.aside(
          () -> groups.values().stream().map(members -> members.toStruct(names, count)).toList());
    };
  }

  /** One group: the key of its first element, and the values of each loop variable. */
  private static final class Members {
    final @Nullable Object key;
    final List<List<@Nullable Object>> lists = new ArrayList<>(1);

    Members(@Nullable Object key, int variables) {
      this.key = key;
      for (int i = 0; i < variables; i++) {
        lists.add(new ArrayList<>());
      }
    }

    Struct toStruct(List<String> names, int keys) {
      List<@Nullable Object> values =
          new ArrayList<>(
              keys == 1 ? Collections.singletonList(key) : (List<?>) requireNonNull(key));
      lists.forEach(list -> values.add(Collections.unmodifiableList(list)));
      return new Struct(names, values.toArray());
    }
  }
}
