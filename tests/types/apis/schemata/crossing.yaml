$schema: http://json-schema.org/draft-04/hyper-schema
id: schemata/crossing
title: Ferry API - Crossings
description: A crossing is one trip along a route.
stability: prototype
type: [object]
definitions:
  number: { description: Its number., example: 7, type: [integer] }
  identity: { $ref: "/schemata/crossing#/definitions/number" }
  left_at: { description: When it left., example: "2025-01-31T10:00:00Z", type: [string, "null"], format: date-time }
  ports: { description: The ports to call at., example: [Oban], type: [array], items: { type: [string] } }
required: [number]
properties:
  number: { $ref: "/schemata/crossing#/definitions/number" }
  left_at: { $ref: "/schemata/crossing#/definitions/left_at" }
  route: { $ref: "/schemata/route#/definitions/name" }
links:
  - title: List
    description: Lists the crossings of a route, a page at a time.
    href: /routes/{(%2Fschemata%2Froute%23%2Fdefinitions%2Fidentity)}/crossings
    method: GET
    rel: instances
    http_header: { Range: "number ..; max=10" }
    schema:
      type: [object]
      properties:
        ports: { $ref: "/schemata/crossing#/definitions/ports" }
  - title: Ports
    description: Shows where a crossing calls.
    href: /crossings/{(%2Fschemata%2Fcrossing%23%2Fdefinitions%2Fidentity)}/ports
    method: GET
    rel: self
    targetSchema: { $ref: "/schemata/crossing#/definitions/ports" }
