$schema: https://json-schema.org/draft/2020-12/schema
title: Lamp
type: object
properties:
  colour: { type: string }
  warmth: { type: integer }
  scene: { type: string }
  mode: { type: string }
  name: { type: string, not: { pattern: '^_' } }
  room: { type: string, not: { enum: [attic, cellar] } }
  level: { type: number, not: { type: integer } }
  power:
    type: object
    properties: { watts: { type: integer }, volts: { type: integer }, lumens: { type: integer } }
    oneOf: [{ required: [watts] }, { required: [volts] }, { required: [lumens] }]
not:
  anyOf:
    - required: [colour, scene]
    - $ref: '#/$defs/mixed'
    - { required: [mode, warmth], properties: { mode: { const: night } } }
$defs:
  mixed: { type: object, allOf: [{ required: [colour] }, { required: [warmth] }] }
