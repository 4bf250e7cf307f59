schema: stock
drl: [stock.drl]
classes:
  Item: {key: id}
  Box:
    constraints: {light: weight < 12}
