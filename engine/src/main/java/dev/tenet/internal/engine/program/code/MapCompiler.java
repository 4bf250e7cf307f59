package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the operators on maps. */
record MapCompiler(ExpressionCompiler compiler, Expr.Apply apply) {
  Eval compile() {
    if (apply.op() == Op.ENTRY || apply.op() == Op.HAS_KEY) {
      Eval entry = find(apply.argument(0), compiler.compile(apply.argument(1)));
      Object absent = Values.absent(apply.type());
      return apply.op() == Op.HAS_KEY
          ? frame -> entry.eval(frame) != null
          : frame -> entry.eval(frame) instanceof Struct found ? ValueMap.valueOf(found) : absent;
    }
    List<Eval> parts = compiler.compile(apply.arguments());
    return switch (apply.op()) {
      case KEYS -> frame -> map(parts.get(0), frame).keys();
      case VALUES -> frame -> map(parts.get(0), frame).values();
      case MAP_OF ->
          frame -> {
            @Nullable Object[] values = Eval.all(parts, frame);
            return ValueMap.of(
                IntStream.range(0, values.length / 2)
                    .mapToObj(i -> ValueMap.entry(values[2 * i], values[2 * i + 1])));
          };
      case MERGE ->
          frame ->
              frame
                  .machine
                  .steps()
                  .handle(
                      ValueMap.of(
                          Stream.concat(
                              map(parts.get(0), frame).stream(),
                              map(parts.get(1), frame).stream())));
      default ->
          frame -> {
            ValueMap map = map(parts.get(0), frame);
            Set<Object> gone =
                parts.get(1).items(frame).stream().map(Values::key).collect(Collectors.toSet());
            frame.machine.steps().take((long) map.size() + gone.size());
            return ValueMap.of(
                map.stream().filter(entry -> !gone.contains(Values.key(ValueMap.keyOf(entry)))));
          };
    };
  }

  private static ValueMap map(Eval map, Frame frame) {
    return map.eval(frame) instanceof ValueMap value ? value : ValueMap.EMPTY;
  }

  /** An attribute is asked through its own index, since a copy of it would have to build one. */
  private Eval find(Expr source, Eval key) {
    if (!(source instanceof Expr.Read read) || read.field().isDerived()) {
      Eval map = compiler.compile(source);
      return frame -> search(map(map, frame), key.eval(frame), frame);
    }
    Eval target = compiler.compile(read.target());
    Field field = read.field();
    return frame -> {
      Object owner = target.eval(frame);
      Object wanted = key.eval(frame);
      if (!(owner instanceof Instance object)) {
        return null;
      }
      if (read.byApplication() || !object.exists()) {
        Object own = object.get(field);
        Object shown = read.byApplication() ? compiler.shown(frame, object, field, own) : own;
        if (shown != own || !object.exists()) {
          return shown instanceof ValueMap map ? search(map, wanted, frame) : null;
        }
      }
      Element row = object.elements(field).find(wanted);
      return row == null ? null : row.value();
    };
  }

  private static @Nullable Struct search(ValueMap map, @Nullable Object key, Frame frame) {
    frame.machine.steps().take(map.costOfFinding());
    return map.find(key);
  }
}
