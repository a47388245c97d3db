$schema: http://json-schema.org/draft-07/schema#
title: Route
type: object
properties:
  days:
    type: object
    additionalProperties: { type: array, items: { $ref: '#/definitions/leg' } }
  fare: { $ref: '#/definitions/fare' }
  pass: { type: string }
if: { required: [fare], properties: { fare: { properties: { zones: { minItems: 1 } } } } }
then: { properties: { fare: { properties: { zones: { items: { type: number } } } } } }
definitions:
  leg:
    type: object
    required: [stops]
    properties:
      stops: { type: array, items: { type: string }, minItems: 1, maxItems: 4, uniqueItems: true }
      fare: { $ref: '#/definitions/fare' }
  fare:
    type: object
    properties:
      zones: { type: array, items: { type: number } }
