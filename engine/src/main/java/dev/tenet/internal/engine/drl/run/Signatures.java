package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.jspecify.annotations.Nullable;

/** Writes what tells a match from the others of its rule, in any session. */
record Signatures(FactScope scope) {
  /** Values are kept only as a digest, since they may be long, or personal. */
  String of(RuleTerminalNodeLeftTuple tuple) {
    RuleTerminalNode end = (RuleTerminalNode) tuple.getTerminalNode();
    StringBuilder text = new StringBuilder().append(end.getSubruleIndex());
    if (!end.getConsequenceName().equals(RuleImpl.DEFAULT_CONSEQUENCE_NAME)) {
      text.append('[').append(end.getConsequenceName()).append(']');
    }
    List<String> values = new ArrayList<>();
    Match.forEachPart(tuple, part -> add(part, text, values));
    return values.isEmpty() ? text.toString() : text + " " + Digest.of(values).substring(0, 16);
  }

  private void add(@Nullable Object part, StringBuilder text, List<String> values) {
    Instance object = part == null ? null : scope.objectOf(part);
    if (object != null) {
      text.append(' ').append(object.id());
    } else if (part instanceof Object[] arguments) {
      Stream.of(arguments).forEach(each -> add(each, text, values));
    } else if (part instanceof Map.Entry<?, ?> entry) {
      add(entry.getKey(), text, values);
    } else if (part instanceof Date date) {
      values.add(String.valueOf(date.toInstant()));
    } else if (part instanceof Enum<?> constant) {
      values.add(constant.name());
    } else if (part instanceof Record) {
      values.add(Text.literal(Values.mapObjects(scope.plain(part), each -> each.id())));
    } else if (part instanceof Comparable && part.getClass().getName().startsWith("java.")) {
      values.add(part.toString());
    }
  }
}
