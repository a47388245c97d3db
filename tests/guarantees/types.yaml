# A definition for each way in which generated code reads a value.
$schema: http://json-schema.org/draft-07/schema#
definitions:
  config:
    type: object
    required: [name, port]
    properties:
      name: { type: string, minLength: 1 }
      port: { type: integer, minimum: 1, maximum: 65535 }
      offset: { type: integer }
      ratio: { type: number }
      share: { type: number, maximum: 1 }
      debug: { type: boolean }
      level: { enum: [low, high] }
      since: { type: string, format: date }
      code: { type: string, pattern: "^(a+)+$" }
      note: { type: [string, "null"] }
      nothing: { type: "null" }
      limit: { oneOf: [{ type: integer }, { const: none }, { const: 0.5 }] }
      tags: { type: array, items: { type: string }, uniqueItems: true }
      point: { type: array, items: [{ type: number }, { type: number }], additionalItems: false }
      weights: { type: object, additionalProperties: { type: number } }
      shapes: { type: array, items: { $ref: "#/definitions/shape" } }
      overlap: { $ref: "#/definitions/overlap" }
      any: {}
    patternProperties:
      ^x-: { type: integer }
    dependencies:
      debug: [level]
  shape:
    oneOf:
      - type: object
        required: [kind, radius]
        properties: { kind: { const: circle }, radius: { type: number, minimum: 0 } }
        additionalProperties: false
      - type: object
        required: [kind, side]
        properties: { kind: { const: square }, side: { type: integer } }
        additionalProperties: false
  # Only the end of an object tells which branch it meets, after both have gone through `next`.
  overlap:
    oneOf:
      - type: object
        required: [end]
        properties: { next: { $ref: "#/definitions/overlap" }, end: { type: integer }, left: {} }
      - type: object
        required: [end]
        properties: { next: { $ref: "#/definitions/overlap" }, end: { type: number, maximum: -1 }, right: {} }
  # Both branches allow an integer that neither type can hold.
  retried:
    anyOf:
      - type: object
        required: [left]
        properties: { next: { $ref: "#/definitions/retried" }, left: { type: integer } }
      - type: object
        required: [right]
        properties: { next: { $ref: "#/definitions/retried" }, right: { type: integer } }
  tagged:
    oneOf:
      - type: object
        required: [kind]
        properties: { next: { $ref: "#/definitions/tagged" }, kind: { const: a } }
      - type: object
        required: [kind]
        properties: { next: { $ref: "#/definitions/tagged" }, kind: { const: b }, more: {} }
  linked:
    type: object
    properties: { next: { $ref: "#/definitions/linked" } }
  loose:
    type: object
    if: { required: [kind] }
    then: { properties: { next: { $ref: "#/definitions/loose" } } }
  open: { type: object, properties: { id: { type: integer } } }
  maps: { type: object, additionalProperties: { $ref: "#/definitions/maps" } }
  lists: { type: array, items: { $ref: "#/definitions/lists" } }
  sets: { type: array, items: { $ref: "#/definitions/sets" }, uniqueItems: true }
  tuples: { type: array, items: [{ $ref: "#/definitions/tuples" }] }
  closed: { type: array, items: [{ type: array }], additionalItems: false }
  mixed:
    anyOf:
      - { type: string }
      - { type: array, items: { $ref: "#/definitions/mixed" } }
      - { type: object, additionalProperties: { $ref: "#/definitions/mixed" } }
  checked: { not: { const: 0 } }
  echoes:
    type: object
    properties:
      is: { type: string, pattern: '^(a+)+\1$' }
      not: { type: string, not: { pattern: '^(a+)+\1$' } }
      either: { oneOf: [{ type: string, pattern: '^(a+)+\1$' }, { type: string, pattern: '!$' }] }
    patternProperties:
      '^(a+)+\1$': { type: integer }
  # Neither the JSON type nor a tag tells these branches apart.
  credits:
    oneOf:
      - type: array
        maxItems: 1
        items: { type: object, required: [formula], properties: { formula: { type: string } } }
      - type: array
        items:
          type: object
          required: [name]
          properties: { name: { type: string }, year: { type: integer }, more: { $ref: "#/definitions/credits" } }
  # Its `anyOf` is a residual rule.
  parcel:
    type: object
    properties: { size: { type: object, additionalProperties: { type: integer } } }
    anyOf:
      - { required: [weight] }
      - { required: [size], properties: { size: { properties: { width: { maximum: 9 } } } } }
  digit:
    oneOf:
      - { type: object, required: [is], properties: { is: { const: one } } }
      - { type: object, required: [is], properties: { is: { const: two } } }
      - { type: object, required: [is], properties: { is: { const: three } } }
      - { type: object, required: [is], properties: { is: { const: four } } }
      - { type: object, required: [is], properties: { is: { const: five } } }
  link:
    type: object
    properties:
      at: { type: string, format: date-time }
      to: { type: string, format: uri }
      text: { type: string }
      short: { type: string, maxLength: 30 }
      known: { enum: ["https://example.com/", "https://example.org/"] }
      either: { type: [string, integer] }
      buffered: { $ref: "#/definitions/overlap" }
      any: {}
  # Most of these have no `type`.
  memo:
    properties:
      notes: { properties: { text: { type: string } } }
      stated: { type: object, properties: { text: { type: string } } }
      rows: { items: { items: { type: integer } } }
      pair: { items: [{ type: integer }, { properties: { text: { type: string } } }] }
      either: { anyOf: [{ type: string }, { properties: { id: { type: integer } } }] }
