schema: trip.yaml
clock: 2026-03-02T09:00:00Z
setup: |
  let out = create Flight(name = 'out', origin = 'Oslo', destination = 'Rome', price = 200, free = 1)
  let back = create Flight(name = 'back', origin = 'Rome', destination = 'Oslo', price = 180, free = 5)
  let inn = create Hotel(name = 'inn', price = 150, free = 5)
  let ada = create Trip(traveller = 'Ada', budget = 600)
  let bob = create Trip(traveller = 'Bob', budget = 900)
scenarios:
  - name: a trip is built over two days
    steps:
      - description: In one ordinary transaction, half a trip is refused.
        do: ada.fly(out)
        rejected: Trip.comesHome

      - description: As a step of a long transaction it commits, and the check is left pending.
        do: ada.fly(out)
        in: rome
        deadline: 3d

      - description: The seat is Ada's now, and nobody waits for her.
        do: bob.fly(out); bob.fly(back)
        rejected: Offer.notOverbooked

      - reopen: 1d
      - {do: ada.stay(inn); ada.stay(inn); ada.fly(back), in: rome}
      - {finish: rome, rejected: Trip.affordable}
      - {do: ada.giveUpRoom(inn), in: rome}

      - description: The question is stored until she answers it.
        do: solve ada
        in: rome
      - advance: 5h
      - {answer: rome, answers: {bags: [2]}}
      - finish: rome
      - advance: 1w
      - expect: [ada.cost == 590, out.free == 0]

  - name: a trip that is left unfinished gives back what it held
    steps:
      - {do: ada.fly(out), in: rome, deadline: 3d}
      - {do: ada.stay(inn), in: rome}

      - description: The deadline passes while the process is down.
        reopen: 4d
      - emitted: [released: {offer: inn}, released: {offer: out}]
      - do: bob.fly(out); bob.fly(back)
      - expect: [ada.cost == 0, inn.free == 5]
