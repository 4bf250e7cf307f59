package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HooksTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: hooks
      enums: {Size: [small, extraLarge]}
      structs: {Box: {size: Size, tags: set<string>}}
      functions:
        rate: {params: {currency: string, boxes: "map<string, Box>"}, returns: decimal}
        twice: {params: {n: int}, returns: int, value: n * 2}
      classes:
        Item:
          attributes: {qty: int}
          methods:
            touch: {do: "if qty > 0 { emit touched(item = self, note = null, mixed = 1) }"}
          constraints:
            positive: {check: qty > 0, repair: "qty = 1; emit repaired()"}
          triggers:
            late: {when: qty > 5, within: 1h, do: "emit touched(note = 'x', mixed = 'y')", timeout: emit gaveUp()}
          tasks:
            ship: {params: {box: Box}, done: emit shipped(), failed: emit lost()}
      """);

  @Test
  void everyTaskMessageAndHostFunctionIsListed() {
    assertThat(SCHEMA.hooks())
        .extracting(hook -> hook.kind() + " " + hook.name())
        .containsExactlyInAnyOrder(
            "TASK Item.ship",
            "MESSAGE touched",
            "MESSAGE repaired",
            "MESSAGE gaveUp",
            "MESSAGE shipped",
            "MESSAGE lost",
            "FUNCTION rate");
  }

  @Test
  void aMessageHasTheFieldsOfAllItsStatements() {
    Map<String, Hook.Type> fields = hook("touched").parameters();

    assertThat(fields).containsOnlyKeys("item", "note", "mixed");
    assertThat(fields.get("item").javaClass()).isEqualTo(ObjectRef.class);
    assertThat(fields.get("note").javaClass()).isEqualTo(String.class);
    assertThat(fields.get("mixed").javaClass()).isEqualTo(Object.class);
  }

  @Test
  void typesAreDescribedToAnyDepth() {
    Hook.Type boxes = hook("rate").parameters().get("boxes");
    Hook.Type box = boxes.parts().get("value");

    assertThat(boxes.name()).isEqualTo("map<string, Box>");
    assertThat(List.of(boxes.isStruct(), box.isStruct())).containsExactly(false, true);
    assertThat(box.parts().get("size").choices()).containsExactly("small", "extraLarge");
    assertThat(box.parts().get("tags").javaClass()).isEqualTo(Set.class);
    assertThat(box.parts().get("tags").parts().get("element").javaClass()).isEqualTo(String.class);
    assertThat(hook("rate").returns().javaClass()).isEqualTo(BigDecimal.class);
    assertThat(hook("Item.ship").returns()).isNull();
  }

  private static Hook hook(String name) {
    return SCHEMA.hooks().stream().filter(hook -> hook.name().equals(name)).findAny().orElseThrow();
  }
}
