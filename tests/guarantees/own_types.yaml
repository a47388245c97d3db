$schema: http://json-schema.org/draft-04/schema#
definitions:
  serial: { type: integer, minimum: 0 }
  money: { type: number }
  address: { type: string }
  unit: { type: string }
  account:
    type: object
    properties:
      serial: { $ref: "#/definitions/serial" }
      total: { $ref: "#/definitions/money" }
      unit: { $ref: "#/definitions/unit" }
      hosts: { type: array, items: { $ref: "#/definitions/address" } }
      parts: { type: array, items: { $ref: "#/definitions/serial" }, uniqueItems: true }
      owed: { type: object, additionalProperties: { $ref: "#/definitions/serial" } }
      third: { $ref: "#/definitions/serial" }
      list: { oneOf: [{ type: string }, { type: array, items: { $ref: "#/definitions/serial" } }] }
      entry: { $ref: "#/definitions/entry" }
    dependencies:
      third: { properties: { third: { multipleOf: 3 } } }
  entry:
    oneOf:
      - type: object
        required: [kind]
        properties: { kind: { enum: [credit] }, serial: { $ref: "#/definitions/serial" } }
      - type: object
        required: [kind]
        properties: { kind: { enum: [debit] }, unit: { $ref: "#/definitions/unit" } }
