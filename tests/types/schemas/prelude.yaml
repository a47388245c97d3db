# Types, fields and variants with the names that generated code itself uses.
$schema: http://json-schema.org/draft-07/schema#
title: Result
type: object
required: [value, input, Ok, self]
properties:
  value: { $ref: "#/definitions/Value" }
  input: { $ref: "#/definitions/String" }
  Ok: { $ref: "#/definitions/Ok" }
  self: { type: [string, "null"] }
  build: { $ref: "#/definitions/Option" }
  new: { $ref: "#/definitions/Vec" }
  validate: { $ref: "#/definitions/Box" }
  extra: { type: array, items: { type: string }, default: [a] }
  index: { type: [integer, "null"], default: 3 }
  clone: { $ref: "#/definitions/Default", default: { map: { k: [1, null] } } }
  from_str: { $ref: "#/definitions/From" }
  type: { $ref: "#/definitions/Error" }
  rt: { $ref: "#/definitions/Self" }
  text: { type: string, maxLength: 3, default: abc }
  when: { type: [string, "null"], format: date, default: "2025-01-31" }
definitions:
  Value: { type: string, minLength: 1 }
  String: { type: string, pattern: ^s }
  Ok: { type: integer, maximum: 9 }
  Err: { type: number, minimum: 0 }
  Some: { type: array, items: [{ type: string }] }
  None: { type: array, uniqueItems: true }
  Option: { enum: [None, Some, Self, Error, Err, Target] }
  Vec: { type: array, items: { $ref: "#/definitions/Vec" } }
  Box: { type: object, properties: { inner: { $ref: "#/definitions/Box" } } }
  Default: { type: object, properties: { map: { type: object } } }
  From: { type: [string, integer] }
  Into: { const: 1 }
  TryFrom: { type: object, minProperties: 1 }
  Error: { enum: [error, 1, null] }
  Self: { type: string, maxLength: 3 }
  BTreeMap: { type: string }
  Maybe: { type: boolean }
  Rules: { type: string, minLength: 2 }
  Type: { type: string, minLength: 3 }
  Debug: { type: string, minLength: 4 }
  Clone: { type: string, minLength: 5 }
  IntoChecked: { type: string, minLength: 6 }
  LazyLock: { type: string, minLength: 7 }
  Iterator: { type: string, minLength: 8 }
  Item: { type: object, required: [id] }
  OneOrMore:
    oneOf: [{ $ref: "#/definitions/Item" }, { type: array, items: { $ref: "#/definitions/Item" } }]
