schema:
  classes:
    Draft:
      attributes: {pages: {type: int, default: 1}, width: int}
      constraints: {odd: {check: pages % 2 == 1, mode: final}}
      methods: {trim: pages -= 1}
      design: {width: {ask: Width?}}
    Note: {attributes: {pages: int}}
setup: let d = create Draft()
scenarios:
  - name: a pending check and a waiting search end with the class that had them
    steps:
      - {do: d.pages = 2; solve d, in: edit}
      - {finish: edit, rejected: error}
      - do: become d as Note
      - reopen: true
      - finish: edit
      - expect: d.pages == 2
  - name: a compensating call of the old class is left out
    steps:
      - {do: d.pages = 3; undo d.trim(); become d as Note, in: edit}
      - cancel: edit
      - expect: d.pages == 3
