$schema: http://json-schema.org/draft-07/schema#
definitions:
  address:
    type: object
    required: [version, mailbox]
    properties:
      version: { const: 2, description: The layout of this record. }
      mailbox: { type: string }
      scheme: { enum: [smtp] }
      aliases: { type: array, items: { type: string } }
  group:
    type: object
    required: [members]
    properties:
      members: { type: array, items: { $ref: '#/definitions/address' } }
  letter:
    type: object
    required: [type, to, pages, reply_to]
    properties:
      type: { const: letter }
      to: { type: array, minItems: 1, items: { type: string, format: email } }
      pages: { type: integer, minimum: 1, maximum: 255 }
      reply_to: { type: [string, 'null'] }
      weight: { type: number }
      subject: { type: string, minLength: 1 }
      note: { type: [string, 'null'] }
      labels:
        oneOf:
          - { type: string }
          - { type: array, items: { type: string } }
          - { type: array, items: [{ type: integer }], minItems: 1, maxItems: 1 }
      priority: { type: [integer, string] }
      anything: true
      answers: { $ref: '#/definitions/letter' }
  receipt:
    type: object
    required: [error]
    properties:
      error: { type: 'null' }
  stamp:
    type: object
    properties:
      used: { const: true }
      date: { type: string }
    dependencies: { used: [date] }
