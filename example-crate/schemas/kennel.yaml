apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: kennels.pets.example
spec:
  group: pets.example
  scope: Namespaced
  names: { kind: Kennel, plural: kennels }
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          required: [spec]
          properties:
            spec:
              type: object
              required: [runs]
              properties:
                runs: { type: integer, format: int32 }
                heated: { type: boolean }
