schema:
  schema: staff
  drl: [become.drl]
  classes:
    Worker: {attributes: {name: string}}
    Porter: {extends: Worker}
    Chef: {extends: Worker}
    Guest: {extends: Worker}
    Stove: {attributes: {cook: Worker}}
setup: let w = create Porter(name = 'w'); create Stove(cook = w)
scenarios:
  - name: the fact of the old class goes, and one of the new class comes
    steps:
      - do: become w as Chef
      - emitted: [chef: {name: w}, unstaffed]
      - do: become w as Porter
      - do: become w as Guest
      - emitted: [unstaffed]
  - name: a savepoint and a refusal bring the old fact back
    steps:
      - do: attempt { become w as Chef; abort 'no' }
      - {do: become w as Guest; abort 'no', rejected: abort}
      - emitted: []
      - do: become w as Chef
      - emitted: [chef, unstaffed]
