schema: trip
description: >
  A trip is put together over days, as a long transaction. Its seats and rooms are held from the
  moment that they are booked, and given back if it is cancelled or its deadline passes.

classes:
  Offer:
    key: name
    attributes:
      name: string
      price: {type: decimal, required: true}
      free: {type: int, required: true}
    constraints:
      notOverbooked: {check: free >= 0, message: "{name} is sold out"}
  Flight:
    extends: Offer
    attributes: {origin: string, destination: string}
  Hotel:
    extends: Offer

  Trip:
    key: traveller
    attributes:
      traveller: string
      budget: {type: decimal, required: true}
      flights: list<Flight>
      nights: list<Hotel>
      bags: int
    derived:
      cost: sum(flights.price) + sum(nights.price) + 30 * (bags ?? 0)
    constraints:
      comesHome:
        check: count(flights) == 0 or last(flights).destination == first(flights).origin
        mode: final
        message: "{traveller} would be left in {last(flights).destination}"
      affordable:
        check: cost <= budget
        mode: final
        message: "the trip costs {cost}, over the budget of {budget}"
    design:
      bags:
        ask: How many bags?
        conditions: [{check: value <= 3, advice: [decrease]}]
    methods:
      fly:
        params: {flight: Flight}
        do: flight.free -= 1; flights += flight; undo self.giveUpSeat(flight)
      giveUpSeat:
        params: {flight: Flight}
        do: |
          if flight in flights {
            flight.free += 1
            flights -= flight
            emit released(offer = flight.name)
          }
      stay:
        params: {hotel: Hotel}
        do: hotel.free -= 1; nights += hotel; undo self.giveUpRoom(hotel)
      giveUpRoom:
        params: {hotel: Hotel}
        do: |
          if hotel in nights {
            hotel.free += 1
            nights -= hotel
            emit released(offer = hotel.name)
          }
