$schema: https://json-schema.org/draft/2020-12/schema
title: Fields
type: object
properties:
  count: { $ref: '#/$defs/count' }
  ratio: { type: number }
  flag: { type: boolean }
  code: { type: string }
  size: { enum: [8, 16] }
  sort: { enum: [asc, desc] }
  parent: { anyOf: [{ $ref: '#/$defs/count' }, { type: 'null' }] }
  id: { type: [integer, string] }
  limit: { oneOf: [{ $ref: '#/$defs/count' }, { const: all }] }
  year: { anyOf: [{ type: integer, maximum: 99 }, { type: string, minLength: 4 }] }
  ids: { type: array, items: { $ref: '#/$defs/count' } }
  some: { anyOf: [{ type: integer }, { type: array, items: { type: integer } }] }
  inferred: { items: { type: integer } }
  untyped: { minimum: 5 }
  scores: { type: object, additionalProperties: { type: integer } }
  parts: { type: array, items: { $ref: '#/$defs/shape' } }
  nest: { $ref: '#/$defs/nest' }
patternProperties:
  '^is_': { type: boolean }
$defs:
  count: { type: integer, minimum: 0 }
  nest: { type: array, items: { $ref: '#/$defs/nest' } }
  shape:
    oneOf:
      - type: object
        required: [kind, value]
        properties: { kind: { const: sides }, value: { type: integer }, closed: { type: boolean } }
      - type: object
        required: [kind, value]
        properties: { kind: { const: label }, value: { type: string }, closed: { type: string } }
  conditional:
    type: object
    required: [version, end]
    properties: { version: { type: integer }, end: { type: [integer, 'null'] } }
    if: { properties: { version: { const: 2 } } }
    then: { properties: { value: { type: integer } } }
    else: { properties: { value: { type: string } } }
    dependentSchemas: { retry: { properties: { delay: { type: number } } } }
  numbers: { type: object, properties: { name: { type: string } }, unevaluatedProperties: { type: integer } }
  row:
    type: array
    prefixItems: [{ type: string }, { type: [integer, 'null'] }, { type: boolean }]
    items: false
  tree:
    anyOf:
      - { type: object, required: [a], properties: { a: { type: integer }, next: { $ref: '#/$defs/tree' } } }
      - { type: object, required: [b], properties: { b: { type: integer }, next: { $ref: '#/$defs/tree' } } }
