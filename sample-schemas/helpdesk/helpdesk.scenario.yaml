schema: helpdesk.yaml
clock: 2026-04-01T20:00:00Z
setup: |
  let oslo = create Customer(name = 'Fjord', zone = 'Europe/Oslo', holidays = [date(2026, 4, 2), date(2026, 4, 3), date(2026, 4, 6)])
  let delhi = create Customer(name = 'Lotus', zone = 'Asia/Kolkata')
scenarios:
  - name: two tickets from one moment fall due on different days
    steps:
      - description: It is Wednesday evening in Oslo, before Easter, and already Thursday in Delhi.
        do: let a = create Ticket(customer = oslo); let b = create Ticket(customer = delhi)
      - expect:
          - a.number == 'T-0001' and b.number == 'T-0002'
          - a.dueAt == instant('2026-04-08T15:00Z')
          - b.dueAt == instant('2026-04-06T11:30Z')
      - description: Delhi has a digest on each weekday morning, and is still waiting on Monday evening.
        advance: 5d
      - emitted: [digest: {customer: Lotus}, digest, digest, breach: {ticket: T-0002, promised: Monday 6 April}]
      - description: Oslo is back on Tuesday, and has its answer in time.
        do: b.answered = true
      - advance: 1d
      - do: a.answered = true
      - advance: 7d
      - emitted: [digest: {customer: Fjord, waiting: 1}]
