schema: items
classes:
  Item:
    attributes: {number: int, name: string, price: decimal, quantity: int, since: date}
