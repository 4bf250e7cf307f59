schema:
  schema: parts
  classes:
    Part:
      key: partNo
      attributes: {partNo: string, unitCost: {type: decimal, default: 1}, uses: {type: set<Use>, inverse: parent}}
      derived: {cost: unitCost + sum(u.qty * u.child.cost for u in uses)}
    Use:
      key: [parent, child]
      attributes: {parent: Part, child: Part, qty: int}
scenarios:
  - name: a second import is refused for its keys, whatever its derived columns come to
    steps:
      - import: {Use: uses.csv, Part: parts.csv}
      - expect: Part['007'].cost == 8.5
      - {import: {Part: parts.csv}, rejected: Part.key}
  - name: bad rows are an error, and import nothing
    steps:
      - {import: {Use: uses.csv}, rejected: error}
      - expect: count(Use) == 0
