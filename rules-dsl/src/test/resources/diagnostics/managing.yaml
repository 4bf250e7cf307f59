classes:
  Door:
    attributes: {size: int}
    constraints: {small: size < 9, watched: count(logged()) + count(violations(involving = self)) == 0}
    methods:
      open: skip 'no'
      a: skip
      b: prioritize small
      c: prioritize small 'high'; prioritize all 1; prioritize smal 1
      d: prioritize small 1 for self; prioritize small 1 for Key; prioritize some 1 for Door
      e: suspend small, late, absent; clear small { size = 1 }
      f: let v = violations(of = self)
    rules:
      late: {on: calling(open), run: deferred, do: skip 'too late'}
      after: {on: called(open), do: skip 'too late'}
  Key: {}
constraints: {some: count(Door) < 9}
