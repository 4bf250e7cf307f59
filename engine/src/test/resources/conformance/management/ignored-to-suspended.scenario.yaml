schema:
  classes:
    Tank:
      attributes: {level: int}
      constraints:
        early: {check: level <= 10, status: ignored}
        late: {check: level <= 10, status: ignored, mode: deferred}
setup: let t = create Tank(level = 99)
scenarios:
  - name: a constraint that goes from ignored to suspended is checked at the commit, whatever its mode
    steps:
      - {do: suspend Tank.early, rejected: Tank.early}
      - {do: suspend Tank.late, rejected: Tank.late}
      - {do: suspend Tank.late; clear Tank.late; t.level = 1, rejected: Tank.late}
      - do: suspend Tank.early; suspend Tank.late; t.level = 1
