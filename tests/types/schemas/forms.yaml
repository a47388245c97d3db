$schema: http://json-schema.org/draft-04/schema#
title: Forms
type: object
properties:
  float: {type: number, not: {type: integer}}
  one: {oneOf: [{type: integer}, {type: number}]}
  floats: {type: array, items: {type: number}, not: {items: {type: integer}}}
  pair: {type: array, items: {type: integer}, minItems: 2, maxItems: 2}
  code: {anyOf: [{enum: [1]}, {type: integer}]}
