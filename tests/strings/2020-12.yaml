$schema: https://json-schema.org/draft/2020-12/schema
title: Message
type: object
properties:
  from: { type: string, format: email, default: a@example.com }
  to: { type: array, items: { type: [string, "null"], format: email } }
  either: { type: [string, integer], format: email }
  short: { type: string, format: email, maxLength: 9 }
  any_draft:
    anyOf:
      - { type: string, format: email }
      - $ref: draft-07.yaml#/properties/mail
  both_drafts:
    allOf:
      - { type: string, format: email }
      - $ref: draft-07.yaml#/properties/mail
additionalProperties: { type: string, format: email }
