$schema: http://json-schema.org/draft-04/hyper-schema
id: schemata/route
title: Ferry API - Routes
description: A route joins two ports.
stability: production
type: [object]
strictProperties: true
definitions:
  id: { description: Its identifier., example: 01234567-89ab-cdef-0123-456789abcdef, type: [string], format: uuid, readOnly: true }
  name: { description: Its name., example: north-sound, type: [string], pattern: "^[a-z-]+$" }
  identity:
    anyOf:
      - $ref: "/schemata/route#/definitions/id"
      - $ref: "/schemata/route#/definitions/name"
properties:
  id: { $ref: "/schemata/route#/definitions/id" }
  name: { $ref: "/schemata/route#/definitions/name" }
links:
  - title: Create
    description: Opens a route.
    href: /routes
    method: POST
    rel: create
    schema:
      type: [object]
      required: [name]
      properties:
        name: { $ref: "/schemata/route#/definitions/name" }
  - title: Delete
    description: Closes a route.
    href: /routes/{(%2Fschemata%2Froute%23%2Fdefinitions%2Fidentity)}
    method: DELETE
    rel: empty
