schema: bicycle
description: A configurator that fits a bicycle to its rider and finds the cheapest parts that stay light enough.

classes:
  Frame:
    key: model
    attributes: {model: string, maxRiderKg: int, kg: decimal, price: decimal, stock: int}
    constraints:
      inStock: stock >= 0

  Wheelset:
    key: model
    attributes: {model: string, kg: decimal, price: decimal}

  Bicycle:
    key: rider
    attributes:
      rider: string
      riderKg: int
      maxKg: decimal
      budget: decimal
      inseamCm: int
      sizeCm: int
      seatpostCm: decimal
      frame: Frame
      wheels: Wheelset
    derived:
      kg: frame.kg + wheels.kg + 4.5
      price: frame.price + wheels.price + 400
    design:
      inseamCm:
        ask: Inseam in cm?
      sizeCm:
        generate: {from: 48, to: 62, step: 2}
      seatpostCm:
        description: What is left of the saddle height above the frame. A larger frame leaves less.
        calculate: round(inseamCm * 0.883 - sizeCm, 1)
        increase: [decrease sizeCm]
        decrease: [increase sizeCm]
        conditions:
          - {check: value >= 12, advice: [increase]}
          - {check: value <= 19, advice: [decrease]}
      frame:
        retrieve: "[f for f in Frame if f.stock > 0 sort by f.price]"
        conditions:
          - {check: value.maxRiderKg >= riderKg, advice: [increase]}
      wheels:
        description: Dearer wheels are tried before a dearer frame.
        retrieve: "[w for w in Wheelset sort by w.price]"
        conditions:
          - {check: kg <= maxKg, advice: [increase, increase frame]}
          - {check: price <= budget}
    methods:
      order:
        requires: frame != null
        do: |
          frame.stock -= 1
          emit build(rider = rider, frame = frame.model, sizeCm = sizeCm, price = price)
