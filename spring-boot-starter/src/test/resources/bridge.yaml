schema: bridge
classes:
  Payment:
    attributes: {amount: decimal}
    constraints: {positive: amount > 0}
    tasks:
      post: {params: {amount: decimal}, retry: {times: 20, after: 1s, max: 1m}}
    rules:
      book: {on: created, do: start post(amount = amount)}
