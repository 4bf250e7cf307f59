package dev.tenet.testkit.rules;

/** The schema that the tests of explanations share. */
final class Orders {
  static final String SCHEMA =
      """
      schema: orders
      functions: {taxed: {params: {l: Line}, returns: int, value: l.amount * 2}}
      classes:
        Customer:
          key: name
          attributes: {name: string, limit: {type: int, default: 100}, orders: {type: set<Order>, inverse: customer}}
          derived:
            balance: sum(o.total for o in orders if not o.paid)
            average: balance / count(orders)
          constraints:
            withinCredit: {check: balance <= limit, mode: deferred}
          triggers:
            chase: {params: {over: int}, when: balance > over, within: 2d, do: limit += 1; emit chased(name = name)}
            idle: {on: changed(limit) then changed(name), window: 1h}
          rules:
            mask: {on: read(limit), do: value = null}
        Order:
          key: number
          attributes: {number: int, customer: Customer, paid: {type: bool, default: false}, lines: {type: set<Line>, inverse: order}, sendAt: instant}
          derived: {total: sum(lines.amount), gross: sum(l.weighed() for l in lines)}
          constraints:
            sane: number > 0 and (not paid implies all(l.quantity < 50 for l in lines)) and not any(l.price == 13 for l in lines)
          rules:
            send: {on: at(sendAt)}
        Line:
          attributes: {order: {type: Order, onDelete: cascade}, quantity: int, price: {type: int, default: 10}}
          derived: {amount: price * quantity}
          methods:
            weighed: {returns: int, do: "if quantity == 0 { return 0 }; return taxed(self)"}
          constraints:
            inPairs: {check: quantity % 2 == 0, repair: quantity += 1}
        Gift:
          extends: Line
          methods: {weighed: {returns: int, do: return price}}
      """;

  /** Makes Customer['Ada'], Order[1] and Line#3, which have the ids 1 to 3. */
  static final String FIRST_ORDER =
      "create Line(order = create Order(number = 1, customer = create Customer(name = 'Ada')), quantity = 4)";

  private Orders() {}
}
