schema: selling
drl: [selling.drl]
java:
  - dev.tenet.internal.benchmarks.selling.Customer
  - dev.tenet.internal.benchmarks.selling.Line
  - dev.tenet.internal.benchmarks.selling.Notice
  - dev.tenet.internal.benchmarks.selling.Product
  - dev.tenet.internal.benchmarks.selling.Promotion
  - dev.tenet.internal.benchmarks.selling.Purchase
