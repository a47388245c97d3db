$schema: http://json-schema.org/draft-07/schema#
title: Package
type: object
required: [name]
properties:
  name: { type: string }
  version: { type: string }
  scripts: { type: object, additionalProperties: { type: string } }
