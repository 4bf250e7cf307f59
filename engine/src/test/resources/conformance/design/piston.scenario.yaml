schema:
  schema: engine
  classes:
    Alloy:
      attributes: {name: string, cost: int, maxPower: decimal}
    Piston:
      attributes:
        power: decimal
        cylinderDiameter: decimal
        diameter: decimal
        gap: decimal
        headThickness: decimal
        alloy: Alloy
      design:
        headThickness:
          generate: {from: 3.70, to: 3.89, step: 0.01}
          conditions:
            - {check: value > 0.06 * cylinderDiameter, advice: [increase]}
            - {check: value < 0.065 * cylinderDiameter, advice: [decrease]}
            - check: pow(diameter, 2) * power / pow(value, 2) < 80
              advice: [increase, decrease diameter]
        diameter:
          calculate: cylinderDiameter - gap
          increase: [decrease gap]
          decrease: [increase gap]
        gap:
          generate: {from: 0.1, to: 1.0, step: 0.1}
        cylinderDiameter:
          ask: Cylinder diameter in mm?
        alloy:
          retrieve: "[a for a in Alloy sort by a.cost]"
          conditions:
            - {check: value.maxPower >= power, advice: [increase]}
setup: |
  create Alloy(name = 'titanium', cost = 9, maxPower = 0.9)
  create Alloy(name = 'cast', cost = 1, maxPower = 0.33)
  create Alloy(name = 'forged', cost = 3, maxPower = 0.5)
scenarios:
  - name: advice thickens the head until it holds
    steps:
      - do: let p = create Piston(power = 0.32); solve p
        answers: {cylinderDiameter: [60]}
      - expect: [p.headThickness == 3.79, p.diameter == 59.9, p.alloy.name == 'cast']
  - name: when its own range is used up, advice moves another entry
    steps:
      - do: let p = create Piston(power = 0.345); solve p
        answers: {cylinderDiameter: [60]}
      - expect: [p.headThickness == 3.89, p.gap == 0.8, p.diameter == 59.2, p.alloy.name == 'forged']
  - name: alternatives
    steps:
      - do: let p = create Piston(power = 0.32); solve p
        answers: {cylinderDiameter: [60]}
      - do: solve p with fix cylinderDiameter, decrease diameter
      - expect: [p.diameter == 59.8, p.headThickness == 3.79]
      - do: solve p with fix cylinderDiameter, keep gap, increase headThickness
      - expect: [p.diameter == 59.8, p.headThickness == 3.80]
  - name: no solution changes nothing
    steps:
      - do: let p = create Piston(power = 0.5)
      - do: solve p
        answers: {cylinderDiameter: [60]}
        rejected: Piston.design
      - expect: p.headThickness == null
