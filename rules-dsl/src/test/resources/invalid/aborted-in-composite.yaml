# line 5: aborted, must have
schema: audit
rules:
  trouble:
    on: aborted or committing
    do: emit seen()
