schema:
  classes: &classes
    Shop:
      attributes: {opensOn: date, auditAt: instant, plan: string}
      derived: {noon: instant(opensOn) + 12h}
      rules:
        opening: {on: at(opensOn), do: emit opening(due = due)}
        lunch: {on: at(noon), do: emit lunch(due = due)}
        audit: {on: at(auditAt), do: emit audit(due = due)}
        round: {on: cron(plan), do: emit round(due = due)}
setup: let shop = create Shop()
scenarios:
  - name: local times that wait follow the zone, and an instant stays
    steps:
      - do: shop.opensOn = date('2026-01-05'); shop.auditAt = instant('2026-01-06T00:00:00Z')
      - apply: &tokyo {zone: Asia/Tokyo, classes: *classes}
      - reopen: true
      - advance: 10d
      - emitted: [opening: {due: "2026-01-04T15:00:00Z"}, lunch: {due: "2026-01-05T03:00:00Z"}, audit: {due: "2026-01-06T00:00:00Z"}]
  - name: what has occurred does not occur again, nor do earlier values
    steps:
      - do: shop.opensOn = date('2026-01-02')
      - advance: 2d
      - do: shop.opensOn = date('2026-01-03')
      - advance: 13h
      - emitted: [opening, lunch, opening, lunch]
      - apply: &denver {zone: America/Denver, classes: *classes}
      - advance: 1d
      - do: shop.opensOn = date('2026-01-02')
      - apply: *tokyo
      - do: shop.opensOn = null
      - apply: *denver
      - do: shop.opensOn = date('2026-01-03')
      - emitted: []
      - do: shop.opensOn = date('2026-01-04')
      - emitted: [opening: {due: "2026-01-04T07:00:00Z"}]
  - name: a date that has already begun in the new zone occurs at once
    steps:
      - do: shop.opensOn = date('2026-01-02')
      - advance: 20h
      - apply: *tokyo
      - emitted: [opening]
  - name: a time that is edited together with the zone is a new time
    steps:
      - do: shop.opensOn = date('2026-01-01')
      - advance: 13h
      - emitted: [opening, lunch]
      - apply:
          zone: America/Denver
          classes:
            Shop:
              attributes: {start: {type: date, renamedFrom: opensOn}}
              rules:
                opening: {on: at(start), do: emit opening()}
                lunch: {on: at(instant(start) + 36h), do: emit lunch(due = due)}
      - advance: 3d
      - emitted: [lunch: {due: "2026-01-02T19:00:00Z"}]
  - name: a daily time that has come today does not come again further west
    steps:
      - do: shop.plan = '30 6 * * *'
      - advance: 8h
      - apply: *denver
      - advance: 2d
      - emitted: [round: {due: "2026-01-01T06:30:00Z"}, round: {due: "2026-01-02T13:30:00Z"}]
  - name: a daily time goes on with its next turn further east
    steps:
      - do: shop.plan = '30 6 * * *'
      - advance: 8h
      - apply: *tokyo
      - advance: 1d
      - emitted: [round: {due: "2026-01-01T06:30:00Z"}, round: {due: "2026-01-01T21:30:00Z"}]
  - name: an hourly schedule keeps running
    steps:
      - do: shop.plan = '0 * * * *'
      - advance: 90m
      - apply: *denver
      - advance: 1h
      - emitted: [round: {due: "2026-01-01T01:00:00Z"}, round: {due: "2026-01-01T02:00:00Z"}]
