apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: lighthouses.coast.example }
spec:
  group: coast.example
  scope: Cluster
  names: { kind: Lighthouse, plural: lighthouses }
  versions:
    - name: v1
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [lit]
              properties:
                lit: { type: boolean }
                flashes: { type: integer, format: int32, minimum: 1, maximum: 3000000000 }
                depth: { type: integer, format: uint8, minimum: -5, maximum: 5 }
                range: { type: integer, format: int32, maximum: 2147483648, exclusiveMaximum: true }
                years: { type: integer, format: int64, maximum: 18446744073709551615 }
                umask: { type: integer, minimum: -0x10, maximum: 0100, default: 022 }
                lumens: { type: integer, maximum: 1_000 }
                beam: { type: string, enum: [Red, White], nullable: true }
                horn: { type: string, enum: [Low, null], nullable: true }
                log:
                  x-kubernetes-preserve-unknown-fields: true
                  properties: { keeper: { type: string } }
                power:
                  type: object
                  properties:
                    mains: { type: boolean, default: true }
                    diesel: { type: boolean }
                    panel: { type: object, properties: { watts: { type: integer, default: 5 } } }
                  oneOf: [{ required: [mains] }, { required: [diesel] }]
                  allOf: [{ properties: { panel: { required: [watts] } } }]
