# Oslo skips 02:00 to 03:00 on 29 March 2026, and repeats that hour on 25 October.
schema:
  schema: schedules
  zone: Europe/Oslo
  classes:
    Plan:
      triggers:
        latest: {perpetual: true, on: every(1h), do: emit latest(due = due)}
        all: {perpetual: true, on: every(1h), missed: all, do: emit all(due = due)}
        skip: {perpetual: true, on: every(1h), missed: skip, do: emit skip(due = due)}
        once: {on: every(1h), do: emit once()}
        cron: {params: {text: string}, perpetual: true, on: cron(text), do: emit cron(due = due)}
        cronAll: {perpetual: true, on: cron('0 9 * * *'), missed: all, do: emit cronAll(due = due)}
    Meter:
      rules:
        poll: {on: every(40m), do: emit poll(due = due)}
  rules:
    yearly: {on: every(400d), do: emit yearly(due = due)}
setup: let p = create Plan()
scenarios:
  - name: every counts from the creation of the object, activation or schema
    steps:
      - advance: 10m
      - do: let m = create Meter(); activate p.once()
      - {do: delete m; abort 'no', rejected: abort}
      - reopen: 5m
      - advance: 80m
      - emitted: [poll: {due: "2026-01-01T00:50:00Z"}, once, poll: {due: "2026-01-01T01:30:00Z"}]
      - do: delete m
      - advance: 400d
      - emitted: [yearly: {due: "2027-02-05T00:00:00Z"}]
  - name: after downtime recurring events follow 'missed'
    steps:
      - do: activate p.latest(); activate p.all(); activate p.skip()
      - {do: delete p; abort 'no', rejected: abort}
      - reopen: 190m
      - emitted: [all: {due: "2026-01-01T01:00:00Z"}, all: {due: "2026-01-01T02:00:00Z"}, latest: {due: "2026-01-01T03:00:00Z"}, all: {due: "2026-01-01T03:00:00Z"}]
      - advance: 50m
      - emitted: [latest, all, skip: {due: "2026-01-01T04:00:00Z"}]
  - name: a missed cron tick is caught up in the schema's zone
    steps:
      - do: activate p.cronAll()
      - reopen: 2d
      - emitted: [cronAll: {due: "2026-01-01T08:00:00Z"}, cronAll: {due: "2026-01-02T08:00:00Z"}]
  - name: Unix counts weekdays from Monday as 1, and Quartz from Sunday
    steps:
      - do: activate p.cron('0 9 * * 1'); activate p.cron('0 0 10 ? * 1'); activate p.cron('0 0 11 ? * 7 2026')
      - {do: activate p.cron('nonsense'), rejected: Plan.cron}
      - reopen: true
      - advance: 7d
      - emitted: [cron: {due: "2026-01-03T10:00:00Z"}, cron: {due: "2026-01-04T09:00:00Z"}, cron: {due: "2026-01-05T08:00:00Z"}]
  - name: a daily time that is skipped fires when the gap ends
    steps:
      - advance: "2026-03-28T12:00:00Z"
      - do: activate p.cron('30 2 * * *')
      - reopen: true
      - advance: 2d
      - emitted: [cron: {due: "2026-03-29T01:00:00Z"}, cron: {due: "2026-03-30T00:30:00Z"}]
  - name: a daily time that is repeated fires once, also with a restart between the two
    steps:
      - advance: "2026-10-24T12:00:00Z"
      - do: activate p.cron('30 2 * * *')
      - advance: "2026-10-25T01:10:00Z"
      - reopen: true
      - advance: "2026-10-26T12:00:00Z"
      - emitted: [cron: {due: "2026-10-25T00:30:00Z"}, cron: {due: "2026-10-26T01:30:00Z"}]
  - name: an hourly schedule keeps running through both
    steps:
      - advance: "2026-03-29T00:00:00Z"
      - do: let a = activate p.cron('30 * * * *')
      - advance: 2h
      - emitted: [cron: {due: "2026-03-29T00:30:00Z"}, cron: {due: "2026-03-29T01:30:00Z"}]
      - do: deactivate a
      - advance: "2026-10-25T00:00:00Z"
      - do: activate p.cron('30 * * * *')
      - advance: 1h
      - reopen: true
      - advance: 2h
      - emitted: [cron: {due: "2026-10-25T00:30:00Z"}, cron: {due: "2026-10-25T01:30:00Z"}, cron: {due: "2026-10-25T02:30:00Z"}]
