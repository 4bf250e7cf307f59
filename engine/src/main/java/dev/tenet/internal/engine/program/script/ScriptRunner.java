package dev.tenet.internal.engine.program.script;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Scripts;
import dev.tenet.internal.engine.program.code.Block;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.CompiledCheck;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.code.Pages;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles and runs the application's text for one program. It is thread-safe. Errors throw {@link
 * ProblemException}.
 */
public final class ScriptRunner {
  private static final int MOST_CACHED = 1_000;
  private static final int LONGEST_CACHED = 10_000;

  private record Selection(
      String text, ClassDef type, @Nullable Field sortedBy, boolean descending) {}

  private record Source(boolean statements, String text, List<String> names, List<Type> types) {
    List<Variable> inputs() {
      return IntStream.range(0, names.size())
          .mapToObj(i -> new Variable(names.get(i), types.get(i)))
          .toList();
    }
  }

  private record Script(Block block, List<Variable> variables) {}

  private final CodeCompiler compiler;

  private final SchemaModel schema;
  private final Map<Record, Object> cache = new ConcurrentHashMap<>();

  public ScriptRunner(CodeCompiler compiler, SchemaModel schema) {
    this.compiler = compiler;
    this.schema = schema;
  }

  public @Nullable Object query(Machine machine, String text, ScriptVariables variables) {
    Map<String, ScriptVariables.Binding> bindings = variables.in(machine.objects());
    Expression query =
        cached(
            source(false, text, bindings),
            Expression.class,
            inputs -> compiler.query(new Scripts(schema, inputs).query(text), inputs));
    return withinMemory(() -> query.evaluate(machine, values(bindings)));
  }

  public ScriptVariables execute(Machine machine, String text, ScriptVariables variables) {
    Map<String, ScriptVariables.Binding> bindings = variables.in(machine.objects());
    Script script =
        cached(
            source(true, text, bindings),
            Script.class,
            inputs -> {
              Scripts.Script checked = new Scripts(schema, inputs).statements(text);
              return new Script(compiler.script(checked.statements(), inputs), checked.variables());
            });
    Function<Variable, @Nullable Object> last =
        withinMemory(() -> script.block().run(machine, values(bindings)));
    Map<String, ScriptVariables.Binding> result = new LinkedHashMap<>();
    script
        .variables()
        .forEach(
            variable ->
                result.put(
                    variable.name(),
                    new ScriptVariables.Binding(variable.type(), last.apply(variable))));
    return new ScriptVariables(result, machine.objects());
  }

  /**
   * Takes a page of the objects of a class that meet a condition, sorted by a member unless that is
   * null.
   */
  public List<?> page(
      String text,
      ClassDef type,
      @Nullable Field sortedBy,
      boolean descending,
      Function<Pages, List<?>> take) {
    Pages pages =
        cached(
            new Selection(text, type, sortedBy, descending),
            text,
            Pages.class,
            () ->
                compiler.pages(
                    new Scripts(schema, List.of()).selection(text, type, sortedBy, descending)));
    return withinMemory(() -> take.apply(pages));
  }

  /** What a condition reads. */
  public Map<String, @Nullable Object> readings(
      Machine machine, String text, ScriptVariables variables) {
    Map<String, ScriptVariables.Binding> bindings = variables.in(machine.objects());
    return check(text, bindings).readings(machine, values(bindings));
  }

  /** Compiles a constraint now, and gives what tests it. */
  public Supplier<@Nullable Violation> constraint(
      Machine machine, String name, String text, ScriptVariables variables) {
    Map<String, ScriptVariables.Binding> bindings = variables.in(machine.objects());
    CompiledCheck check = check(text, bindings);
    @Nullable Object[] values = values(bindings);
    return () -> {
      try {
        return check.fails(machine, values)
            ? check.violation(name, machine.objects().root(), machine, values)
            : null;
      } catch (Refusal error) {
        return new Violation(
            name, error.violation().message(), null, null, text, Map.of(), null, List.of());
      }
    };
  }

  private CompiledCheck check(String text, Map<String, ScriptVariables.Binding> bindings) {
    List<Variable> inputs = source(false, text, bindings).inputs();
    return compiler.scriptCheck(new Scripts(schema, inputs).condition(text), inputs);
  }

  private static Source source(
      boolean statements, String text, Map<String, ScriptVariables.Binding> bindings) {
    List<String> names = new ArrayList<>(bindings.size());
    List<Type> types = new ArrayList<>(bindings.size());
    bindings.forEach(
        (name, binding) -> {
          names.add(name);
          types.add(binding.type());
        });
    return new Source(statements, text, names, types);
  }

  private static @Nullable Object[] values(Map<String, ScriptVariables.Binding> bindings) {
    @Nullable Object[] values = new Object[bindings.size()];
    int next = 0;
    for (ScriptVariables.Binding binding : bindings.values()) {
      values[next++] = binding.value();
    }
    return values;
  }

  /** One large allocation can fail before the count of steps notices that memory is short. */
  private static <T extends @Nullable Object> T withinMemory(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw Steps.outOfMemory(e);
    } catch (StackOverflowError e) {
      throw Steps.outOfStack(e);
    }
  }

  private <T> T cached(Source source, Class<T> kind, Function<List<Variable>, T> compile) {
    return cached(source, source.text(), kind, () -> compile.apply(source.inputs()));
  }

  private <T> T cached(Record source, String text, Class<T> kind, Supplier<T> compile) {
    T compiled = kind.cast(cache.get(source));
    if (compiled == null) {
      compiled = withinMemory(compile);
      if (cache.size() >= MOST_CACHED) {
        cache.clear();
      }
      if (text.length() <= LONGEST_CACHED) {
        cache.put(source, compiled);
      }
    }
    return compiled;
  }
}
