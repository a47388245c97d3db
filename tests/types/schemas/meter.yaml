$schema: https://json-schema.org/draft/2020-12/schema
title: Meter
type: object
additionalProperties: false
properties:
  plain: {type: number}
  share: {type: number, minimum: 0}
  maybe: {type: [number, "null"]}
  list: {type: array, items: {type: [number, "null"]}}
  some: {type: array, items: {type: number}, minItems: 1}
  map: {type: object, additionalProperties: {type: number}}
  pair: {type: array, prefixItems: [{type: number}], items: {type: number}}
  thousands: {type: number, multipleOf: 1000}
  either: {type: [integer, number], default: 0.5}
  branches: {anyOf: [{type: integer, minimum: 0}, {type: number, maximum: 0}]}
  id: {$ref: "#/$defs/id"}
  size: {$ref: "#/$defs/size"}
  percent: {$ref: "#/$defs/percent"}
  code: {$ref: "#/$defs/code"}
  level: {$ref: "#/$defs/level"}
  retries: {$ref: "#/$defs/retries"}
  unit: {$ref: "#/$defs/unit"}
$defs:
  id: {type: [number, string]}
  size: {anyOf: [{type: number, minimum: 0}, {type: string}]}
  percent: {type: [number, string], minimum: 0, maximum: 100}
  code:
    anyOf:
      - {const: -32700, title: Parse error}
      - {enum: [200, 404], x-enum-varnames: [OK, NOT_FOUND]}
      - {type: integer}
    default: 404
  level:
    type: integer
    enum: [1, 2]
    x-enumNames: [low, high]
    x-enum-descriptions: [Little., Much.]
  retries:
    oneOf: [{const: -1, title: Forever}, {type: integer, minimum: 1}]
  unit: {enum: [m, s], x-enum-varnames: [Metre, Second]}
