$schema: http://json-schema.org/draft-07/schema#
title: Config
type: object
required: [hosts]
additionalProperties: false
properties:
  hosts:
    oneOf:
      - type: string
      - { type: array, items: { type: string } }
  tls: { type: boolean, default: false }
  certificate: { type: string }
  labels: { type: object, additionalProperties: { type: string } }
if: { required: [tls], properties: { tls: { const: true } } }
then: { required: [certificate] }
