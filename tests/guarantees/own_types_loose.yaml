$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  serial: { type: integer }
  memo:
    type: object
    if: { required: [kind] }
    then: { properties: { serial: { $ref: "#/$defs/serial" } } }
