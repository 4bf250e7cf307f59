package dev.tenet.internal.dsl.plan;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaLoader;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.dsl.source.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A small schema to which a test adds what it is about. */
public final class Shop {
  private Shop() {}

  /** Each argument is a line of the class Customer. */
  public static SchemaModel with(String... members) {
    String yaml =
        """
        views: {Big: {of: Order, where: total > 100}}
        classes:
          Order:
            key: code
            attributes: {code: string, total: int, weight: double, customer: Customer, payer: Customer, tags: set<string>}
            derived: {shout: upper(code), share: 100 / total}
          Customer:
            attributes:
              name: string
              limit: int
              boss: Customer
              liked: list<Order>
              orders: {type: set<Order>, inverse: customer}
        """
            + Stream.of(members).map(line -> "    " + line + "\n").collect(joining());
    return new SchemaLoader(cron -> null)
        .load(
            new SchemaSources(Map.of("shop.yaml", new SourceFile("shop.yaml", yaml)), ""),
            List.of())
        .model();
  }
}
