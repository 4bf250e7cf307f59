schema: desks
drl: [desks.drl]
classes:
  Desk:
    key: n
    attributes: {n: int, calls: {type: int, default: 0}, tickets: {type: set<Ticket>, inverse: desk}}
  Ticket:
    attributes: {desk: Desk}
