$schema: http://json-schema.org/draft-07/schema#
definitions:
  blank: { type: object, additionalProperties: false }
