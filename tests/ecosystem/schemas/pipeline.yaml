$schema: http://json-schema.org/draft-07/schema#
title: Pipeline
type: object
required: [format]
properties:
  format: { const: 2 }
  name: { type: string }
  owner: { type: [string, 'null'] }
  steps: { type: object, maxProperties: 3, additionalProperties: { $ref: '#/definitions/step' } }
  weights: { type: object, additionalProperties: { type: number }, default: { main: 1 } }
  limits:
    type: object
    propertyNames: { enum: [cpu, disk, memory] }
    additionalProperties: { type: integer }
    dependencies: { disk: [cpu] }
  labels: { $ref: '#/definitions/labels' }
patternProperties:
  '^x-': { type: string }
if: { required: [name] }
then: { properties: { retries: { type: integer } } }
definitions:
  step:
    anyOf:
      - { type: object, additionalProperties: { type: integer } }
      - { type: object, additionalProperties: { type: string } }
  labels:
    type: object
    required: [team]
    properties: { team: { type: string } }
    additionalProperties: { type: string }
  point:
    type: object
    additionalProperties: false
    properties: { x: { type: integer }, y: { type: integer } }
