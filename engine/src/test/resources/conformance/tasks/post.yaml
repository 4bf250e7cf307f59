schema: post
structs:
  Slip: {code: string, eta: date}
classes:
  Parcel:
    key: n
    attributes: {n: int, depot: string, rush: int, slip: Slip, notes: list<string>, next: Parcel}
    tasks:
      book:
        params: {n: int}
        returns: Slip
        timeout: 1m
        retry: {times: 1, after: 10s}
        done: slip = result
        failed: notes += error
      weigh: {params: {n: int}, concurrency: 1, priority: rush}
      move: {params: {n: int}, lane: depot, retry: {times: 1, after: 1m}, done: notes += 'moved'}
      chain: {params: {n: int}, lane: next}
      scan: {params: {n: int}, rate: {count: 2, per: 1m}, timeout: 1d}
      bill: {params: {n: int}, returns: int, done: "notes += text(10 / result) + (user() ?? '')"}
  Letter:
    extends: Parcel
    tasks:
      move: {params: {n: int}, done: notes += 'flown'}
tasks:
  report: {params: {about: Parcel}, returns: string, done: "emit reported(n = about.n, text = result)"}
