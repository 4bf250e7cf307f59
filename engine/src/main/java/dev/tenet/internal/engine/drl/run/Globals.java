package dev.tenet.internal.engine.drl.run;

import dev.tenet.DrlActions;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import java.lang.reflect.ParameterizedType;
import java.util.Map;
import java.util.TreeMap;
import org.drools.core.impl.InternalRuleBase;
import org.kie.api.KieBase;

/** Checks the application's globals against those that the DRL declares. */
final class Globals {
  private Globals() {}

  static Map<String, Class<?>> declared(KieBase base) {
    Map<String, Class<?>> types = new TreeMap<>();
    ((InternalRuleBase) base)
        .getGlobals()
        .forEach(
            (name, type) ->
                types.put(
                    name,
                    (Class<?>)
                        (type instanceof ParameterizedType generic ? generic.getRawType() : type)));
    return types;
  }

  static void check(SchemaModel schema, KieBase base, KieSetup setup, Problems problems) {
    Map<String, Class<?>> declared = declared(base);
    declared.computeIfPresent(
        DrlActions.GLOBAL, (name, type) -> type.isAssignableFrom(TenetGlobal.class) ? null : type);
    setup
        .globals()
        .forEach(
            (name, value) -> {
              Class<?> type = declared.get(name);
              if (type == null && !setup.offered().contains(name)) {
                problems.add(
                    schema.root().span(),
                    "no DRL declares the global '" + name + "'",
                    Suggestions.hint(name, declared.keySet()));
              } else if (type != null && !type.isInstance(value)) {
                problems.add(
                    schema.root().span(),
                    "the global '"
                        + name
                        + "' must be a "
                        + type.getName()
                        + ", but is a "
                        + value.getClass().getName());
              }
            });
    for (String name : declared.keySet()) {
      Span use = setup.globals().containsKey(name) ? null : DrlOutline.useOfGlobal(schema, name);
      if (use != null) {
        problems.add(
            use,
            "the application has not set the global '" + name + "'",
            "call kie(Kie.settings().global(\""
                + name
                + "\", ...)) on the builder, or in a Setup on --classpath");
      }
    }
  }
}
