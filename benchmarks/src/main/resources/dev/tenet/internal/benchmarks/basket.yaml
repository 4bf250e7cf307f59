schema: basket
classes:
  Order:
    attributes:
      lines: {type: set<Line>, inverse: order}
    derived:
      total: sum(lines.amount)
      large: count(l for l in lines if l.quantity > 50)
      smallest: min(lines.amount)
    constraints:
      worthwhile: smallest > 0
  Line:
    key: number
    attributes:
      number: int
      order: Order
      quantity: int
      price: decimal
    derived:
      amount: price * quantity
