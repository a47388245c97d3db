$schema: http://json-schema.org/draft-07/schema#
type: object
required: [count, weight]
properties:
  count: { type: integer }
  weight: { type: number, minimum: 0 }
  label: { type: string, minLength: 1 }
  sender:
    type: object
    properties:
      city: { type: string, minLength: 2 }
