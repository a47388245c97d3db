$schema: https://example.com/apis/service_def/2.2
id: https://example.com/apis/harbour/1.0
provider: example
name: harbour
version: "1.0"
resources:
  boat:
    type: object
    properties: { id: { type: integer } }
    links:
      self:
        path:
          template: "$/boats/{id}"
          vars: { id: 0/id, berths: { type: array, items: { type: string } } }
      get: { method: GET, response: { $ref: "#/resources/boat" } }
