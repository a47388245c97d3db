openapi: 3.1.0
info: { title: Borrowing, version: "1" }
paths:
  /shelf:
    get:
      operationId: browse
      parameters: [{ name: cursor, in: query, schema: { type: string } }]
      responses:
        "200":
          description: A page.
          content: { application/json: { schema: { $ref: shelf.yaml } } }
