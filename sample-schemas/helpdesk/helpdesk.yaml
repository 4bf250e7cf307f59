# A help desk whose promises are counted in each customer's own business days.
schema: helpdesk
classes:
  Customer:
    key: name
    attributes:
      name: string
      zone: {type: string, required: true}
      holidays: set<date>
      answerDays: {type: int, default: 2}
      tickets: {type: set<Ticket>, inverse: customer}
    derived:
      waiting: count(t for t in tickets if not t.answered)
    rules:
      digest:
        on: cron('0 9 * * MON-FRI', zone)
        when: waiting > 0 and date(due, zone) not in holidays
        do: emit digest(customer = name, waiting = waiting)
  Ticket:
    key: number
    attributes:
      number: {type: string, initial: "'T-' + padLeft(text(next('ticket')), 4, '0')"}
      customer: {type: Customer, required: true}
      openedAt: {type: instant, initial: now()}
      answered: {type: bool, default: false}
    derived:
      dueOn: plusBusinessDays(date(openedAt, customer.zone), customer.answerDays, customer.holidays)
      dueAt: instant(dueOn, '17:00', customer.zone)
    rules:
      breach:
        on: at(dueAt)
        when: not answered
        do: emit breach(ticket = number, promised = format(dueOn, 'EEEE d MMMM'))
