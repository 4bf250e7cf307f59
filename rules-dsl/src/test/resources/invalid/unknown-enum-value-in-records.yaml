# line 9: Kind has no value 'prats', parts
schema: costs
enums: {Kind: [labour, parts]}
structs: {Cost: {kind: Kind, amount: decimal}}
classes:
  Task:
    attributes: {costs: list<Cost>}
    methods:
      plan: costs = [{kind = 'prats', amount = 1}, {kind = 'labour', amount = 2.5}]
