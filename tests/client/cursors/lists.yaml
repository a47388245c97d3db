# A list for each convention and extension, and for each way in which a type can hold the items.
openapi: 3.1.0
info: { title: Lists, version: "1" }
paths:
  /after:
    get:
      operationId: after
      parameters:
        - { name: after, in: query, schema: { type: string } }
        - { name: before, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer } }
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                required: [data, has_more]
                properties:
                  data: { $ref: "#/components/schemas/Books" }
                  last_id: { type: [string, "null"] }
                  has_more: { type: boolean }
        "204": { description: No books. }
  /token:
    get:
      operationId: token
      parameters: [{ name: pageToken, in: query, schema: { type: string } }]
      responses: { "200": { $ref: "#/components/responses/Page" } }
    post:
      operationId: search
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                text: { type: string }
                pagination: { type: object, properties: { cursor: { type: string } } }
      responses: { "200": { $ref: "#/components/responses/Page" } }
  /form:
    post:
      operationId: form
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: "#/components/schemas/Query" }
      responses: { "200": { $ref: "#/components/responses/Page" } }
  /either:
    post:
      operationId: either
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Query" } }
          application/x-www-form-urlencoded: { schema: { $ref: "#/components/schemas/Query" } }
      responses: { "200": { $ref: "#/components/responses/Page" } }
  /url:
    get:
      operationId: linked
      responses: { "200": { $ref: "#/components/responses/Linked" } }
    post:
      operationId: azure
      x-ms-pageable: { nextLinkName: nextLink }
      requestBody: { required: true, content: { application/json: { schema: { type: integer } } } }
      responses: { "200": { $ref: "#/components/responses/Linked" } }
  /path:
    get:
      operationId: by_path
      x-fern-pagination: { next_path: $response.nextLink, results: $response.value }
      responses: { "200": { $ref: "#/components/responses/Linked" } }
  /offset:
    get:
      operationId: offset
      x-fern-pagination: { offset: $request.from, step: $request.limit, results: $response }
      parameters: [{ name: from, in: query, schema: { type: integer } }]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema: { type: [array, "null"], maxItems: 9, items: { $ref: "#/components/schemas/Book" } }
  /numbered:
    get:
      operationId: numbered
      x-speakeasy-pagination:
        type: offsetLimit
        inputs: [{ name: page, in: parameters, type: page }]
        outputs: { results: $.result.books, numPages: $.pages }
      parameters: [{ name: page, in: query, schema: { type: integer } }]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  pages: { type: integer }
                  result:
                    type: [object, "null"]
                    properties: { books: { type: array, minItems: 1, items: { $ref: "#/components/schemas/Book" } } }
  /header:
    get:
      operationId: by_header
      x-schemacast-pagination: { cursor: X-From, next: /data/-1/id }
      parameters: [{ name: X-From, in: header, schema: { type: string } }]
      responses: { "200": { $ref: "#/components/responses/Page" } }
  /stuck:
    get:
      operationId: stuck
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data: { type: array, minItems: 2, maxItems: 2, items: { type: integer } }
                  has_more: { type: boolean }
  /counted:
    get:
      operationId: counted
      parameters: [{ name: page, in: query, schema: { type: integer } }]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data: { $ref: "#/components/schemas/Books" }
                  total_count: { type: integer }
                  meta: { type: object, properties: { totalPages: { type: integer } } }
  /versions:
    get:
      operationId: versions
      parameters: [{ name: cursor, in: query, schema: { type: string } }]
      responses:
        "200":
          description: A page.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Page" } }
            application/v2+json: { schema: { type: object } }
  /loose:
    get:
      operationId: loose
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties: { data: { $ref: "#/components/schemas/Books" }, next: { type: string } }
  /numeric:
    get:
      operationId: numeric
      parameters: [{ name: cursor, in: query, schema: { type: integer } }]
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  data: { $ref: "#/components/schemas/Books" }
                  next_cursor: { type: integer }
                  has_more: { type: boolean }
components:
  responses:
    Page:
      description: A page.
      content: { application/json: { schema: { $ref: "#/components/schemas/Page" } } }
    Linked:
      description: A page.
      content:
        application/json:
          schema:
            type: object
            properties:
              value: { type: [array, "null"], items: { $ref: "#/components/schemas/Book" } }
              nextLink: { type: string }
  schemas:
    Book:
      type: object
      required: [id]
      properties: { id: { type: string, maxLength: 3 } }
    Query:
      type: object
      required: [text]
      properties: { text: { type: string }, cursor: { type: string } }
    Books: { type: array, items: { $ref: "#/components/schemas/Book" } }
    Page:
      type: object
      properties:
        data: { $ref: "#/components/schemas/Books" }
        response_metadata: { type: object, properties: { nextCursor: { type: string } } }
