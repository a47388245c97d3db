# A response header of each kind.
openapi: 3.1.0
info: { title: Counters, version: "1" }
paths:
  /count:
    get:
      operationId: count
      responses:
        200:
          description: Only headers.
          headers:
            X-Total-Count: { required: true, schema: { type: integer, minimum: 0 } }
            ETag: { schema: { type: string } }
            Accept: {}
            x_cache: {}
            1st: {}
            X-Cache: { schema: { enum: [hit, miss] } }
            X-Sizes: { schema: { type: array, items: { type: number } } }
            Set-Cookie: { schema: { type: array, items: { type: string } } }
            X-Pairs: { schema: { $ref: "#/components/schemas/Quota" } }
            X-Quota: { explode: true, schema: { $ref: "#/components/schemas/Quota" } }
            X-Json: { content: { application/json: { schema: { $ref: "#/components/schemas/Quota" } } } }
        429:
          description: Not now.
          headers:
            Retry-After: { $ref: "#/components/headers/Seconds" }
components:
  headers:
    Seconds: { schema: { type: integer } }
  schemas:
    Quota: { type: object, required: [left], properties: { left: { type: integer } } }
