# line 8: must be Kind, this is string
schema: costs
enums: {Kind: [labour, parts]}
classes:
  Task:
    attributes: {kind: Kind, note: string}
    methods:
      guess: let text = note ?? 'parts'; kind = text
