schema:
  schema: parcels
  drl: parcels.drl
  enums: {Way: [air, sea]}
  structs: {Address: {town: string, way: Way, telex: string}}
  classes: &classes {Parcel: {attributes: {to: Address}}}
scenarios:
  - name: a struct in a logged match loses only what the schema drops
    steps:
      - do: "suspend triggers; let p = create Parcel(to = {town = 'Bergen', way = 'sea', telex = '42'})"
      - do: delete p
      - apply: &smaller
          schema: parcels
          drl: parcels.drl
          enums: {Way: [air]}
          structs: {Address: {town: string, way: Way}}
          classes: *classes
        rejected: schema
      - {apply: *smaller, allowDrop: true}
      - reopen: true
      - do: enforce triggers
      - emitted: [label: {to: {town: Bergen, way: null}}]
