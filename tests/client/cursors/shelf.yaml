# The types that `borrowing.yaml` imports.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
required: [data]
properties:
  data: { type: array, maxItems: 9, items: { type: object, required: [id], properties: { id: { type: string } } } }
  next_cursor: { type: string }
