$schema: http://json-schema.org/draft-07/schema#
definitions:
  message:
    type: object
    required: [id, type]
    properties:
      id: { type: integer }
      type: { type: string }
      from: { type: string }
  ping:
    allOf:
      - $ref: '#/definitions/message'
      - { properties: { type: { const: ping } }, required: [from] }
  command:
    allOf:
      - $ref: '#/definitions/message'
      - properties: { type: { const: command }, name: { type: string } }
        required: [name]
  tune:
    allOf:
      - $ref: '#/definitions/command'
      - properties: { name: { const: tune }, hertz: { type: integer } }
        required: [hertz]
  mute:
    allOf:
      - $ref: '#/definitions/command'
      - properties: { name: { const: mute } }

  reply:
    anyOf:
      - $ref: '#/definitions/plain'
      - $ref: '#/definitions/status'
      - $ref: '#/definitions/stations'
    default: { stations: [] }
  plain:
    type: object
    properties: { note: { type: string } }
  status:
    type: object
    properties: { note: { type: string }, volume: { type: integer } }
  stations:
    type: object
    properties: { note: { type: string }, stations: { type: array }, more: { type: boolean } }
