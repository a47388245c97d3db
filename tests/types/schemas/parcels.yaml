$schema: http://json-schema.org/draft-07/schema#
title: Parcel
type: object
additionalProperties: false
required: [code]
dependencies: { insured: [weight] }
properties:
  code: { $ref: "#/definitions/code" }
  weight: { $ref: "#/definitions/weight" }
  insured: { type: boolean }
  state: { $ref: "#/definitions/state" }
  zone: { enum: [1, 2] }
  speed: { oneOf: [{ const: slow }, { const: fast }] }
  sent: { type: string, format: date }
  contact: { type: string, format: email }
  labels: { $ref: "#/definitions/labels" }
  size: { type: array, items: [{ type: number }, { type: number }], additionalItems: false }
  payer: { $ref: "#/definitions/payer" }
  stamp: { type: object, additionalProperties: false, properties: { text: { type: string } } }
  note: { type: object, properties: { text: { type: string } } }
definitions:
  code: { type: string, pattern: "^[A-Z]+$", maxLength: 4 }
  weight: { type: integer, minimum: 0, maximum: 255 }
  state: { enum: [packed, sent] }
  labels: { type: array, items: { type: string }, maxItems: 1, uniqueItems: true }
  payer:
    oneOf: [{ $ref: "#/definitions/person" }, { $ref: "#/definitions/firm" }]
  person:
    type: object
    additionalProperties: false
    properties: { id: { type: string, pattern: "^p" } }
  firm:
    type: object
    additionalProperties: false
    properties: { id: { type: string, pattern: "^f" }, vat: { type: string } }
