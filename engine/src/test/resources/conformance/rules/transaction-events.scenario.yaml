schema:
  schema: transactionEvents
  classes:
    Note:
      attributes: {n: {type: int, default: 0}, stamped: int}
      constraints:
        small: {check: n < 10, mode: deferred}
        stampFits: {check: stamped != 7, mode: deferred}
      triggers:
        later: {when: "true", do: emit later()}
  rules:
    opening: {on: began, do: "if user() == 'guest' { abort 'read only' }; emit began(notes = count(Note))"}
    closing: {on: committing, do: "for x in Note { x.stamped = x.n }; emit committing(notes = count(Note))"}
    failing: {on: aborted, run: separate, do: "emit aborted(by = user(), notes = count(Note))"}
scenarios:
  - name: began and committing surround the application's transactions, and no others
    steps:
      - do: let x = create Note(); activate x.later()
      - expect: x.stamped == 0
      - reopen: true
      - emitted: [began: {notes: 0}, committing: {notes: 1}, later]
      - {do: x.n = 7, rejected: Note.stampFits}
  - name: aborted is all that a refusal leaves, wherever it arose
    steps:
      - {do: create Note(), user: guest, rejected: opening}
      - {do: create Note(n = 10), user: ada, rejected: Note.small}
      - reopen: true
      - emitted: [aborted: {by: guest}, aborted: {by: ada, notes: 0}]
      - do: attempt { abort 'caught' }
      - emitted: [began, committing]
