$schema: https://json-schema.org/draft/2020-12/schema
type: object
properties:
  region: {$ref: '../billing/tax/rate.yaml#/$defs/region', default: NL}
  partners: {type: array}
  last: {$ref: '#/$defs/result'}
$defs:
  result: {enum: [paid, late]}
  customerBuilder: {properties: {trade: {type: string}}}
