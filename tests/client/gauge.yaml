# Swagger's operations that stream.
swagger: "2.0"
info: { title: Gauge, version: "1" }
produces: [text/event-stream]
paths:
  /levels:
    get:
      operationId: levels
      produces: [application/json, text/event-stream]
      responses:
        200:
          description: Each level.
          schema: { type: array, items: { type: integer, minimum: 0 } }
          headers:
            X-Range: { type: array, collectionFormat: pipes, items: { type: integer } }
  /log:
    get:
      operationId: log
      responses: { 200: { description: Lines of text. } }
