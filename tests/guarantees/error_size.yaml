# Schemas that one small document can break many times over.
$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  words: { type: array, items: { type: string } }
  shelves:
    type: object
    properties:
      rows: { type: object, additionalProperties: { $ref: "#/$defs/words" } }
  # Each property has a rule that every one of many items or properties can break.
  rack:
    type: object
    additionalProperties:
      type: object
      properties:
        required: { type: array, items: { type: object, required: [a, b, c] } }
        unique: { type: array, items: { type: array, uniqueItems: true } }
        closed: { type: object, properties: { a: {} }, additionalProperties: false }
        names: { type: object, propertyNames: { pattern: "^[a-z]+$" } }
        unevaluatedItems: { type: array, prefixItems: [{}], unevaluatedItems: false }
        unevaluatedProperties: { type: object, allOf: [{ properties: { a: {} } }], unevaluatedProperties: false }
        unions: { type: array, items: { anyOf: [{ type: string }, { type: boolean }] } }
        any: {}
  # Neither the JSON type nor a tag tells the first two branches apart.
  tree:
    anyOf:
      - { type: object, additionalProperties: { $ref: "#/$defs/tree" } }
      - { type: object, additionalProperties: { $ref: "#/$defs/tree" }, maxProperties: 5 }
      - { type: array, items: { $ref: "#/$defs/tree" } }
      - { type: string }
  # Both parts find the same violations.
  twice:
    type: array
    allOf:
      - { contains: { type: integer }, items: { type: integer, maximum: 0 } }
      - { items: { not: { const: 7 }, maximum: 0 } }
  # Its first violation is that of a union whose branches give their reasons.
  either:
    anyOf:
      - { type: object, additionalProperties: { type: array, items: { type: string } } }
      - { type: object, additionalProperties: { type: array, items: { type: boolean } } }
