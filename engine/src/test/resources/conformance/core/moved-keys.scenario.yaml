# A look-up whose key is computed, when that key and the object it finds change in one transaction.
schema:
  schema: tariffs
  classes:
    Tariff:
      key: code
      attributes: {code: int, rate: int}
    Call:
      attributes: {code: int, fallback: int}
      derived:
        rate: {type: int, value: "Tariff[code ?? fallback].rate"}
      constraints:
        affordable: (rate ?? 0) < 100
    Text:
      attributes: {code: int, fallback: int}
      constraints:
        affordable: (Tariff[code ?? fallback].rate ?? 0) < 100
    Quote:
      attributes: {code: int, fallback: int}
      derived:
        rate: {type: int, stored: true, value: "Tariff[code ?? fallback].rate"}
    Plan:
      attributes: {code: int, fallback: int}
      constraints:
        affordable: {mode: deferred, check: "(Tariff[code ?? fallback].rate ?? 0) < 100"}
    Order:
      attributes: {code: int}
      rules:
        supply: {when: code != null, evaluate: deferred, run: deferred, do: "create Tariff(code = code, rate = 100)"}
    Route:
      attributes: {code: int, fallback: int}
      constraints:
        affordable: "all(t.rate < 100 for t in Tariff if t.code == (code ?? fallback))"
setup: >
  let call = create Call(code = 1, fallback = 2);
  let text = create Text(code = 1, fallback = 5);
  let quote = create Quote(code = 1, fallback = 6);
  let plan = create Plan(code = 1, fallback = 3);
  let route = create Route(code = 1, fallback = 4)
scenarios:
  - name: a derived value finds an object that is created after its key has moved
    steps:
      - do: call.code = null; create Tariff(code = 2, rate = 7)
      - expect: call.rate == 7
  - name: a constraint on that value sees the object
    steps:
      - {do: "call.code = null; create Tariff(code = 2, rate = 100)", rejected: Call.affordable}
  - name: a search by value sees the object
    steps:
      - {do: "route.code = null; create Tariff(code = 4, rate = 100)", rejected: Route.affordable}
  - name: a deferred constraint sees an object that a deferred action creates
    steps:
      - {do: "plan.code = null; create Order(code = 3)", rejected: Plan.affordable}
  - name: a constraint that looks the object up itself sees it
    steps:
      - {do: "text.code = null; create Tariff(code = 5, rate = 100)", rejected: Text.affordable}
  - name: a constraint sees an object that takes the key
    steps:
      - do: let dear = create Tariff(code = 9, rate = 100)
      - {do: "text.code = null; dear.code = 5", rejected: Text.affordable}
  - name: a value that no rule reads follows a key that moves away and back
    steps:
      - do: quote.code = null; create Tariff(code = 1, rate = 7); quote.code = 1
      - expect: quote.rate == 7
