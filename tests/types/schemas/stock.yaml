$schema: https://json-schema.org/draft/2020-12/schema
title: Stock
type: object
additionalProperties: false
properties:
  lines: {$ref: "#/$defs/lines"}
  shelves: {type: object, additionalProperties: {type: array, items: {$ref: "#/$defs/lines"}}}
  choice: {$ref: "#/$defs/choice"}
  labels: {$ref: "#/$defs/labels"}
  prices:
    type: object
    propertyNames: {$ref: "#/$defs/currency"}
    additionalProperties: {type: number}
    default: {usd: 1}
  counts:
    type: object
    propertyNames: {$ref: "#/$defs/sku"}
    additionalProperties: {type: integer}
    maxProperties: 2
  hosts: {type: object, propertyNames: {format: ipv4}}
  owners: {type: object, propertyNames: {format: email}}
  open: {type: object, propertyNames: {anyOf: [{const: all}, {pattern: "^x"}]}}
  named:
    type: object
    propertyNames: {pattern: "^x"}
    patternProperties: {"^x": {type: boolean}}
  point: {$ref: "#/$defs/point"}
  line: {type: array, items: {$ref: "#/$defs/point"}, minItems: 2, maxItems: 2, uniqueItems: true}
  names: {type: array, items: {type: string}, minItems: 2, maxItems: 2, default: [a, b]}
  tree: {$ref: "#/$defs/tree"}
  nested: {$ref: "#/$defs/nested"}
dependentSchemas:
  labels: {properties: {prices: {dependentRequired: {usd: [eur]}}}}
$defs:
  lines: {type: array, items: {type: integer}, minItems: 1, uniqueItems: true}
  choice: {anyOf: [{type: string}, {$ref: "#/$defs/lines"}]}
  labels:
    type: object
    patternProperties: {"^[a-z]+$": {type: string}}
    additionalProperties: false
  currency: {enum: [usd, eur]}
  sku: {type: string, pattern: "^[0-9]+$"}
  point: {type: array, items: {type: number}, minItems: 2, maxItems: 2, default: [0, 0.5]}
  tree:
    type: object
    properties:
      children: {type: array, items: {$ref: "#/$defs/tree"}, minItems: 2, maxItems: 2}
  # The outer array and the inner one are at one address, and only the inner one is of integers.
  nested:
    type: array
    minItems: 1
    maxItems: 1
    items: {type: array, items: {type: integer}, minItems: 1, maxItems: 1}
    not: {$ref: "#/$defs/integers"}
    contains: {$ref: "#/$defs/integers"}
  integers: {type: array, items: {type: integer}}
