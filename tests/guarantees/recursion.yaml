$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  mark: {type: integer}
  either:
    type: object
    properties:
      next: &either {$ref: "#/$defs/either"}
      rest: {type: array, items: *either}
      mark: {$ref: "#/$defs/mark"}
    anyOf: [{properties: {next: *either}}, {required: [last]}]
  conditional:
    type: object
    properties:
      next: &conditional {$ref: "#/$defs/conditional"}
      rest: {type: array, items: *conditional}
      mark: {$ref: "#/$defs/mark"}
    if: {not: {required: [last]}}
    then: {properties: {next: *conditional}}
  dependent:
    type: object
    properties:
      next: &dependent {$ref: "#/$defs/dependent"}
      rest: {type: array, items: *dependent}
      mark: {$ref: "#/$defs/mark"}
    dependentSchemas: {next: {properties: {next: *dependent}}}
  sealed:
    type: object
    properties:
      next: &sealed {$ref: "#/$defs/sealed"}
      rest: {type: array, items: *sealed}
      mark: {$ref: "#/$defs/mark"}
    anyOf: [{properties: {next: *sealed}}, {required: [mark]}]
    unevaluatedProperties: false
  twice:
    type: object
    properties:
      next: &twice {$ref: "#/$defs/twice"}
      rest: {type: array, items: *twice}
      mark: {$ref: "#/$defs/mark"}
    allOf:
      - {if: {properties: {next: *twice}}, then: {properties: {next: *twice}}}
      - {if: {required: [mark]}, then: {properties: {next: *twice}}}
  # The rules recurse through a schema that is no type's own.
  shadowed:
    type: object
    properties:
      next: &shadowed {$ref: "#/$defs/shadowed"}
      rest: {type: array, items: *shadowed}
      mark: {$ref: "#/$defs/mark"}
    not: {not: {$ref: "#/$defs/shadowed/$defs/shadow"}}
    $defs:
      shadow:
        maxProperties: 2
        properties:
          next: &shadow {$ref: "#/$defs/shadowed/$defs/shadow"}
          rest: {items: *shadow}
          mark: {$ref: "#/$defs/mark"}
