apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: backuppolicies.storage.example }
spec:
  group: storage.example
  scope: Namespaced
  names: { kind: BackupPolicy, plural: backuppolicies }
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
            apiVersion: { type: string }
            kind: { type: string }
            metadata: { type: object }
            spec:
              type: object
              required: [copies]
              properties:
                copies: { type: integer, format: int32, minimum: 1 }
                job:
                  type: object
                  x-kubernetes-embedded-resource: true
                  x-kubernetes-preserve-unknown-fields: true
            status:
              type: object
              properties:
                lastRun: { type: string, format: date-time }
---
apiVersion: apiextensions.k8s.io/v1beta1
kind: CustomResourceDefinition
metadata: { name: nfsvaults.storage.example }
spec:
  group: storage.example
  scope: Cluster
  names: { kind: NFSVault, plural: nfsvaults }
  versions:
    - { name: v1, served: true, storage: true }
    - { name: v1beta1, served: true, storage: false }
  validation:
    openAPIV3Schema:
      type: object
      oneOf: [{ required: [host] }, { required: [claim] }]
      properties:
        metadata: { type: object, properties: { name: { type: string, pattern: "^vault-" } } }
        host: { type: string }
        claim: { type: string }
