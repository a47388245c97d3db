# As `helm template` writes it: comments, empty documents, and objects that are no CRDs.
---
# Source: garden/templates/nothing.yaml
---
apiVersion: v1
kind: Namespace
metadata: { name: garden }
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: greenhouses.garden.example }
spec:
  group: garden.example
  scope: Namespaced
  names: { kind: Greenhouse, plural: greenhouses }
  versions:
    - name: v1
      schema:
        openAPIV3Schema:
          type: object
          required: [spec]
          properties:
            apiVersion: { type: string }
            kind: { type: string }
            metadata: { type: object, properties: { name: { type: string } } }
            spec:
              type: object
              required: [beds, glazing]
              x-kubernetes-validations:
                - { rule: "self.beds < 100", message: "a greenhouse has fewer than 100 beds" }
              properties:
                beds: { type: integer, format: int32 }
                glazing: { type: string, enum: [Glass, Foil], default: Glass }
                shade: { type: string, enum: [Cloth, Paint], nullable: true }
                heating:
                  type: object
                  nullable: true
                  properties: { gas: { type: boolean }, power: { type: boolean } }
                  oneOf: [{ required: [gas] }, { required: [power] }]
                humidity:
                  x-kubernetes-int-or-string: true
                  anyOf: [{ type: integer }, { type: string }]
                  pattern: "^[[:digit:]]+%$"
                crops: { type: array, items: { type: string }, x-kubernetes-list-type: set }
                vents:
                  type: array
                  x-kubernetes-list-type: map
                  x-kubernetes-list-map-keys: [row, side]
                  items:
                    type: object
                    required: [row]
                    properties:
                      row: { type: integer }
                      side: { type: string, default: north }
                tuning: { x-kubernetes-preserve-unknown-fields: true }
                sensor:
                  type: object
                  x-kubernetes-embedded-resource: true
                  x-kubernetes-preserve-unknown-fields: true
                watering: { type: string, format: duration }
                manual: { type: string, format: uri }
                network: { type: string, format: cidr }
                controller: { type: string, format: mac }
                batch: { type: string, format: uuid4 }
                built: { type: string, format: datetime }
                key: { type: string, format: byte }
                opens: { type: string, format: time }
---
apiVersion: apiextensions.k8s.io/v1beta1
kind: CustomResourceDefinition
metadata: { name: uvlamps.garden.example }
spec:
  group: garden.example
  scope: Cluster
  names: { kind: UVLamp, plural: uvlamps }
  versions: [{ name: v1 }, { name: v1beta1 }]
  validation:
    openAPIV3Schema:
      properties:
        metadata: { type: object, properties: { name: { type: string, pattern: "^lamp-" } } }
        spec: { type: object, properties: { watts: { type: integer } } }
