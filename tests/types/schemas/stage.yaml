$schema: http://json-schema.org/draft-07/schema#
title: Stage
type: object
properties:
  saved: {type: string, format: date-time}
  actors: {type: array, items: {$ref: "#/definitions/actor"}, minItems: 1}
  shapes: {type: array, items: {$ref: "#/definitions/shape"}, minItems: 1}
  paints: {type: array, items: {$ref: "#/definitions/paint"}, minItems: 1}
  tools: {type: [array, "null"], items: {type: string}, minItems: 1, uniqueItems: true}
  notes: {type: array, items: {type: string}}
  plugins: {type: object, additionalProperties: {type: object}}
definitions:
  index: {type: integer, minimum: 0}
  unit: {type: number, minimum: -1, maximum: 1}
  channel: {enum: [red, green, blue]}
  actor:
    type: object
    properties:
      name: {type: string}
      shape: {$ref: "#/definitions/index"}
      children: {type: array, items: {$ref: "#/definitions/index"}, minItems: 1, uniqueItems: true}
      turn: {type: array, items: {$ref: "#/definitions/unit"}, minItems: 4, maxItems: 4}
      place: {type: array, items: {type: number}, minItems: 3, maxItems: 3}
      weights: {type: array, items: {type: number}, minItems: 1}
      mass: {type: number}
      size: {type: [number, string]}
      look: {$ref: "#/definitions/look"}
  shape:
    type: object
    required: [streams]
    properties:
      streams: {type: object, additionalProperties: {$ref: "#/definitions/index"}, minProperties: 1}
      topology: {$ref: "#/definitions/topology"}
  topology:
    anyOf:
      - {const: 0, description: DOTS}
      - {const: 1, description: LINE_STRIP}
      - {const: 2, description: Three corners each.}
      - {const: 3, title: Triangle fan}
      - {const: 4, description: Reserved}
      - {const: 5, description: Reserved}
      - {const: 6, description: N0}
      - {const: 7, description: READS_ITSELF}
      - {type: integer}
  facing:
    anyOf: [{const: 0, description: FRONT}, {const: 1, description: BACK}]
  axis:
    oneOf: [{const: h, description: Horizontal}, {const: v, description: Vertical}]
  finish:
    anyOf: [{type: string}, {enum: [matte, gloss]}]
  paint:
    type: object
    properties:
      finish: {$ref: "#/definitions/finish"}
      levels:
        type: object
        propertyNames: {$ref: "#/definitions/channel"}
        additionalProperties: {$ref: "#/definitions/unit"}
      labels:
        anyOf: [{type: object, additionalProperties: {type: string}}, {const: ""}]
      settings: {type: object}
      hints: {type: [object, "null"], maxProperties: 1}
      layers: {type: array, items: {type: object}}
      anything: true
  script:
    type: object
    required: [source, inputs, outputs]
    properties:
      source: {type: string, minLength: 1}
      inputs: {type: object}
      outputs: {type: object}
    additionalProperties: {type: object}
  palette:
    type: object
    required: [names]
    properties:
      names: {type: object, additionalProperties: {type: string}}
  look:
    oneOf:
      - {type: string}
      - {type: boolean}
      - {type: array, items: {type: string}}
      - {$ref: "#/definitions/actor"}
  part:
    oneOf: [{$ref: "#/definitions/ref"}, {$ref: "#/definitions/mesh"}]
  ref:
    type: object
    required: [target, as_mesh]
    properties: {target: {type: string}, as_mesh: {type: boolean}}
    additionalProperties: false
  mesh:
    type: object
    required: [file, as_mesh]
    properties: {file: {type: string}, as_mesh: {type: boolean}}
    additionalProperties: false
