$schema: http://json-schema.org/draft-07/schema#
title: Search
type: object
required: [q]
properties:
  q: { type: string, minLength: 1 }
  limit: { type: integer, minimum: 1, maximum: 100 }
  tags: { type: array, items: { type: string } }
  price:
    type: object
    properties:
      min: { type: number }
      max: { type: number }
