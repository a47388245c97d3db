$schema: http://support.riverbed.com/apis/service_def/2.2
id: https://example.com/apis/harbour/1.0
provider: example
name: harbour
version: "1.0"
types:
  call_sign: { type: string, pattern: "^[A-Z0-9]{4}$" }
resources:
  boat:
    type: object
    required: [id, call_sign]
    properties:
      id: { type: integer }
      call_sign: { $ref: "#/types/call_sign" }
    links:
      self: { path: "$/boats/{id}" }
      get: { method: GET, response: { $ref: "#/resources/boat" } }
      set: { method: PUT, request: { $ref: "#/resources/boat" } }
