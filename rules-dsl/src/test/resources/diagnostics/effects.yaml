schema: effects
views:
  Late: {of: Invoice, where: due < today()}
classes:
  Invoice:
    attributes: {due: date, paid: decimal, owner: string}
    derived:
      age: today() - due
      change: paid - old(paid)
      late: isLate()
    methods:
      isLate: {returns: bool, do: return due < today()}
      pay: {returns: bool, do: paid += 1; return true}
    constraints:
      mine: owner == user()
      writes: pay()
    rules:
      chase: {when: self in Late, do: emit chase}
