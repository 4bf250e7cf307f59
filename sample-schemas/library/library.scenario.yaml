schema: src/main/resources/library.yaml
setup: let ada = create Member(name = 'Ada'); let dune = ada.borrow('Dune', 14d)
scenarios:
  - name: an overdue loan is fined once, also across a restart
    steps:
      - reopen: 15d
      - emitted: [reminder: {name: Ada, title: Dune}]
      - advance: 30d
      - emitted: []
      - expect: ada.owed == 2.50
      - {do: "ada.borrow('Emma', 14d)", rejected: Member.borrow.requires}
  - name: a book has one borrower at a time
    steps:
      - {do: "ada.borrow('Dune', 1d)", rejected: One borrower at a time}
      - do: ada.borrow('Dune', 1d); dune.returned = true
