schema:
  classes:
    Lead:
      attributes: {score: int, due: instant}
      methods: {win: score = 9; due = now() + 1h; become self as Client}
      rules:
        hot: {when: score > 5, do: emit hot()}
        chase: {on: at(due), do: emit chase()}
    Client:
      attributes: {score: int}
      rules: {valued: {when: score > 5, do: emit valued()}}
scenarios:
  - name: the conditions and timers of the old class end, even those that were waiting
    steps:
      - do: let l = create Lead(score = 1); l.win()
      - advance: 2h
      - emitted: [valued]
      - reopen: true
      - do: become l as Lead
      - emitted: [hot]
