$schema: http://json-schema.org/draft-04/hyper-schema
id: schemata/note
title: Notes
type: [object]
strictProperties: true
definitions:
  id: { type: [integer], readOnly: true }
  slug: { type: [string], pattern: "^[a-z-]+$" }
  identity:
    anyOf:
      - $ref: /schemata/note#/definitions/id
      - $ref: /schemata/note#/definitions/slug
properties:
  id: { $ref: "/schemata/note#/definitions/id" }
  slug: { $ref: "/schemata/note#/definitions/slug" }
links:
  - title: List
    rel: instances
    method: GET
    href: /notes
    schema: { type: [object], properties: { search: { type: [string] } } }
  - title: Update
    rel: update
    method: PATCH
    href: /notes/{(%2Fschemata%2Fnote%23%2Fdefinitions%2Fidentity)}
    schema:
      type: [object]
      required: [slug]
      properties:
        slug: { $ref: "/schemata/note#/definitions/slug" }
