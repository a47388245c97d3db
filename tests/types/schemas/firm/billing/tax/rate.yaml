$schema: https://json-schema.org/draft/2020-12/schema
type: object
properties:
  percent: {type: integer, minimum: 0, maximum: 100}
required: [percent]
$defs:
  region: {type: string, pattern: '^[A-Z]{2}$'}
