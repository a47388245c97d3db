$schema: http://json-schema.org/draft-04/hyper-schema
title: Links
type: [object]
definitions:
  book:
    type: [object]
    required: [id]
    properties:
      id: { type: [string] }
    links:
      - title: List
        href: /books
        targetSchema: { type: [array], maxItems: 9, items: { $ref: "#/definitions/book" } }
      - title: Since
        href: /books{?since}
        rel: instances
        x-schemacast-pagination: { cursor: since, next: /-1/id }
