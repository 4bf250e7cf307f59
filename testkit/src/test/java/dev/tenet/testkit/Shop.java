package dev.tenet.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes scenario files for one small schema. The first step is always on line 6. */
record Shop(Path folder) {
  static final String SCHEMA =
      """
      schema: shop
      classes:
        Item:
          key: sku
          attributes: {sku: string, qty: {type: int, default: 5}, note: string, tags: set<string>}
          constraints:
            inStock: {check: qty >= 0, message: "{sku} is short"}
          triggers:
            chase: {when: qty > 100, within: 2d, timeout: emit late(sku = sku)}
      """;

  Path file(String steps) {
    write("shop.yaml", SCHEMA);
    return write(
        "shop.scenario.yaml",
        """
        schema: shop.yaml
        setup: let tea = create Item(sku = 'tea')
        scenarios:
          - name: the story
            steps:
        """
            + steps.indent(6));
  }

  Scenario scenario(String steps) {
    return Scenario.load(file(steps)).get(0);
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
