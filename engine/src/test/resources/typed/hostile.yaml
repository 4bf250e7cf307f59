schema: hostile
enums:
  Enum: [Enum, "", " ", "_", "1", "a b", a_b, aB, "*/", "\\u0041", "\"", "%s", "${java.util.List}", "å", "ß", ss, "名", "😀", "\n"]
  status: [text, values, status]
structs:
  Record: {untyped: int, of: int, value: Enum, Record: int, hashCode: int, HostileTypes: status, java: string}
  Map: {Object: Object, Snapshot: set<Record>, toString: "map<Enum, list<Object>>", parts: int}
tasks:
  run: {params: {NAME: int, tx: int, attempt: Object, of: status, on: Map, worker: int}, returns: list<Record>}
  Run: {}
classes:
  Object:
    key: [int, key, tx]
    attributes:
      int: int
      key: Enum
      tx: string
      class: {type: bool, required: true}
      Class: {type: double, required: true}
      class_: {type: Record, required: true}
      objectId: int
      className: string
      wait: int
      equals: Object
      create: int
      values: list<list<status>>
      value: Map
      status: status
      entity: Ref
      dev: int
      HostileTypes: int
    derived:
      record: "{a = {b = self, c = [{d = key}]}}"
    methods:
      builder: emit string(NAME = 1, message = self, class = value, of = null, none = [])
      snapshot: emit String(); emit string(NAME = 'one'); emit string(NAME = 2)
      ref: {params: {HostileTypes: Enum, status: status, java: Map}, returns: status, do: return status}
      delete: emit hostile(rules = rules(), tasks = tasks())
      forget: abort 'never'
      find: {params: {key: Enum}, do: abort 'no'}
    constraints: {aB: "true", a_b: "true"}
    tasks:
      run: {params: {class: Map}, returns: status}
  String: {extends: Object}
  string_: {extends: Object, key: own, attributes: {own: String}}
  List: {extends: [String, string_], attributes: {wait: {required: true}}}
  list_: {}
  List_: {}
  builder: {attributes: {builder: {type: builder, required: true}}}
  Builder: {}
  Snapshot: {key: parent, attributes: {parent: Snapshot}}
  OwnSnapshot: {extends: Snapshot}
  Key: {key: key, attributes: {key: Key}}
  NeedsInt: {}
  Ref: {key: ref, attributes: {ref: Record}}
  Typed: {}
  TypedValue: {}
  Override: {}
  Nullable: {}
  Optional: {}
  Collection: {}
  Entity: {}
  Message: {}
  Tenet: {}
  Worker: {}
  Action: {}
  Long: {}
  T: {}
  K: {}
  A: {tasks: {a: {returns: int}}}
  R: {}
  SHAPE: {}
  class: {}
  java: {}
  record: {}
  HostileRules: {}
  hostiletypes: {}
