$schema: http://json-schema.org/draft-07/schema#
title: Recipe
type: object
properties:
  code: { type: string, maxLength: 3, description: A short name. }
  steps: { type: object, additionalProperties: { type: integer } }
