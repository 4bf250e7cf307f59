package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Text;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.drools.base.definitions.rule.impl.QueryImpl;
import org.drools.base.rule.Declaration;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.rule.QueryResults;
import org.kie.api.runtime.rule.QueryResultsRow;

/** Runs DRL queries for the application. Values go in and come out in the engine's form. */
record Queries(KieBase base, FactScope scope, StoredMatches values) {
  List<Map<String, @Nullable Object>> run(
      WorkingMemory memory, Machine machine, String name, List<@Nullable Object> arguments) {
    Declaration[] parameters = query(name).getParameters();
    if (parameters.length != arguments.size()) {
      throw new IllegalArgumentException(
          "the query '"
              + name
              + "' takes "
              + Text.count(parameters.length, "argument")
              + ", but is given "
              + arguments.size());
    }
    Object[] given =
        scope.lend(
            machine,
            false,
            () ->
                IntStream.range(0, parameters.length)
                    .mapToObj(i -> fit(arguments.get(i), parameters[i]))
                    .toArray());
    return memory.evaluating(
        machine,
        () -> {
          QueryResults results = memory.session().getQueryResults(name, given);
          List<String> names =
              Stream.of(results.getIdentifiers())
                  .filter(each -> !each.startsWith("GENERATED_") && !each.endsWith("_sCoPe"))
                  .sorted()
                  .toList();
          List<Map<String, @Nullable Object>> rows = new ArrayList<>();
          for (QueryResultsRow result : results) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            names.forEach(each -> row.put(each, scope.plain(result.get(each))));
            rows.add(row);
          }
          rows.sort((a, b) -> Arrays.compare(ids(a), ids(b)));
          return rows;
        });
  }

  private static long[] ids(Map<String, @Nullable Object> row) {
    return row.values().stream()
        .mapToLong(value -> value instanceof Instance object ? object.id() : 0)
        .toArray();
  }

  private @Nullable Object fit(@Nullable Object argument, Declaration parameter) {
    Class<?> type = MethodType.methodType(parameter.getDeclarationClass()).wrap().returnType();
    Object value = values.java(argument, type);
    if (value != null && !type.isInstance(value)) {
      throw new IllegalArgumentException(
          parameter.getIdentifier()
              + " must be a "
              + type.getSimpleName()
              + ", but is "
              + Text.brief(argument));
    }
    return value;
  }

  private QueryImpl query(String name) {
    List<QueryImpl> all =
        base.getKiePackages().stream()
            .flatMap(each -> each.getQueries().stream())
            .map(QueryImpl.class::cast)
            .toList();
    return all.stream()
        .filter(query -> query.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no query '"
                        + name
                        + "'"
                        + Suggestions.tail(name, all.stream().map(QueryImpl::getName).toList())));
  }
}
