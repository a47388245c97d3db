apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: tugs.fleet.example }
spec:
  group: fleet.example
  scope: Namespaced
  names: { kind: Tug, plural: tugs }
  versions:
    - name: v1
      served: true
      storage: true
      subresources: { status: {} }
      schema:
        openAPIV3Schema:
          type: object
          required: [spec]
          properties:
            spec:
              type: object
              required: [crew]
              properties:
                crew: { type: integer, format: int32, minimum: 2 }
                tow:
                  type: object
                  x-kubernetes-embedded-resource: true
                  x-kubernetes-preserve-unknown-fields: true
            status: { type: object, properties: { moored: { type: boolean } } }
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: quays.fleet.example }
spec:
  group: fleet.example
  scope: Cluster
  names: { kind: Quay, plural: quays }
  versions:
    - name: v1alpha1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            metadata: { type: object, properties: { name: { type: string, maxLength: 8 } } }
            depth: { type: integer }
