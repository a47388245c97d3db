$schema: https://json-schema.org/draft/2020-12/schema
type: object
properties:
  rate: {$ref: 'tax/rate.yaml'}
  buyer: {$ref: '../people/customer.yaml'}
required: [rate]
