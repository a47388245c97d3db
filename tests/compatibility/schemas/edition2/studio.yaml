$schema: https://json-schema.org/draft/2020-12/schema
title: Studio
type: object
required: [version, name, takes]
properties:
  version: { const: 2 }
  name: { type: string, minLength: 1 }
  takes: { type: array, minItems: 1, items: { type: integer, minimum: 1, maximum: 99 } }
  gain: { type: number }
  size: { type: array, minItems: 2, maxItems: 2, items: { type: integer } }
  levels:
    type: object
    propertyNames: { enum: [left, right] }
    additionalProperties: { type: [number, string] }
  buses: { type: array, items: { type: object, properties: { mute: { type: boolean } } } }
$defs:
  Cue:
    type: object
    required: [kind, at]
    properties: { kind: { type: string }, at: { type: integer } }
  Start: { allOf: [{ $ref: '#/$defs/Cue' }, { properties: { kind: { const: start } } }] }
  Stop: { allOf: [{ $ref: '#/$defs/Cue' }, { properties: { kind: { const: stop } } }] }
  result:
    type: object
    required: [note]
    properties: { note: { type: string } }
    additionalProperties: false
  Rate:
    anyOf: [{ enum: [44, 48], x-enum-varnames: [Disc, Video] }, { type: integer }]
