# The library, with a rule that calls the application through a global.
schema: library
package: dev.tenet.samples.library.model
include: [library.yaml]
drl: [quoting.drl]
