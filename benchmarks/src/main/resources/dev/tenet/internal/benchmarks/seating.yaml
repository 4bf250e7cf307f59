schema: seating
drl: [seating.drl]
java:
  - dev.tenet.internal.benchmarks.seating.Guest
  - dev.tenet.internal.benchmarks.seating.Party
  - dev.tenet.internal.benchmarks.seating.Place
  - dev.tenet.internal.benchmarks.seating.Plan
  - dev.tenet.internal.benchmarks.seating.Tried
