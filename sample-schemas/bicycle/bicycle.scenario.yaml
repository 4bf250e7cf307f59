schema: bicycle.yaml
setup: |
  create Frame(model = 'steel', maxRiderKg = 130, kg = 2.9, price = 350, stock = 5)
  create Frame(model = 'alloy', maxRiderKg = 110, kg = 1.7, price = 500, stock = 1)
  create Frame(model = 'carbon', maxRiderKg = 95, kg = 1.0, price = 1400, stock = 2)
  create Wheelset(model = 'touring', kg = 2.4, price = 150)
  create Wheelset(model = 'sport', kg = 1.9, price = 320)
  create Wheelset(model = 'race', kg = 1.4, price = 1100)
scenarios:
  - name: a bicycle is fitted, varied and ordered
    steps:
      - description: No wheels make the steel frame light enough, so the search moves on to alloy.
        do: let ada = create Bicycle(rider = 'Ada', riderKg = 68, maxKg = 8.5, budget = 2200); solve ada
        answers: {inseamCm: [81]}
      - expect: [ada.sizeCm == 54, ada.seatpostCm == 17.5, ada.frame.model == 'alloy', ada.wheels.model == 'sport', ada.price == 1220]

      - description: Ada would rather have a larger frame. Nothing is asked again.
        do: solve ada with fix inseamCm, increase sizeCm
      - expect: [ada.sizeCm == 56, ada.seatpostCm == 15.5]
      - do: ada.order()
      - emitted: [build: {rider: Ada, frame: alloy, sizeCm: 56, price: 1220}]

      - description: That was the last alloy frame, so the same wishes now lead to carbon.
        do: let bo = create Bicycle(rider = 'Bo', riderKg = 68, maxKg = 8.5, budget = 2200); solve bo
        answers: {inseamCm: [81]}
      - expect: [bo.frame.model == 'carbon', bo.wheels.model == 'touring', bo.price == 1950]

  - name: wishes that cannot be met are explained
    steps:
      - do: let cy = create Bicycle(rider = 'Cy', riderKg = 105, maxKg = 7, budget = 3000)
      - description: Only carbon is that light, and it does not carry this rider.
        do: solve cy
        answers: {inseamCm: [88]}
        rejected: Bicycle.design
      - expect: cy.frame == null
