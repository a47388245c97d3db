# Properties whose types differ between the editions.
$schema: http://json-schema.org/draft-07/schema#
title: Ticket
type: object
required: [kind]
properties:
  kind: { const: ticket }
  valid: { const: true }
  price: { type: number }
  seats: { type: array, items: { type: integer }, minItems: 2, maxItems: 2 }
  from: { type: string, minLength: 1 }
  to: { type: string, minLength: 1 }
