# line 10: derived attribute, Tank.rose, old(level)
schema: tanks
classes:
  Tank:
    attributes: {level: int}
    methods:
      rose: {returns: bool, do: return level > old(level)}
      full: {returns: bool, ensures: rose() != false, do: return level > 9}
    derived:
      alarm: full() and rose()
