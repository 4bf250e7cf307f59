openapi: 3.1.0
info:
  title: Tenet
  version: "1"
  description: >
    Transactions, objects, deadlines, tasks, failures and messages of one database. Decimals are exact numbers; dates,
    instants and durations are text. An object inside a value is the text that names it, or with `?refs=linked`, which every route
    under `/api` takes, an `ObjectRef`.
security: [{token: []}]

paths:
  /api/exec:
    post:
      summary: Run statements as one transaction
      parameters: [&key {$ref: "#/components/parameters/key"}, &refs {$ref: "#/components/parameters/refs"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [statements]
              additionalProperties: false
              properties:
                statements: {type: string}
                parameters: {$ref: "#/components/schemas/Parameters"}
                dryRun: {type: boolean, description: "Runs every check, and saves nothing."}
                explain: {type: boolean, description: Adds `steps` to the answer.}
                in: {type: string, description: "Makes it a step of this long transaction, which begins if need be."}
                deadline: {type: string, description: "With `in`: when it cancels itself, as a duration from now or an instant.", example: 3d}
      responses: &commit
        "200": {description: The commit is on disk., headers: &replay {Idempotency-Replayed: {$ref: "#/components/headers/replayed"}, Idempotency-Mismatch: {$ref: "#/components/headers/mismatch"}}, content: {application/json: {schema: {$ref: "#/components/schemas/Commit"}}}}
        "409": &refused {$ref: "#/components/responses/Refused"}
        "422": {description: "The key was used for another request, and the server rejects reused keys. Nothing was run.", content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
        default: &error {$ref: "#/components/responses/Error"}
  /api/query:
    post:
      summary: Evaluate an expression
      parameters: [*refs]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [expression]
              additionalProperties: false
              properties:
                expression: {type: string}
                parameters: {$ref: "#/components/schemas/Parameters"}
                explain: {type: boolean, description: Also give the plan that it ran by.}
      responses:
        "200":
          description: The value.
          content: {application/json: {schema: {type: object, required: [value], properties: {value: {}, plan: {$ref: "#/components/schemas/QueryPlan"}}}}}
        "409": *refused
        default: *error
  /api/why:
    post:
      summary: Explain a value by its inputs, or an object by its history
      parameters: [&limit {$ref: "#/components/parameters/limit"}, *refs]
      requestBody: {$ref: "#/components/requestBodies/Expression"}
      responses:
        "200": {description: The explanation., content: {application/json: {schema: {$ref: "#/components/schemas/Why"}}}}
        default: *error
  /api/status:
    get:
      summary: The schema's name, the clock and the backlog
      responses: &status
        "200": {description: The status., content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: *error
  /api/cluster:
    get:
      summary: Where this instance stands among those that share the database
      description: It answers while PostgreSQL does not. For a database in a directory or in memory it is 404.
      responses:
        "200": {description: The standing., content: {application/json: {schema: {$ref: "#/components/schemas/Cluster"}}}}
        default: *error
  /api/partitions:
    get:
      summary: Which node has which partition
      description: >-
        Only for a database on Kafka. There every other route of the API takes the header `Tenet-Partition-Key`, or
        `Tenet-Partition` with a number. A read may give `all` for that, and gets `partitions`, each with its `status` and `result`.
      responses:
        "200": {description: As this node sees them., content: {application/json: {schema: {$ref: "#/components/schemas/Node"}}}}
        default: *error
  /api/clock:
    post:
      summary: Move the clock forward, on a server that allows it
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [advance], properties: {advance: {type: string, format: duration, examples: [PT1H]}}}
      responses: *status
  /api/backup:
    get:
      summary: A copy of the database, taken while writes go on
      description: Needs the operator token. It holds nothing that has been forgotten. While one is under way, another gets 429.
      responses:
        "200": {description: The database's directory. A failure midway cuts the connection., content: {application/zip: {}}}
        default: *error
  /api/compact:
    post:
      summary: Remove from the files all that has been forgotten, deleted or overwritten
      description: Takes the operator token too. While one is under way, another gets 429.
      responses:
        "200": {description: It is done., content: {application/json: {schema: {type: object}}}}
        default: *error
  /api/classes:
    get:
      summary: The classes, with their members and numbers of objects
      responses:
        "200": {description: All classes., content: {application/json: {schema: {required: [items], properties: {items: {type: array, items: {$ref: "#/components/schemas/Class"}}}}}}}
        default: *error
  /api/rules:
    get:
      summary: The catalog of constraints, triggers, rules and tasks
      responses:
        "200": {description: All rules., content: {application/json: {schema: {required: [items], properties: {items: {type: array, items: {$ref: "#/components/schemas/Rule"}}}}}}}
        default: *error
  /api/versions:
    get:
      summary: The version of the schema, and those that were applied
      responses:
        "200":
          description: The applied versions, oldest first.
          content:
            application/json:
              schema:
                required: [version, items]
                properties:
                  version: {type: integer}
                  items:
                    type: array
                    items:
                      required: [version, schema, time, user]
                      properties: {version: {type: integer}, schema: {type: string}, time: {type: string, format: date-time}, user: {type: string}}
        default: *error
  /api/classes/{name}/objects:
    get:
      summary: The objects of a class, in creation order or by a column
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
        - {name: where, in: query, schema: {type: string}, example: balance > 100}
        - {name: sort, in: query, description: "An attribute, with a minus before it for the largest first.", schema: {type: string}, example: -balance}
        - &after {$ref: "#/components/parameters/after"}
        - *limit
        - *refs
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Object"}}}}}}}
        "409": *refused
        default: *error
  /api/objects/{id}:
    get:
      summary: One object, with its triggers, tasks and history
      parameters: [&id {$ref: "#/components/parameters/id"}, *limit, *refs]
      responses:
        "200": {description: The object., content: {application/json: {schema: {$ref: "#/components/schemas/Object"}}}}
        default: *error
  /api/activations:
    get:
      summary: What waits, in due order
      parameters: [*after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Waiting"}}}}}}}
        default: *error
  /api/failures:
    get:
      summary: The separate actions and tasks that have failed for good
      parameters: [*after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Failure"}}}}}}}
        default: *error
  /api/failures/{id}/retry:
    post: {summary: Run a failed action or task again, parameters: [*id, *key, *refs], responses: *commit}
  /api/failures/{id}/discard:
    post: {summary: Take a failure off the list, parameters: [*id, *key, *refs], responses: *commit}
  /api/long-transactions:
    get:
      summary: The open long transactions, oldest first
      parameters: [{name: name, in: query, description: Only the one of this name., schema: {type: string}}, *after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/LongTransaction"}}}}}}}
        default: *error
  /api/long-transactions/finish:
    post:
      summary: End a long transaction, if its pending checks hold
      parameters: [*key, *refs]
      requestBody: &named
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], additionalProperties: false, properties: {name: {type: string}}}
      responses: *commit
  /api/long-transactions/cancel:
    post:
      summary: End a long transaction with its compensating calls
      parameters: [*key, *refs]
      requestBody: *named
      responses: *commit
  /api/long-transactions/answer:
    post:
      summary: Answer a stored question, and resume its search
      parameters: [*key, *refs]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, question]
              additionalProperties: false
              properties:
                name: {type: string}
                question: {type: integer, minimum: 1}
                answer: {description: "A value, or text as a person would type it. Null says that there is no other."}
      responses: *commit
  /api/tasks:
    get:
      summary: The unfinished tasks, oldest first
      parameters: [{name: task, in: query, schema: {type: string}, example: Invoice.charge}, *after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Task"}}}}}}}
        default: *error
  /api/tasks/summary:
    get:
      summary: How many tasks of each name stand where
      responses:
        "200": {description: All names., content: {application/json: {schema: {required: [items], properties: {items: {type: array, items: {$ref: "#/components/schemas/TaskSummary"}}}}}}}
        default: *error
  /api/tasks/take:
    post:
      summary: Take attempts, as a worker
      security: &worker [{token: []}, {workerToken: []}]
      parameters: [*refs]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                tasks: {type: array, items: {type: string}, description: "Full names, such as Invoice.charge. Without any, all tasks."}
                limit: {type: integer, minimum: 1, maximum: 1000, default: 1}
                wait: {type: integer, minimum: 0, maximum: 60, default: 0, description: How many seconds to wait for the first.}
      responses:
        "200": {description: "The attempts, or none.", content: {application/json: {schema: {required: [items], properties: {items: {type: array, items: {$ref: "#/components/schemas/Offer"}}}}}}}
        default: *error
  /api/tasks/extend:
    post:
      summary: Give an attempt at least so long from now
      security: *worker
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [token, seconds]
              additionalProperties: false
              properties:
                token: {type: string}
                seconds: {type: integer, minimum: 1}
      responses:
        "200": {description: Its deadline., content: {application/json: {schema: {required: [deadline], properties: {deadline: {type: string, format: date-time}}}}}}
        "409": &late {description: "The attempt had already ended, and no block runs. A success is kept for an operator.", content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
        default: *error
  /api/tasks/complete:
    post:
      summary: Answer an attempt with its result
      security: *worker
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [token]
              additionalProperties: false
              properties:
                token: {type: string}
                result: {description: "A value of the type that the task returns. Dates, instants and durations are text."}
      responses:
        "200": &accepted {description: "The answer counts, and is on disk. Repeating it changes nothing.", content: {application/json: {schema: {required: [accepted], properties: {accepted: {const: true}}}}}}
        "409": *late
        "422": {description: "The result is of the wrong type, so the attempt has failed.", content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
        default: *error
  /api/tasks/fail:
    post:
      summary: Fail an attempt
      security: *worker
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [token, error]
              additionalProperties: false
              properties:
                token: {type: string}
                error: {type: string}
                permanent: {type: boolean, description: No retry follows.}
      responses: {"200": *accepted, "409": *late, default: *error}
  /api/late-successes:
    get:
      summary: The successes that came after their attempt had ended
      parameters: [*after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Attempt"}}}}}}}
        default: *error
  /api/late-successes/{id}/dismiss:
    post: {summary: Take a late success off the list, parameters: [*id, *key, *refs], responses: *commit}
  /api/messages:
    get:
      summary: The undelivered messages, oldest first
      parameters: [*after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Message"}}}}}}}
        default: *error
  /api/messages/stream:
    get:
      summary: The undelivered messages and all later ones, as server-sent events
      parameters: [*after, *refs, {name: Last-Event-ID, in: header, schema: {type: integer}}]
      responses:
        "200": {description: "Each event has the message's id, and the message as its data.", content: {text/event-stream: {schema: {type: string}}}}
        default: *error
  /api/messages/ack:
    post:
      summary: Mark messages as delivered
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [ids], properties: {ids: {type: array, items: {type: integer}}}}}}
      responses:
        "200": {description: How many of them were still undelivered., content: {application/json: {schema: {required: [acknowledged], properties: {acknowledged: {type: integer}}}}}}
        default: *error
  /api/messages/delivery:
    get:
      summary: How the delivery to message handlers stands
      responses: &delivery
        "200": {description: The state of delivery., content: {application/json: {schema: {$ref: "#/components/schemas/Delivery"}}}}
        default: *error
  /api/messages/aside:
    get:
      summary: The messages that are set aside, oldest first
      parameters: [*after, *limit, *refs]
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Page", properties: {items: {items: {$ref: "#/components/schemas/Message"}}}}}}}
        default: *error
  /api/messages/{id}/set-aside:
    post: {summary: Stop offering a message to the handlers, parameters: [*id, *refs], responses: *delivery}
  /api/messages/{id}/put-back:
    post: {summary: Offer a message that was set aside again, parameters: [*id, *refs], responses: *delivery}
  /metrics:
    get:
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format., content: {text/plain: {schema: {type: string}}}}
        default: *error
  /health:
    get:
      summary: Whether the session is open
      security: []
      responses:
        "200": {description: "It is open. On PostgreSQL it has `role`, `lag`, `ageMillis` and `handovers`."}
        "503": {description: "It is closed, closing or cut off from PostgreSQL. `reason` says why; the cause of a failure needs a token."}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    workerToken: {type: http, scheme: bearer, description: It can only take and answer tasks.}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: integer}}
    after: {name: after, in: query, description: The `next` of the page before., schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
    refs: {name: refs, in: query, description: Gives each object as an `ObjectRef`., schema: {enum: [linked]}}
    key:
      name: Idempotency-Key
      in: header
      description: For 24 hours, a request with the same key gets the first commit or refusal, and writes nothing. A key has up to 255 characters, and is the same bare or in double quotes.
      schema: {type: string, minLength: 1}
  headers:
    replayed: {description: "With a key: whether this is the stored answer of an earlier request.", schema: {type: boolean}}
    mismatch: {description: "Present if the key was first used for another request, so that this one was not run.", schema: {type: boolean}}
  requestBodies:
    Expression:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [expression]
            additionalProperties: false
            properties: {expression: {type: string}, parameters: {$ref: "#/components/schemas/Parameters"}}
  responses:
    Refused:
      description: The transaction was refused, and changed nothing.
      headers: *replay
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
    Error:
      description: 400 bad input; 401 no valid token; 403 not allowed; 404 not found; 413 too large; 500 internal; 503 not available.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    QueryPlan:
      type: object
      required: [parts, objectsRead]
      properties:
        parts:
          type: array
          items:
            type: object
            required: [description, runs, objectsRead]
            properties: {description: {type: string}, runs: {type: integer}, objectsRead: {type: integer}}
        objectsRead: {type: integer}
    Parameters:
      type: object
      description: 'Variables by name. `{"$id": 5}` is an object; `$date`, `$instant` and `$duration` take ISO 8601 text.'
    Page:
      type: object
      required: [items, next]
      properties: {items: {type: array}, next: {type: [integer, string, "null"], description: Null on the last page.}}
    Error:
      type: object
      required: [message]
      properties:
        message: &text {type: string}
        outcomeUnknown: {type: boolean, description: "The disk failed, and the commit may or may not be saved."}
        diagnostics: {type: array, items: {properties: {line: &whole {type: integer}, column: *whole, message: *text, hint: &maybe {type: [string, "null"]}}}}
    ObjectRef:
      type: object
      required: [$id, class, label]
      properties: {$id: *whole, class: *text, label: *text}
    Commit:
      type: object
      required: [sequence, time, warnings, fired, messages]
      properties:
        sequence: *whole
        time: &time {type: string, format: date-time}
        warnings: &texts {type: array, items: *text}
        fired: &steps {type: array, items: {$ref: "#/components/schemas/Step"}}
        messages: {type: array, items: {$ref: "#/components/schemas/Message"}}
        steps: *steps
    Refusal:
      type: object
      required: [rule, message, object, location, values, failedPart, causes]
      properties:
        rule: *text
        message: *text
        object: &ref {type: [string, object, "null"]}
        location: *maybe
        values: &record {type: object}
        failedPart: {type: [object, "null"], properties: {check: *text, values: *record}}
        causes: *steps
        steps: *steps
    Step:
      type: object
      required: [kind]
      properties:
        kind: {enum: [created, deleted, assigned, derived, added, removed, activated, emitted, repaired, fired, logged, timed_out, ran, failed, compensated, omitted]}
        object: *ref
        attribute: *maybe
        before: {}
        after: {}
        rule: *maybe
        detail: *text
        deadline: *maybe
        name: *text
        fields: *record
        count: *whole
    Message:
      type: object
      required: [id, name, time, fields]
      properties: {id: *whole, name: *text, time: *time, fields: *record}
    Failure:
      type: object
      required: [id, rule, object, message, attempts]
      properties: {id: *whole, rule: *text, object: *ref, message: *text, attempts: *whole}
    Waiting:
      type: object
      required: [rule, object, activation, arguments, waitsFor, values, occurrences, status, deadline, due]
      properties: {rule: *text, object: *ref, activation: {type: [integer, "null"]}, arguments: *record, waitsFor: *text, values: *record, occurrences: *whole, status: *text, deadline: *maybe, due: *maybe}
    Revision:
      type: object
      required: [sequence, time, user, change]
      properties: {sequence: *whole, time: *time, user: *maybe, change: {$ref: "#/components/schemas/Step"}}
    Object:
      type: object
      required: [id, class, label, values, sizes, errors]
      properties:
        id: *whole
        class: *text
        label: *text
        values: {type: object, description: Attributes and derived values. A collection gives only its first elements.}
        sizes: {type: object, description: The whole size of each collection and map., additionalProperties: *whole}
        errors: {type: object, description: Why a value could not be read., additionalProperties: *text}
        waiting: &waiting {type: array, items: {$ref: "#/components/schemas/Waiting"}}
        history: &history {type: array, items: {$ref: "#/components/schemas/Revision"}}
        tasks: &tasks {type: array, items: {$ref: "#/components/schemas/Task"}}
        attempts: &attempts {type: array, items: {$ref: "#/components/schemas/Attempt"}}
    Why:
      type: object
      required: [value, object, waiting, history, tasks, attempts, longTransactions]
      properties: {value: {$ref: "#/components/schemas/Explanation"}, object: *ref, waiting: *waiting, history: *history, tasks: *tasks, attempts: *attempts, longTransactions: {type: array, items: {$ref: "#/components/schemas/LongTransaction"}}}
    LongTransaction:
      type: object
      required: [id, name, began, user, steps, deadline, compensations, pending, checks, questions, failure]
      properties:
        id: *whole
        name: *text
        began: *time
        user: *maybe
        steps: *whole
        deadline: *maybe
        compensations: {type: integer, description: How many calls a cancel would make.}
        pending: {type: integer, description: How many checks are pending.}
        checks: {type: array, maxItems: 100, items: {required: [rule, object, message], properties: {rule: *text, object: *ref, message: *maybe}}}
        questions: {type: array, maxItems: 100, items: {required: [id, object, entry, prompt, direction, previous], properties: {id: *whole, object: *ref, entry: *text, prompt: *text, direction: *text, previous: {}}}}
        failure: {type: [string, "null"], description: Why its last cancel was refused.}
    Explanation:
      type: [object, "null"]
      required: [name, value, omittedElements, error, definition, location, complete, inputs]
      properties: {name: *text, value: {}, omittedElements: *whole, error: *maybe, definition: *maybe, location: *maybe, complete: &flag {type: boolean}, inputs: {type: array, items: {$ref: "#/components/schemas/Explanation"}}}
    Status:
      type: object
      required: [schema, zone, now, clockMovable, mayWrite, commits, waitingActions, failures, messages, tasks]
      properties: {schema: *text, zone: *text, now: *time, clockMovable: *flag, mayWrite: *flag, shared: *flag, partitions: *whole, commits: *whole, waitingActions: *whole, failures: *whole, messages: *whole, tasks: *whole}
    Cluster:
      type: object
      required: [instance, role, lag, ageMillis, handovers, epoch, reloads, standby, trouble, instances]
      properties:
        instance: *text
        role: &role {enum: [writer, follower]}
        lag: {type: integer, description: The commits that it knows of and has not applied.}
        ageMillis: {type: integer, description: How long ago it was last known to have every commit.}
        handovers: {type: integer, description: How often it has got the turn to write.}
        epoch: *whole
        reloads: *whole
        standby: {enum: [none, asynchronous, synchronous]}
        trouble: *maybe
        instances: {type: array, items: {type: object, required: [instance, role, lag], properties: {instance: *text, role: *role, lag: *whole}}}
    Node:
      type: object
      required: [node, takeovers, trouble, partitions]
      properties:
        node: *text
        takeovers: *whole
        trouble: *maybe
        partitions:
          type: array
          items:
            type: object
            required: [number, owner, standbys, role, version, lag, trouble]
            properties: {number: *whole, owner: *maybe, standbys: {type: array, items: *text}, role: {enum: [owner, standby, loading, none]}, version: *whole, lag: *whole, trouble: *maybe}
    Task:
      type: object
      required: [id, task, object, arguments, state, waitsFor, attempts, error, started, due]
      properties: {id: *text, task: *text, object: *ref, arguments: *record, state: {enum: [ready, running, waiting]}, waitsFor: *text, attempts: *whole, error: *maybe, started: *time, due: *maybe}
    TaskSummary:
      type: object
      required: [task, ready, running, waiting, failed, hasWorker]
      properties: {task: *text, ready: *whole, running: *whole, waiting: *whole, failed: *whole, hasWorker: *flag}
    Offer:
      type: object
      required: [id, task, token, attempt, object, arguments, deadline]
      properties:
        id: {type: string, description: The same on each attempt. Use it as the idempotency key.}
        task: *text
        token: {type: string, description: Names this attempt in the answer.}
        attempt: *whole
        object: *ref
        arguments: *record
        deadline: *time
    Attempt:
      type: object
      required: [id, taskId, task, object, started, attempt, began, ended, outcome, detail]
      properties: {id: *whole, taskId: *text, task: *text, object: *ref, started: *time, attempt: *whole, began: *time, ended: *time, outcome: {enum: [succeeded, failed, timed_out, cancelled, returned, succeeded_late]}, detail: *text}
    Delivery:
      type: object
      required: [failures, setAside, stall]
      properties:
        failures: *whole
        setAside: *whole
        stall: {type: [object, "null"], description: The message that holds up the later ones., properties: {message: {$ref: "#/components/schemas/Message"}, error: *text, failures: *whole, nextTry: *time}}
    Class:
      type: object
      required: [name, parents, abstract, transient, key, attributes, derived, methods, triggers, count]
      properties:
        name: *text
        parents: *texts
        abstract: *flag
        transient: *flag
        key: *texts
        attributes: {type: array, items: {$ref: "#/components/schemas/Attribute"}}
        derived: {type: array, items: {required: [name, owner, type], properties: {name: *text, owner: *text, type: *text}}}
        methods: &signatures {type: array, items: {$ref: "#/components/schemas/Signature"}}
        triggers: *signatures
        count: *whole
    Attribute:
      type: object
      required: [name, owner, type, required, unique, inverse, choices]
      properties: {name: *text, owner: *text, type: *text, required: *flag, unique: *flag, inverse: *maybe, choices: *texts}
    Signature:
      type: object
      required: [name, owner, parameters, returns]
      properties: {name: *text, owner: *text, parameters: {type: object, additionalProperties: *text}, returns: *maybe}
    Rule:
      type: object
      required: [name, kind, owner, salience, agendaGroup, run, status, text, location, catchment, effects, triggers]
      properties:
        name: *text
        kind: *text
        owner: *maybe
        salience: *whole
        agendaGroup: *text
        run: *maybe
        status: {type: string, description: As now in force for the whole database.}
        text: *text
        location: *text
        catchment: {type: array, items: {required: [update, objects], properties: {update: *text, objects: *texts}}}
        effects: *texts
        triggers: {type: array, items: {required: [rule, by], properties: {rule: *text, by: *texts}}}
