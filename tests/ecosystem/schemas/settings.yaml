$schema: http://json-schema.org/draft-07/schema#
title: Settings
type: object
required: [port]
additionalProperties: false
properties:
  port: { type: integer, minimum: 1, maximum: 65535 }
  pin: { type: string }
  debug: { type: boolean }
  logLevel: { enum: [quiet, verbose] }
  retryDelays: { type: array, items: { type: integer } }
  timeout: { type: [integer, 'null'] }
  readReplica:
    type: object
    properties:
      hostName: { type: string }
      poolSize: { type: integer }
